import type { AggregateName } from '../loader/base/query.js';
import type { Column, Value } from './catalog.js';
import type { Dialect } from './dialects/dialect.js';
import { raw, sql } from './fragment.js';
import type { Sql } from './fragment.js';
import { isNumeric } from './sql-types.js';

export const COUNT: Value = { sql: /* @__PURE__ */ raw('count(*)') };

/** The result has no column if it is a plain number, which a driver may return as text. */
export function aggregate(
  dialect: Dialect,
  name: AggregateName,
  column: Column,
  value: Sql = column.sql,
): Value {
  const { kind, isCustom } = column;
  if (name === 'min' || name === 'max') {
    return { sql: dialect.extreme(name, column, value), column };
  }
  const isWhole = kind === 'integer' || kind === 'bigint';
  if ((name === 'avg' && isWhole) || (kind === 'float' && !isCustom)) {
    return { sql: sql`${raw(name)}(${dialect.toDouble(value)})` };
  }
  const isPlain = kind === 'integer' && !isCustom;
  return { sql: sql`${raw(name)}(${value})`, column: isPlain ? undefined : column };
}

/** Throws an error that says why, if no database has the aggregate for such a column. */
export function checkAggregate(name: AggregateName, column: Column, label: string): void {
  const { kind, sqlType } = column;
  const isOrdered = name === 'min' || name === 'max';
  // A type that is unknown here, such as an interval or a domain, is left to the database.
  if (kind === 'other' ? !sqlType.endsWith(']') : isOrdered ? kind !== 'json' : isNumeric(kind)) {
    return;
  }
  throw new Error(`${label} has the type ${sqlType}, which has no ${name}.`);
}
