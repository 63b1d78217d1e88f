import { badInput } from '../errors.js';
import { isCount } from '../mapping/check-options.js';
import { param, sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import type { Plan } from '../sql/json.js';
import { orderByClause } from '../sql/keyset.js';
import type { Planner, RowPlanner } from '../statement/planner.js';
import { rowSet } from './row-set.js';
import type { RowSet, RowsRequest } from './row-set.js';

/** The first of the rows, or null. */
export function planOne(
  planner: Planner,
  request: RowsRequest,
  planRow: RowPlanner,
): Plan<object | null> {
  const rows = rowSet(planner, request);
  const row = planRow(rows);
  const offset = countClause('offset', rows, request);
  // Sorting a single row could only tempt Postgres to scan the primary key's index for it.
  const isSingle = !request.options.orderBy && request.parent?.steps.every((step) => step.isToOne);
  const order = isSingle ? '' : orderByClause(rows.keys);
  return {
    sql: sql`(select ${row.sql} ${rows.from}${order} limit 1${offset})`,
    read: (json) => (json === null ? null : row.read(json)),
  };
}

export function planMany(
  planner: Planner,
  request: RowsRequest,
  planRow: RowPlanner,
): Plan<object[]> {
  const rows = rowSet(planner, request);
  const row = planRow(rows);
  const range = [countClause('limit', rows, request), countClause('offset', rows, request)];
  return {
    // Unlike an aggregate, array() is bound to keep the order of its subquery.
    sql: sql`array(select ${row.sql} ${rows.from}${orderByClause(rows.keys)}${range})`,
    read: (json) => (json as unknown[]).map((one) => row.read(one)),
  };
}

function countClause(name: 'limit' | 'offset', rows: RowSet, { owner }: RowsRequest): Sql {
  const count = rows.option(name);
  if (count == null) return '';
  if (isCount(count)) return sql` ${name} ${param(count)}`;
  throw badInput(`The ${name} of ${owner} must be a whole number from 0 up.`);
}
