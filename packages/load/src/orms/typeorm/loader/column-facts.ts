// Keys and cursors hold a column's value as the database has it, so a transformer never sees them.
import type { DataSource } from 'typeorm';
import type { ColumnFacts } from '../../../loader/base/adapter.js';
import { enumType, integerType } from '../../../loader/base/column-types.js';
import type { ColumnType } from '../../../loader/base/column-types.js';
import type { Dialect } from '../../../sql/dialects/dialect.js';
import { mysql } from '../../../sql/dialects/mysql.js';
import { postgres } from '../../../sql/dialects/postgres.js';
import { sqlite } from '../../../sql/dialects/sqlite.js';
import { cursorType, isNarrow, kindOf } from '../../../sql/sql-types.js';
import type { Column } from './tables.js';

export type Driver = DataSource['driver'];

const DIALECTS: Readonly<Record<string, Dialect>> = {
  postgres,
  mysql,
  mariadb: mysql,
  sqlite,
  'better-sqlite3': sqlite,
  sqljs: sqlite,
};

/** These sort in a fixed order, although a cursor cannot hold their values. */
const SORT_ONLY = /^(enum|float|time|interval|year|money|inet)\b/;

export function dialectOf({ options: { type } }: Driver): Dialect {
  const dialect = DIALECTS[type];
  if (dialect) return dialect;
  throw new Error(
    `The loader supports TypeORM on PostgreSQL, MySQL, MariaDB and SQLite, but the DataSource has the type "${type}". Use createProjector() instead.`,
  );
}

/** MySQL has them from version 8. */
export function hasWindowFunctions(driver: Driver): boolean {
  return dialectOf(driver) !== mysql || !driver.version?.startsWith('5.');
}

/** A view's column may have no type. */
export function sqlTypeOf(driver: Driver, column: Column): string {
  const name = String(driver.normalizeType(column)).toLowerCase();
  return name + (column.length ? `(${column.length})` : '') + (column.isArray ? '[]' : '');
}

export function describeColumn(driver: Driver, column: Column | undefined): ColumnFacts {
  if (!column) return { isNullable: true, type: undefined };
  // Nothing checks the type that a `@VirtualColumn` declares against what its query returns.
  if (column.isVirtualProperty) return { isNullable: true, type: undefined, isSortOnly: true };
  const sqlType = sqlTypeOf(driver, column);
  const kind = kindOf(sqlType);
  const type = typeOf(dialectOf(driver), sqlType, column);
  return {
    isNullable: column.isNullable || column.entityMetadata.tableType === 'view',
    type,
    hasOwnPosition: kind === 'time',
    isSortOnly: !type && !column.isArray && SORT_ONLY.test(sqlType),
    isNarrow: isNarrow(kind, sqlType),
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

function typeOf(dialect: Dialect, sqlType: string, column: Column): ColumnType | undefined {
  const kind = kindOf(sqlType);
  if (kind === 'enum' && dialect === postgres) return enumType((column.enum ?? []).map(String));
  if (kind === 'boolean' && dialect !== postgres) return integerType(8);
  return cursorType(dialect, sqlType, kind === 'bigint' ? String : Number);
}
