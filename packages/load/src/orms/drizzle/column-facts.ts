import type { Column } from 'drizzle-orm';
import type { ColumnFacts } from '../../loader/base/adapter.js';
import {
  booleanType,
  bytesType,
  decimalType,
  doubleType,
  enumType,
  integerType,
  textType,
  timeTextType,
  uuidType,
} from '../../loader/base/column-types.js';
import type { ColumnType } from '../../loader/base/column-types.js';

export type Dialect = 'Pg' | 'MySql' | 'SQLite';

const DIALECTS: readonly Dialect[] = ['Pg', 'MySql', 'SQLite'];

export function dialectOf({ columnType }: Column): Dialect {
  const dialect = DIALECTS.find((name) => columnType.startsWith(name));
  if (dialect) return dialect;
  throw new Error(
    `The loader supports Drizzle on PostgreSQL, MySQL, MariaDB and SQLite, but found a column of the type ${columnType}.`,
  );
}

/** A date or a timestamp, which is read as text for a cursor, since a `Date` has no microseconds. */
export function isTime(column: Column): boolean {
  return dialectOf(column) !== 'SQLite' && /^(timestamp|date)/i.test(column.getSQLType());
}

export function describeColumn(column: Column): ColumnFacts {
  const sqlType = column.getSQLType().toLowerCase();
  const isNullable = !column.notNull && !column.primary;
  const isArray = sqlType.endsWith(']') || ('dimensions' in column && Boolean(column.dimensions));
  if (isArray) return { isNullable, type: undefined };

  // Drizzle's decoder may lose digits, or be the user's own, so a cursor takes the driver's value.
  const hasOwnPosition =
    isTime(column) ||
    /Custom|SQLiteTimestamp/.test(column.columnType) ||
    /^(numeric|decimal)/.test(sqlType);
  const type = hasOwnPosition
    ? typeInDatabase(column, sqlType, String)
    : typeOnRow(column, sqlType);
  return { isNullable, type, hasOwnPosition };
}

/** Drizzle 0.45 has one word in `dataType`, and 1.0 has two, as in `object date`. */
function typeOnRow(column: Column, sqlType: string): ColumnType | undefined {
  const words: string[] = column.dataType.split(' ');
  if (words.includes('json')) return undefined;
  if (words.includes('boolean')) return booleanType;
  if (column.columnType.startsWith('PgEnum')) return enumType(column.enumValues ?? []);
  // Drizzle reads MySQL's binary columns as text, and SQLite's big integers from blobs.
  if (/blob|binary/.test(sqlType) && !words.includes('buffer')) return undefined;
  const toInteger = words[0] === 'bigint' ? BigInt : words[0] === 'string' ? String : Number;
  return typeInDatabase(column, sqlType, toInteger);
}

/** There is none for MySQL's `enum` and `float`, which it sorts in one way and compares in another. */
function typeInDatabase(
  column: Column,
  sqlType: string,
  toInteger: (text: string) => unknown,
): ColumnType | undefined {
  const isPostgres = dialectOf(column) === 'Pg';
  if (isTime(column)) return timeTextType;
  if (/^(tiny|small|medium|big)?(int|integer|serial)\b/.test(sqlType)) {
    // Only PostgreSQL fails on a value that is out of the column's range.
    const bits = sqlType.startsWith('small') ? 16 : sqlType.startsWith('big') ? 64 : 32;
    return integerType(isPostgres ? bits : 65, toInteger);
  }
  if (/^(numeric|decimal)/.test(sqlType)) return decimalType;
  if (/^(double|real)/.test(sqlType)) return doubleType;
  if (/^(bytea|\w*blob|(var)?binary)/.test(sqlType)) return bytesType;
  if (/^(\w*text|(var)?char)/.test(sqlType)) return textType;
  return sqlType === 'uuid' ? uuidType : undefined;
}
