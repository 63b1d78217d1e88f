import { isRecord } from '../mapping/check-options.js';
import { columnOf } from '../mapping/read-field.js';
import { allOf, anyOf, not } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import type { Reach } from '../statement/from-clause.js';
import type { Planner, AliasedType } from '../statement/planner.js';
import { COMBINERS, comparison, splitKey } from './comparison.js';

/** The conditions of a root call's `match`, which is the server's own and may use any column. */
export function matchConditions(
  planner: Planner,
  source: AliasedType,
  match: object,
  call: Pick<Reach, 'owner' | 'args'>,
): Sql[] {
  const { table } = source.type;
  return Object.entries(match).map(([key, input]: [string, unknown]) => {
    if (!table.columns.has(key) && COMBINERS.includes(key)) {
      return combined(key, input, (inner) => allOf(matchConditions(planner, source, inner, call)));
    }
    const [name, suffix] = splitKey(key, (whole) => table.columns.has(whole));
    const origin = { column: columnOf(table, name, 'match'), key: name };
    if (input === undefined) {
      // A client that leaves out an argument can read the message, so only the cause has the key.
      throw new TypeError(
        `A value of match in ${call.owner} is undefined: give a value, or null to match NULL.`,
        { cause: `match.${key}` },
      );
    }
    const label = matchLabel(input, call);
    const { keys } = planner;
    return comparison(planner, source, { field: [name, origin], suffix, input, label, keys });
  });
}

function combined(key: string, input: unknown, read: (match: object) => Sql): Sql {
  if (key === 'NOT' && isRecord(input)) return not(read(input));
  if (key !== 'NOT' && Array.isArray(input) && input.every(isRecord)) {
    return (key === 'AND' ? allOf : anyOf)(input.map(read));
  }
  throw new TypeError(`match.${key} must be ${key === 'NOT' ? 'an object' : 'a list of objects'}.`);
}

/** A client reads these errors, and knows its own arguments but not the table's columns. */
export function matchLabel(input: unknown, { owner, args }: Pick<Reach, 'owner' | 'args'>): string {
  const [name, another] = Object.keys(args).filter((key) => args[key] === input);
  return name && !another ? `the argument ${name} of ${owner}` : `an input of ${owner}`;
}
