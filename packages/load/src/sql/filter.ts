import type { Filter, Operand } from '../loader/base/query.js';
import type { Table, Value } from './catalog.js';
import { bind } from './dialects/dialect.js';
import type { Dialect } from './dialects/dialect.js';
import { list, raw, sql } from './fragment.js';
import type { Sql } from './fragment.js';
import { bindPosition } from './positions.js';

/** The result can be joined with `and` as it is. Only operands with `via` need `valueOf`. */
export function buildFilter(
  dialect: Dialect,
  table: Table,
  filter: Filter,
  valueOf = ({ column }: Operand): Value => columnValue(table, column),
): Sql {
  switch (filter.op) {
    case 'and':
    case 'or': {
      const parts = filter.filters.map((inner) => buildFilter(dialect, table, inner, valueOf));
      if (!parts.length) return raw(filter.op === 'and' ? '1 = 1' : '1 = 0');
      return sql`(${list(parts, ` ${filter.op} `)})`;
    }
    case 'where':
      return sql`(${table.condition(filter.where)})`;
    case 'in': {
      const { keys } = filter;
      const columns = filter.columns.map((name) => table.column(name));
      return keys.length ? dialect.isIn({ table: table.sql, columns, keys }) : raw('1 = 0');
    }
    case 'null':
      return sql`${valueOf(filter).sql} is null`;
    case 'notNull':
      return sql`${valueOf(filter).sql} is not null`;
    default: {
      const value = valueOf(filter);
      const bound = bindOperand(dialect, value, filter);
      if (filter.op === '=' && filter.isPosition) return dialect.isTied(value.sql, bound);
      return sql`${value.sql} ${raw(filter.op)} ${bound}`;
    }
  }
}

export function columnValue(table: Table, name: string): Value {
  const column = table.column(name);
  return { sql: column.sql, column };
}

function bindOperand(
  dialect: Dialect,
  { column }: Value,
  { op, value, isPosition, via }: Extract<Filter, { value: unknown }>,
): Sql {
  if (!column) return sql`${Number(value)}`;
  const bound =
    op === '=' && !isPosition
      ? bind(column, column.fromMapping ? column.fromMapping(value) : value)
      : bindPosition(dialect, column, value);
  return via ? dialect.typed(column, bound) : bound;
}
