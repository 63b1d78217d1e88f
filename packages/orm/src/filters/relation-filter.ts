import { badInput } from '../errors.js';
import { EMPTY, join, not, sql, TRUE } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import { followExposed } from '../statement/follow-relation.js';
import { fromClause, hasPrimaryKey, reachedRows, tableOf } from '../statement/from-clause.js';
import { hasOneRow, identityKeys, ofFirstRow } from '../statement/ordering.js';
import type { Planner, AliasedType } from '../statement/planner.js';
import { unknownOperator } from './comparison.js';

/**
 * Postgres turns each `exists` into a join and searches for their best order, and under an `or`
 * it plans each one twice, at every level. Past this many, `offset 0` keeps them as written.
 */
const MAX_OPTIMIZED = 5;

/** Beneath a `not`, Postgres often keeps an `exists` as a subquery that runs for each row. */
const MAX_NEGATED = 2;

const FENCE = sql` offset 0`;

/** How many relations a whole filter has used so far, and how many of them have many rows. */
export interface RelationCounts {
  relations: number;
  lists: number;
}

interface RelationKey {
  readonly name: string;
  readonly suffix: string | undefined;
  readonly input: unknown;
  readonly label: string;
  readonly counts: RelationCounts;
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
  const { name, suffix, input, label, counts, read } = key;
  const reach = followExposed(planner, source, name);
  if (!reach) return undefined;
  const rows = reachedRows(planner, reach, !reach.isSingle);
  const isOptimized = ++counts.relations <= MAX_OPTIMIZED;
  const existsWith =
    (fence: Sql): Exists =>
    (condition) =>
      sql`exists (select ${rows.from} and (${condition})${fence})`;
  const exists = existsWith(isOptimized ? EMPTY : FENCE);

  if (reach.isSingle) {
    if (suffix !== undefined) {
      throw badInput(
        `The field of ${label} is a to-one relation: remove the operator, and pass the filter directly.`,
      );
    }
    const holds: Exists = hasOneRow(reach)
      ? exists
      : (condition) => sql`(${ofFirstRow(planner, reach, rows, condition)} is true)`;
    return input === null ? sql`not ${holds(TRUE)}` : holds(read(rows));
  }

  const quantify = QUANTIFIERS.get(suffix);
  if (!quantify) {
    if (suffix !== undefined) throw unknownOperator(suffix, label, ['some', 'none', 'every']);
    throw badInput(
      `The field of ${label} is a to-many relation: add __some, __none or __every to it.`,
    );
  }
  const ordinal = ++counts.lists;
  const condition = read(rows);
  const hasListsInside = counts.lists > ordinal;
  const isRepeated = !isOptimized || (suffix !== 'some' && ordinal > MAX_NEGATED);
  return isRepeated && hasListsInside && hasPrimaryKey(source.type)
    ? computedOnce(planner, source, quantify(existsWith(EMPTY), condition))
    : quantify(exists, condition);
}

/**
 * Tests the condition on the whole table once, and looks the row up in the result. An `exists` that is not
 * a join runs again for each row that reaches it, so nested ones would multiply their work at each level.
 */
function computedOnce(planner: Planner, source: AliasedType, condition: Sql): Sql {
  const key = join(identityKeys(source).map(({ value }) => value.sql));
  // The subquery uses the same alias, so that inside it the condition refers to its own rows.
  const from = fromClause(planner, [tableOf(source)], [condition]);
  // `is true` keeps Postgres from making it one more join.
  return sql`((${key}) in (select ${key} ${from})) is true`;
}
