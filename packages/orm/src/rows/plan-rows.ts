import { EMPTY, sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import type { Plan } from '../sql/json.js';
import { orderByClause } from '../sql/keyset.js';
import type { ReachedRows } from '../statement/from-clause.js';
import { countClause, countOption } from '../statement/options.js';
import { hasOneRow, sortKeys } from '../statement/ordering.js';
import { countRows, rowSet } from './row-set.js';
import type { RowPlanner, RowsRequest, SelectionPlanner } from './row-set.js';
import { rowsByKey } from './rows-by-key.js';

/** The first of the rows, or null. */
export function planOne(
  planner: SelectionPlanner,
  request: RowsRequest,
  planRow: RowPlanner,
): Plan<object | null> {
  const { rows, from } = sortedRows(planner, request, hasOneRow(request));
  const row = planRow(rows, request);
  return {
    sql: sql`(select ${row.sql} ${from(1)})`,
    read: (json) => (json === null ? null : row.read(json)),
  };
}

export function planMany(
  planner: SelectionPlanner,
  request: RowsRequest,
  planRow: RowPlanner,
): Plan<object[]> {
  const { rows, from } = sortedRows(planner, request, false);
  const limit = countOption(planner, request, 'limit');
  // A list without a limit is bounded by the size of the result.
  const nesting =
    limit === undefined ? request.nesting : countRows(planner, request.nesting, limit);
  const row = planRow(rows, { selection: request.selection, columns: request.columns, nesting });
  return {
    // Unlike an aggregate, array() is bound to keep the order of its subquery.
    sql: sql`array(select ${row.sql} ${from(limit)})`,
    read: (json) => (json as unknown[]).map((one) => row.read(one)),
  };
}

interface SortedRows {
  readonly rows: ReachedRows;
  /** `from … where … order by …` for up to `limit` rows after the offset. */
  readonly from: (limit: number | undefined) => Sql;
}

function sortedRows(
  planner: SelectionPlanner,
  request: RowsRequest,
  isOneRow: boolean,
): SortedRows {
  const relationsBefore = planner.totals.relations;
  const rows = rowSet(planner, request);
  // Sorting a single row could only tempt Postgres to scan the primary key's index for it.
  const order = isOneRow ? EMPTY : orderByClause(sortKeys(planner, request, rows));
  const relations = planner.totals.relations - relationsBefore;
  const offset = countOption(planner, request, 'offset');
  const from = (limit: number | undefined): Sql => {
    const sliced = sql`${rows.from}${order}${countClause('limit', limit)}${countClause('offset', offset)}`;
    if (!offset || !rows.type.key.length) return sliced;
    // Postgres would compute every selected field of the rows that the offset skips.
    planner.countRelation(relations);
    const picked = rowsByKey(planner, rows, (key) => sql`select ${key} ${sliced}`);
    return sql`${picked}${order}${countClause('limit', limit)}`;
  };
  return { rows, from };
}
