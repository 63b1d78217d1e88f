// The rows of a `Query`, in their order and within their limits.
import { allOf } from '../loader/base/conditions.js';
import type { Join, Parents, Query, Range } from '../loader/base/query.js';
import type { Catalog, Value } from './catalog.js';
import type { Dialect } from './dialects/dialect.js';
import { EMPTY, list, sql } from './fragment.js';
import type { Sql } from './fragment.js';
import { orderClause, rowCount, sliceClause } from './order.js';
import type { Slice, Sort } from './order.js';
import { keyColumns, keyTable, matchKeys, matchValues } from './parents.js';
import type { Match } from './parents.js';
import { openRows } from './source.js';
import { subquery } from './subquery.js';

/** A select whose values are yet to be listed. */
export interface Rows {
  /** All that follows `from`. */
  readonly from: Sql;
  /** One for each of `Query.columns`. */
  readonly columns: readonly Value[];
  /** For `readParentKey`. */
  readonly parentKey: readonly Value[];
  /** One for each of `Query.orderBy`. */
  readonly sorts: readonly Sort[];
}

export function selectRows<OwnJoin extends Join>(
  catalog: Catalog<OwnJoin>,
  query: Query<OwnJoin>,
): Rows {
  const { dialect } = catalog;
  const { parents, perParent } = query;
  if (!parents || !perParent) {
    return selectSlice(catalog, query, matchKeys(dialect, parents?.keys ?? []), query);
  }
  const select = dialect.hasLateral ? selectLateral : selectNumbered;
  return sorted(dialect, select(catalog, query, parents, perParent), query);
}

/** One slice of all the rows that match. Each range is a branch, so that each can seek its start. */
export function selectSlice<OwnJoin extends Join>(
  catalog: Catalog<OwnJoin>,
  query: Query<OwnJoin>,
  match: Match,
  slice: Slice,
): Rows {
  const { dialect } = catalog;
  if (!query.ranges) return sorted(dialect, unsorted(catalog, query, match), slice);
  const branches = query.ranges.map((range) => {
    const rows = unsorted(catalog, query, match, range);
    const own = rows.sorts.slice(query.orderBy.length);
    const from = sql`${rows.from}${sliceClause(dialect, own, slice)}`;
    return { ...rows, from, sorts: rows.sorts.slice(0, query.orderBy.length) };
  });
  return sorted(dialect, nest('_ranges', ...branches), slice);
}

/** The same rows as a subquery, in no order. The result's `from` is only that subquery. */
export function nest(alias: string, ...branches: readonly Rows[]): Rows {
  const selects = branches.map((rows) => ({ from: rows.from, values: valuesOf(rows) }));
  const { sql: from, outer } = subquery(alias, selects);
  return mapValues(branches[0] as Rows, from, outer);
}

export function valuesOf({ columns, parentKey, sorts }: Rows): Value[] {
  return [...columns, ...parentKey, ...sorts.map(({ value }) => value)];
}

export function mapValues(
  { columns, parentKey, sorts }: Rows,
  from: Sql,
  outer: (value: Value) => Value,
): Rows {
  return {
    from,
    columns: columns.map(outer),
    parentKey: parentKey.map(outer),
    sorts: sorts.map(({ value, direction }) => ({ value: outer(value), direction })),
  };
}

/** With an index on the foreign key and the order, the database reads only the rows that it returns. */
function selectLateral<OwnJoin extends Join>(
  catalog: Catalog<OwnJoin>,
  query: Query<OwnJoin>,
  { join, keys }: Parents<OwnJoin>,
  slice: Slice,
): Rows {
  const parents = keyTable(catalog.dialect, { ...keyColumns(catalog, query.model, join), keys });
  const rows = nest('_rows', selectSlice(catalog, query, matchValues(parents.parts), slice));
  const from = sql`${parents.sql} cross join lateral ${rows.from}`;
  return { ...rows, from, parentKey: [parents.ordinal] };
}

/** MariaDB and SQLite have no lateral join, so they number each parent's rows. */
function selectNumbered<OwnJoin extends Join>(
  catalog: Catalog<OwnJoin>,
  query: Query<OwnJoin>,
  { keys }: Parents<OwnJoin>,
  { limit, offset }: Slice,
): Rows {
  const { dialect } = catalog;
  const filters = query.ranges?.map((range) => range.filter);
  const filter = allOf(query.filter, filters && { op: 'or', filters });
  const all = unsorted(catalog, { ...query, filter }, matchKeys(dialect, keys));
  const parts = all.parentKey.map((part) => part.sql);
  const partition = parts.length ? sql`partition by ${list(parts)}` : EMPTY;
  const number = { sql: sql`row_number() over (${partition}${orderClause(dialect, all.sorts)})` };

  const rows = nest('_rows', { ...all, columns: [number, ...all.columns] });
  const [numbered, ...columns] = rows.columns as [Value, ...Value[]];
  const range = sql`${rowCount(offset + 1)} and ${rowCount(offset + (limit ?? Infinity))}`;
  return { ...rows, columns, from: sql`${rows.from} where ${numbered.sql} between ${range}` };
}

/** A range's own terms follow the query's in `sorts`. */
function unsorted<OwnJoin extends Join>(
  catalog: Catalog<OwnJoin>,
  query: Query<OwnJoin>,
  match: Match,
  range?: Range<OwnJoin>,
): Rows {
  const terms = [...query.orderBy, ...(range?.orderBy ?? [])];
  const { from, parentKey, values } = openRows(
    catalog,
    { ...query, filter: allOf(query.filter, range?.filter) },
    match,
    [...terms, ...query.columns.map((column) => ({ column }))],
  );
  const sorts = terms.map((direction, index) => ({ value: values[index] as Value, direction }));
  return { from, parentKey, sorts, columns: values.slice(terms.length) };
}

function sorted(dialect: Dialect, rows: Rows, slice: Slice): Rows {
  const from = sql`${rows.from}${sliceClause(dialect, rows.sorts, slice)}`;
  return { ...rows, from };
}
