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

/** Reports a warning, unless one with the same text has been reported. */
export type Warn = (warning: LoaderWarning) => void;
