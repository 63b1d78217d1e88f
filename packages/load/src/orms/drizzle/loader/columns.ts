import { Param } from 'drizzle-orm';
import type { Column as OwnColumn } from 'drizzle-orm';
import type { ColumnFacts } from '../../../loader/base/adapter.js';
import { enumType } from '../../../loader/base/column-types.js';
import type { ColumnType } from '../../../loader/base/column-types.js';
import type { Column } from '../../../sql/catalog.js';
import type { Dialect } from '../../../sql/dialects/dialect.js';
import { mysql } from '../../../sql/dialects/mysql.js';
import { postgres } from '../../../sql/dialects/postgres.js';
import { sqlite } from '../../../sql/dialects/sqlite.js';
import { sql } from '../../../sql/fragment.js';
import { cursorType, hasFixedOrder, isNarrow, kindOf } from '../../../sql/sql-types.js';
import type { Kind } from '../../../sql/sql-types.js';

export interface DrizzleColumn extends Column {
  readonly own: OwnColumn;
}

export function dialectOf({ columnType }: OwnColumn): Dialect {
  if (columnType.startsWith('Pg')) return postgres;
  if (columnType.startsWith('MySql')) return mysql;
  if (columnType.startsWith('SQLite')) return sqlite;
  throw new Error(
    `The loader supports Drizzle on PostgreSQL, MySQL, MariaDB and SQLite, but found a column of the type ${columnType}.`,
  );
}

export function toColumn(own: OwnColumn): DrizzleColumn {
  // Drizzle 1.0 leaves the brackets out of an array's type.
  const isArray = 'dimensions' in own && Boolean(own.dimensions);
  const sqlType = own.getSQLType() + (isArray ? '[]' : '');
  const kind = kindOfColumn(own, sqlType);
  const isCustom = /Custom|SQLiteTimestamp|SQLiteBigInt/.test(own.columnType);
  return {
    own,
    sql: sql`${own}`,
    sqlType,
    kind,
    isCustom,
    // Drizzle's decoder may lose digits, or be the user's own, so a cursor takes the driver's value.
    hasOwnPosition:
      kind === 'time' || kind === 'decimal' || /Custom|SQLiteTimestamp/.test(own.columnType),
    encode: (value) => own.mapToDriverValue(value),
    bind: (value) => sql`${new Param(value, own)}`,
  };
}

export function describeColumn(dialect: Dialect, column: DrizzleColumn): ColumnFacts {
  const { own, kind, sqlType, hasOwnPosition = false } = column;
  const type = hasOwnPosition ? cursorType(dialect, sqlType) : typeOnRow(dialect, column);
  return {
    isNullable: !own.notNull && !own.primary,
    type,
    hasOwnPosition,
    isCustom: own.columnType.includes('Custom'),
    isSortOnly: !type && !column.isCustom && hasFixedOrder(kind, sqlType),
    isNarrow: isNarrow(kind, sqlType),
  };
}

/** Drizzle 0.45 has one word in `dataType`, and 1.0 has two, as in `object date`. */
function wordsOf({ dataType }: OwnColumn): string[] {
  return dataType.split(' ');
}

function kindOfColumn(own: OwnColumn, sqlType: string): Kind {
  if (sqlType.endsWith(']')) return 'other';
  if (own.columnType.startsWith('PgEnum')) return 'enum';
  return (
    (['json', 'boolean'] as const).find((one) => wordsOf(own).includes(one)) ?? kindOf(sqlType)
  );
}

function typeOnRow(
  dialect: Dialect,
  { own, kind, sqlType }: DrizzleColumn,
): ColumnType | undefined {
  const words = wordsOf(own);
  if (kind === 'enum') return dialect === postgres ? enumType(own.enumValues ?? []) : undefined;
  // Drizzle reads MySQL's binary columns as text, and SQLite's big integers from blobs.
  if (kind === 'json' || (kind === 'bytes' && !words.includes('buffer'))) return undefined;
  const toInteger = words[0] === 'bigint' ? BigInt : words[0] === 'string' ? String : Number;
  return cursorType(dialect, kind === 'boolean' ? kind : sqlType, toInteger);
}
