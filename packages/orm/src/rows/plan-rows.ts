import { sql } from '../sql/fragment.js';
import type { Plan } from '../sql/json.js';
import { orderByClause } from '../sql/keyset.js';
import { countClause, countOption } from '../statement/options.js';
import { ofFirstRow, sortKeys } from '../statement/ordering.js';
import { countRows, rowSet } from './row-set.js';
import type { RowPlanner, RowsRequest, SelectionPlanner } from './row-set.js';

/** The first of the rows, or null. */
export function planOne(
  planner: SelectionPlanner,
  request: RowsRequest,
  planRow: RowPlanner,
): Plan<object | null> {
  const rows = rowSet(planner, request);
  const row = planRow(rows, request);
  return {
    sql: ofFirstRow(planner, request, rows, row.sql),
    read: (json) => (json === null ? null : row.read(json)),
  };
}

export function planMany(
  planner: SelectionPlanner,
  request: RowsRequest,
  planRow: RowPlanner,
): Plan<object[]> {
  const rows = rowSet(planner, request);
  const order = orderByClause(sortKeys(planner, request, rows));
  const limit = countOption(planner, request, 'limit');
  const offset = countOption(planner, request, 'offset');
  // A list without a limit is bounded by the size of the result.
  const nesting =
    limit === undefined ? request.nesting : countRows(planner, request.nesting, limit);
  const row = planRow(rows, { selection: request.selection, columns: request.columns, nesting });
  const range = sql`${countClause('limit', limit)}${countClause('offset', offset)}`;
  return {
    // Unlike an aggregate, array() is bound to keep the order of its subquery.
    sql: sql`array(select ${row.sql} ${rows.from}${order}${range})`,
    read: (json) => (json as unknown[]).map((one) => row.read(one)),
  };
}
