import type { SortTerm } from '../loader/base/query.js';
import type { Value } from './catalog.js';
import type { Dialect } from './dialects/dialect.js';
import { EMPTY, integer, list, raw, sql } from './fragment.js';
import type { Sql } from './fragment.js';

export type Direction = Pick<SortTerm, 'isDescending' | 'isNullable' | 'nulls'>;

export interface Sort {
  readonly value: Value;
  readonly direction: Direction;
}

/** One item of an `order by`. */
export interface OrderItem {
  readonly sql: Sql;
  readonly isDescending: boolean;
  readonly nulls?: 'first' | 'last';
}

export interface Slice {
  readonly limit: number | undefined;
  readonly offset: number;
}

/** Null is the greatest value unless the term says otherwise. Only a departure costs a clause. */
export function orderItems(dialect: Dialect, value: Sql, direction: Direction): OrderItem[] {
  const { isDescending, isNullable, nulls = isDescending ? 'first' : 'last' } = direction;
  const item = { sql: value, isDescending };
  const native = isDescending === dialect.indexesNullFirst ? 'last' : 'first';
  if (!isNullable || nulls === native) return [item];
  if (dialect.hasNullsClause) return [{ ...item, nulls }];
  const isNull = sql`${value} is null`;
  // SQL Server takes no condition as a value.
  const flag = dialect.name === 'sqlserver' ? sql`case when ${isNull} then 1 else 0 end` : isNull;
  return [{ sql: flag, isDescending: nulls === 'first' }, item];
}

/** ` order by a, b desc`, or nothing. */
export function orderClause(dialect: Dialect, sorts: readonly Sort[]): Sql {
  const items = sorts
    .flatMap(({ value, direction }) => orderItems(dialect, value.sql, direction))
    .map(({ sql: value, isDescending, nulls }) => {
      const words = (isDescending ? ' desc' : '') + (nulls ? ` nulls ${nulls}` : '');
      return sql`${value}${raw(words)}`;
    });
  return items.length ? sql` order by ${list(items)}` : EMPTY;
}

export const FIRST_ROW: Slice = { limit: 1, offset: 0 };

/** The order, and then the limit. SQL Server has no `limit`, and its `offset` needs an order. */
export function sliceClause(dialect: Dialect, sorts: readonly Sort[], slice: Slice): Sql {
  const order = orderClause(dialect, sorts);
  if (dialect.name !== 'sqlserver') return sql`${order}${limitClause(slice)}`;
  const ordered = sorts.length ? order : raw(' order by (select null)');
  const count = rowCount(slice.limit ?? Infinity);
  return sql`${ordered} offset ${rowCount(slice.offset)} rows fetch next ${count} rows only`;
}

/** MySQL and SQLite take no offset without a limit. */
export function limitClause({ limit, offset }: Slice): Sql {
  if (!offset) return limit === undefined ? EMPTY : sql` limit ${rowCount(limit)}`;
  return sql` limit ${rowCount(limit ?? Infinity)} offset ${rowCount(offset)}`;
}

export function rowCount(count: number): Sql {
  return integer(Math.min(count, Number.MAX_SAFE_INTEGER));
}
