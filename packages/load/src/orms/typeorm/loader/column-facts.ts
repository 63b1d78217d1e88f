// Keys and cursors hold a column's value as the database has it, so a transformer never sees them.
import type { DataSource } from 'typeorm';
import type { ColumnFacts } from '../../../loader/base/adapter.js';
import {
  booleanType,
  bytesType,
  decimalType,
  doubleType,
  enumType,
  finite,
  integerType,
  textType,
  timeTextType,
  uuidType,
} from '../../../loader/base/column-types.js';
import type { ColumnType } from '../../../loader/base/column-types.js';
import type { Column } from './tables.js';

export type Driver = DataSource['driver'];
export type Dialect = 'postgres' | 'mysql' | 'sqlite';

const DIALECTS: Readonly<Record<string, Dialect>> = {
  postgres: 'postgres',
  mysql: 'mysql',
  mariadb: 'mysql',
  sqlite: 'sqlite',
  'better-sqlite3': 'sqlite',
  sqljs: 'sqlite',
};

export function dialectOf({ options: { type } }: Driver): Dialect {
  const dialect = DIALECTS[type];
  if (dialect) return dialect;
  throw new Error(
    `The loader supports TypeORM on PostgreSQL, MySQL, MariaDB and SQLite, but the DataSource has the type "${type}". Use createProjector() instead.`,
  );
}

/** A date or a timestamp, which is read as text for a cursor, since a `Date` has no microseconds. */
export function isTime(driver: Driver, column: Column): boolean {
  return /^(timestamp|date)/.test(sqlTypeOf(driver, column));
}

export function describeColumn(driver: Driver, column: Column | undefined): ColumnFacts {
  // Nothing checks the type that a `@VirtualColumn` declares against what its query returns.
  if (!column || column.isVirtualProperty) return { isNullable: true, type: undefined };
  return {
    isNullable: column.isNullable || column.entityMetadata.tableType === 'view',
    type: column.isArray ? undefined : typeOf(driver, column),
    hasOwnPosition: isTime(driver, column),
  };
}

/** A property's value, as a condition takes it. */
export function fromProperty(driver: Driver, column: Column, value: unknown): unknown {
  if (value == null || (typeof value === 'number' && !column.transformer)) return value;
  return driver.preparePersistentValue(value, column);
}

/** A value from the database's driver, in the same form as `fromProperty` returns. */
export function fromDriver(driver: Driver, column: Column, value: unknown): unknown {
  if (value == null || (typeof value === 'number' && !column.transformer)) return value;
  return fromProperty(driver, column, driver.prepareHydratedValue(value, column));
}

/** A big integer as the drivers return it, without the leading zeros that an `ID` may have. */
function toDigits(text: string): string {
  return String(BigInt(text));
}

/** A view's column may have no type. */
function sqlTypeOf(driver: Driver, column: Column): string {
  return String(driver.normalizeType(column)).toLowerCase();
}

/** There is none for MySQL's `enum` and `float`, which it sorts in one way and compares in another. */
function typeOf(driver: Driver, column: Column): ColumnType | undefined {
  const sqlType = sqlTypeOf(driver, column);
  const dialect = dialectOf(driver);
  const isPostgres = dialect === 'postgres';
  const ofDialect = (type: ColumnType): ColumnType => (isPostgres ? type : finite(type));
  if (isTime(driver, column)) return ofDialect(timeTextType);
  if (sqlType === 'boolean') return isPostgres ? booleanType : integerType(8);
  if (/^(tiny|small|medium|big)?(int|integer)$/.test(sqlType)) {
    // Only PostgreSQL fails on a value that is out of the column's range.
    const bits = sqlType === 'smallint' ? 16 : sqlType === 'bigint' ? 64 : 32;
    return integerType(isPostgres ? bits : 65, sqlType === 'bigint' ? toDigits : Number);
  }
  if (/^(numeric|decimal)$/.test(sqlType)) return ofDialect(decimalType);
  if (/^(double|real)/.test(sqlType)) return ofDialect(doubleType);
  if (sqlType === 'float' && dialect !== 'mysql') return ofDialect(doubleType);
  if (/^(bytea|\w*blob|(var)?binary)$/.test(sqlType)) return bytesType;
  if (/^(\w*text$|n?(var)?char)/.test(sqlType)) return textType;
  if (sqlType === 'enum' && isPostgres) return enumType((column.enum ?? []).map(String));
  return sqlType === 'uuid' ? uuidType : undefined;
}
