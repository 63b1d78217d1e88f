// How a sort value gets into a cursor and back without losing a digit.
import type { Column, Value } from './catalog.js';
import { bind } from './dialects/dialect.js';
import type { Dialect } from './dialects/dialect.js';
import { sql } from './fragment.js';
import type { Sql } from './fragment.js';

/** What to select for `Found.position`. It has no column if the ORM must not decode it. */
export function selectPosition(dialect: Dialect, value: Value): Value {
  if (!value.column?.hasOwnPosition) return value;
  const { kind } = value.column;
  if (kind === 'time') return { sql: dialect.timeToText(value.sql) };
  return {
    sql: kind === 'bigint' || kind === 'decimal' ? dialect.numberToText(value.sql) : value.sql,
  };
}

export function bindPosition(dialect: Dialect, column: Column, position: unknown): Sql {
  if (!column.hasOwnPosition) return bind(column, position);
  return column.kind === 'time' ? dialect.timeFromText(column, position) : sql`${position}`;
}
