import * as graphql from 'graphql';

/** The limits at which a helper that expands a whole selection throws `SELECTION_TOO_LARGE`. */
export interface SizeLimits {
  /** The maximum number of fields to visit. The default is 100,000. */
  readonly maxFields?: number | undefined;
  /** The maximum depth. The default is 200. */
  readonly maxDepth?: number | undefined;
}

/**
 * Limits your own recursion over a selection, as the built-in helpers limit theirs: 2 KB of
 * fragments can expand to a billion paths. Call the returned function once per field, with the
 * field's depth.
 *
 * @example
 * ```ts
 * const count = sizeGuard({ maxFields: 5000 });
 * const visit = (selection: UntypedSelection, depth: number) => {
 *   for (const entry of Object.keys(selection).flatMap((name) => selection[name] ?? [])) {
 *     count(depth);
 *     if (entry.fields) visit(entry.fields, depth + 1);
 *   }
 * };
 * ```
 */
export function sizeGuard(limits: SizeLimits = {}): (depth: number) => void {
  const maxFields = limitOption('maxFields', limits.maxFields, 100_000);
  const maxDepth = limitOption('maxDepth', limits.maxDepth, 200);
  let fields = 0;
  return (depth) => {
    if (++fields > maxFields) throw tooLarge(`has more than ${maxFields} fields`);
    if (depth > maxDepth) throw tooLarge(`is more than ${maxDepth} levels deep`);
  };
}

export function limitOption(name: string, value: number | undefined, fallback: number): number {
  return value === undefined ? fallback : checkLimit(name, value);
}

export function checkLimit(name: string, value: number): number {
  if (value >= 1 && (Number.isInteger(value) || value === Infinity)) return value;
  throw new RangeError(
    `The option ${name} must be a whole number from 1 up, or Infinity, but got ${String(value)}.`,
  );
}

function tooLarge(reason: string): graphql.GraphQLError {
  return new graphql.GraphQLError(`The selection ${reason}: ask for less in one query.`, {
    extensions: { code: 'SELECTION_TOO_LARGE' },
  });
}
