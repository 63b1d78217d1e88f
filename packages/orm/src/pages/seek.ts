import { rowsByKey } from '../rows/rows-by-key.js';
import { EMPTY, join, sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import { beyond, orderByClause, rangesBeyond, reversed } from '../sql/keyset.js';
import type { Position, SortKey } from '../sql/keyset.js';
import type { ReachedRows } from '../statement/from-clause.js';
import { countClause } from '../statement/options.js';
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
 * than that many for each range. The ranges return only keys, so that a row is built once, and with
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
  const seeks = (key: Sql): Sql[] =>
    ranges.map((range) => sql`(select ${key} ${within(range)}${first})`);
  const from = rowsByKey(planner, rows, (key) => join(seeks(key), sql` union all `));
  // Inside a range, a test for the end would make a short page read on through the index. Out here,
  // `is true` keeps Postgres from scanning by it.
  const beforeEnd = end ? sql` and (${beyond(reversed(keys), end)}) is true` : EMPTY;
  return sql`${from}${beforeEnd}${first}`;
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
