/**
 * A likely mistake. `code` is stable, and the text of `message` is not.
 *
 * @example
 * ```ts
 * const onWarning = ({ code, message }: LoaderWarning): void => logger.warn({ code }, message);
 * ```
 */
export interface LoaderWarning {
  readonly code: string;
  /** Names the field or the model, and the fix. */
  readonly message: string;
}

/** Reports a warning once. Two are the same if they have one `subject`, which is by default the text. */
export type Warn = (warning: LoaderWarning, subject?: string) => void;

export function warnOnce(onWarning: (warning: LoaderWarning) => void = print): Warn {
  const reported = new Set<string>();
  return (warning, subject = warning.message) => {
    const id = `${warning.code} ${subject}`;
    if (reported.has(id)) return;
    reported.add(id);
    onWarning(warning);
  };
}

function print({ code, message }: LoaderWarning): void {
  console.warn(`[graphql-selected] ${code}: ${message}`);
}
