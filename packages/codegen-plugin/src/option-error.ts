import { inspect } from 'node:util';

const MAX_LISTED = 12;

/** The error for an option whose value has the wrong form. */
export function badValue(option: string, allowed: string, value: unknown): Error {
  const shown = inspect(value, { breakLength: Infinity, depth: 1 });
  return new Error(`Option "${option}" must be ${allowed}, but it is ${shown}.`);
}

/** The error for an option that names something which the schema lacks. */
export function unknownName(
  option: string,
  name: string,
  kind: string,
  allowed: readonly string[],
): Error {
  const problem = `Option "${option}" names "${name}", which is not ${kind}.`;
  if (allowed.length === 0) return new Error(`${problem} There are none: remove it.`);

  // A large schema has too many to list, so those that begin like the name go first.
  const likeness = (candidate: string): number =>
    commonPrefixLength(candidate.toLowerCase(), name.toLowerCase());
  const listed = allowed.toSorted((a, b) => likeness(b) - likeness(a)).slice(0, MAX_LISTED);
  const rest = allowed.length > MAX_LISTED ? ` and ${allowed.length - MAX_LISTED} more` : '';
  return new Error(`${problem} Allowed: ${listed.join(', ')}${rest}.`);
}

function commonPrefixLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}
