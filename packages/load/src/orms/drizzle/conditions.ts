// The loader's filters and orders as Drizzle's SQL. Every value is a parameter.
import { is, isSQLWrapper, Param, SQL, sql } from 'drizzle-orm';
import type { Column, SQLWrapper } from 'drizzle-orm';
import type { Filter, Key, SortTerm } from '../../loader/base/adapter.js';
import { formatValue } from '../../loader/base/keys.js';
import { describeColumn, dialectOf, isTime } from './column-facts.js';

export type Columns = Readonly<Record<string, Column>>;

export function buildFilter(columns: Columns, filter: Filter): SQL {
  switch (filter.op) {
    case 'and':
    case 'or':
      return joinWith(
        filter.op,
        filter.filters.map((inner) => buildFilter(columns, inner)),
      );
    case 'where':
      return sql`(${filter.where as SQLWrapper})`;
    case 'in':
      return isIn(pick(columns, filter.columns), filter.keys);
    case 'null':
      return sql`${columns[filter.column]} is null`;
    case 'notNull':
      return sql`${columns[filter.column]} is not null`;
    case '=':
      return sql`${columns[filter.column]} = ${new Param(filter.value, columns[filter.column])}`;
    default: {
      const column = columns[filter.column] as Column;
      return sql`${column} ${sql.raw(filter.op)} ${positionParam(column, filter.value)}`;
    }
  }
}

export function joinWith(operator: 'and' | 'or', conditions: SQL[]): SQL {
  if (conditions.length === 1) return conditions[0] as SQL;
  return sql`(${sql.join(conditions, sql.raw(` ${operator} `))})`;
}

export function pick(columns: Columns, names: readonly string[]): Column[] {
  return names.map((name) => columns[name] as Column);
}

export function list(items: readonly SQLWrapper[]): SQL {
  return sql.join([...items], sql.raw(', '));
}

/** On PostgreSQL each column's values are one array, so no number of keys is too many. */
export function isIn(columns: readonly Column[], keys: readonly Key[]): SQL {
  const [first, ...others] = columns as [Column, ...Column[]];
  if (dialectOf(first) === 'Pg') {
    return others.length
      ? sql`(${list(columns)}) in (select * from ${unnest(columns, keys)})`
      : sql`${first} = any(${arrayOf(first, keys, 0)})`;
  }
  const params = (key: Key): SQL =>
    list(columns.map((column, index) => new Param(key[index], column)));
  return others.length
    ? sql`(${list(columns)}) in (${list(keys.map((key) => sql`(${params(key)})`))})`
    : sql`${first} in ${keys.map((key) => new Param(key[0], first))}`;
}

/** The keys as a PostgreSQL table. The empty subquery gives each array its column's type. */
export function unnest(columns: readonly Column[], keys: readonly Key[]): SQL {
  const arrays = columns.map(
    (column, index) =>
      sql`array(select ${column} from ${tableOf(column)} where false) || ${arrayOf(column, keys, index)}`,
  );
  return sql`unnest(${list(arrays)})`;
}

/** Drizzle 1.0 leaves the property out of its types, and 0.45 has no `getColumnTable`. */
function tableOf(column: Column): SQLWrapper {
  return Reflect.get(column, 'table') as SQLWrapper;
}

/** Null sorts as the greatest value, which only PostgreSQL does by itself. */
export function buildOrder(columns: Columns, terms: readonly SortTerm[]): SQL[] {
  return terms.flatMap(({ column: name, isDescending, isNullable }) => {
    const column = columns[name] as Column;
    const direction = sql.raw(isDescending ? ' desc' : '');
    const term = sql`${column}${direction}`;
    return isNullable && dialectOf(column) !== 'Pg'
      ? [sql`${column} is null${direction}`, term]
      : term;
  });
}

/** The value for a cursor, where the row's own will not do. */
export function buildPosition(column: Column): SQL | undefined {
  if (!describeColumn(column).hasOwnPosition) return undefined;
  if (!isTime(column)) return sql`${column}`;
  // JSON has ISO 8601, whatever the session's DateStyle.
  return dialectOf(column) === 'Pg'
    ? sql`to_json(${column}) #>> '{}'`
    : sql`cast(${column} as char)`;
}

/** Whether a condition binds `undefined`, as `eq(posts.authorId, context.userId)` may. */
export function bindsUndefined(chunk: unknown, seen = new Set<unknown>()): boolean {
  if (Array.isArray(chunk)) return chunk.some((inner) => bindsUndefined(inner, seen));
  if (is(chunk, Param)) return chunk.value === undefined;
  if (is(chunk, SQL)) return bindsUndefined(chunk.queryChunks, seen);
  // A column's or a table's SQL holds itself.
  if (!isSQLWrapper(chunk) || seen.has(chunk)) return false;
  seen.add(chunk);
  return bindsUndefined(chunk.getSQL(), seen);
}

function positionParam(column: Column, value: unknown): SQLWrapper {
  if (!describeColumn(column).hasOwnPosition) return new Param(value, column);
  if (!isTime(column) || dialectOf(column) !== 'Pg') return new Param(value);
  // As text, or a driver may pass it through a `Date`.
  return sql`cast(cast(${value} as text) as ${sql.raw(column.getSQLType())})`;
}

/** An array literal, which every driver sends as it is. */
function arrayOf(column: Column, keys: readonly Key[], index: number): Param {
  const items = keys.map((key) => {
    const value = column.mapToDriverValue(key[index]);
    if (typeof value === 'number') return value;
    const text = value instanceof Uint8Array ? `\\x${formatValue(value)}` : formatValue(value);
    return `"${text.replace(/["\\]/g, '\\$&')}"`;
  });
  return new Param(`{${items.join()}}`);
}
