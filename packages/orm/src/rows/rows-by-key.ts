import { join, sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import { fromClause, hasPrimaryKey, tableOf } from '../statement/from-clause.js';
import type { ReachedRows } from '../statement/from-clause.js';
import { identityKeys } from '../statement/ordering.js';
import type { Planner } from '../statement/planner.js';

/**
 * `from … where …` for the rows whose keys a subquery picks. The selected fields are then computed
 * for those rows alone, and not for the ones that the subquery reads and skips.
 *
 * @param pick - Builds that subquery from the list of key columns.
 */
export function rowsByKey(planner: Planner, rows: ReachedRows, pick: (key: Sql) => Sql): Sql {
  const key = join(identityKeys(rows).map(({ value }) => value.sql));
  // The other conditions would tempt Postgres to scan by them. A primary key does without them.
  const isFoundByKey = !rows.edge && hasPrimaryKey(rows.type);
  const from = isFoundByKey ? fromClause(planner, [tableOf(rows)], []) : rows.from;
  return sql`${from} and (${key}) in (${pick(key)})`;
}
