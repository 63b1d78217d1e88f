import { badInput } from '../errors.js';
import { EMPTY, not, sql, TRUE } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import { followExposed } from '../statement/follow-relation.js';
import { reachedRows } from '../statement/from-clause.js';
import { hasOneRow, ofFirstRow } from '../statement/ordering.js';
import type { Planner, AliasedType } from '../statement/planner.js';
import { unknownOperator } from './comparison.js';

/**
 * Postgres turns each `exists` into a join and searches for their best order, and under an `or`
 * it plans each one twice, at every level. Past this many, `offset 0` keeps them as written.
 */
const MAX_OPTIMIZED = 5;

interface RelationKey {
  readonly name: string;
  readonly suffix: string | undefined;
  readonly input: unknown;
  readonly label: string;
  /** How many relations the whole filter has used, with this one. */
  readonly ordinal: number;
  /** Reads the input as a filter of the related rows. */
  readonly read: (rows: AliasedType) => Sql;
}

/** Whether a related row exists for which the condition holds. */
type Exists = (condition: Sql) => Sql;

const QUANTIFIERS = new Map<string | undefined, (exists: Exists, condition: Sql) => Sql>([
  ['some', (exists, condition) => exists(condition)],
  ['none', (exists, condition) => sql`not ${exists(condition)}`],
  ['every', (exists, condition) => sql`not ${exists(not(condition))}`],
]);

/** The condition of a key such as `author` or `posts__some`; `undefined` if it names no relation. */
export function relationFilter(
  planner: Planner,
  source: AliasedType,
  key: RelationKey,
): Sql | undefined {
  const { name, suffix, input, label, ordinal, read } = key;
  const reach = followExposed(planner, source, name);
  if (!reach) return undefined;
  const rows = reachedRows(planner, reach);
  const fence = ordinal > MAX_OPTIMIZED ? sql` offset 0` : EMPTY;
  const exists: Exists = (condition) =>
    sql`exists (select ${rows.from} and (${condition})${fence})`;

  if (!reach.isSingle) {
    const quantify = QUANTIFIERS.get(suffix);
    if (quantify) return quantify(exists, read(rows));
    if (suffix !== undefined) throw unknownOperator(suffix, label, ['some', 'none', 'every']);
    throw badInput(`The field of ${label} has many rows: add __some, __none or __every to it.`);
  }
  if (suffix !== undefined) {
    throw badInput(`The field of ${label} has one row, and takes a filter without an operator.`);
  }
  const holds: Exists = hasOneRow(reach)
    ? exists
    : (condition) => sql`(${ofFirstRow(planner, reach, rows, condition)} is true)`;
  return input === null ? sql`not ${holds(TRUE)}` : holds(read(rows));
}
