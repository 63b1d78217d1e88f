import { EMPTY, join, sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import { beyond, orderByClause, rangesBeyond, reversed } from '../sql/keyset.js';
import type { Position, SortKey } from '../sql/keyset.js';
import { fromClause, hasPrimaryKey, useOf } from '../statement/from-clause.js';
import type { ReachedRows } from '../statement/from-clause.js';
import { countClause } from '../statement/options.js';
import { identityKeys } from '../statement/ordering.js';
import type { Planner } from '../statement/planner.js';

/** A page's rows, in the order in which they are read. */
export interface Ordered {
  readonly rows: ReachedRows;
  readonly keys: readonly SortKey[];
  /** How many relations the rows' filter and ordering pass through. Each range repeats them. */
  readonly relations: number;
}

/**
 * `from … order by … limit …` for the first rows between two positions, reading no more of an index
 * than that many for each range. The ranges give only keys, so that a row is built once, and with
 * no column that was not asked for.
 */
export function firstRows(
  planner: Planner,
  { rows, keys, relations }: Ordered,
  [start, end]: readonly [Position | undefined, Position | undefined],
  count: number,
): Sql {
  const first = sql`${orderByClause(keys)}${countClause('limit', count)}`;
  const ranges = start ? rangesBeyond(keys, start) : [undefined];
  const within = (range: Sql | undefined): Sql =>
    range ? sql`${rows.from} and (${range})` : rows.from;
  if (ranges.length === 1 && !end) return sql`${within(ranges[0])}${first}`;

  planner.countRelation(relations * ranges.length);
  const identity = join(identityKeys(rows).map(({ value }) => value.sql));
  const seeks = ranges.map((range) => sql`(select ${identity} ${within(range)}${first})`);
  // Inside a range, a test for the end would make a short page read on through the index. Out here,
  // `is true` keeps Postgres from scanning by it.
  const beforeEnd = end ? sql` and (${beyond(reversed(keys), end)}) is true` : EMPTY;
  // The other conditions would tempt Postgres to scan by them. A primary key does without them.
  const isFoundByKey = !rows.edge && hasPrimaryKey(rows.type);
  const from = isFoundByKey ? fromClause(planner, [useOf(rows)], []) : rows.from;
  return sql`${from} and (${identity}) in (${join(seeks, sql` union all `)})${beforeEnd}${first}`;
}

/** Whether any row is at the position or beyond it. `exists` would drop the order, and the index. */
export function hasRowFrom(
  planner: Planner,
  { rows, keys, relations }: Ordered,
  position: Position,
): Sql {
  const ranges = rangesBeyond(keys, position, true);
  planner.countRelation(relations * ranges.length);
  const order = orderByClause(keys);
  const probes = ranges.map(
    (range) => sql`(select true ${rows.from} and (${range})${order} limit 1)`,
  );
  return sql`coalesce(${join(probes)}, false)`;
}
