// The kinds of value that columns hold. Keys and positions stay in the database's form, and are
// compared in our own SQL, so no custom type can round them.
import type { ColumnFacts } from '../../../loader/base/adapter.js';
import {
  booleanType,
  enumType,
  finite,
  integerType,
  timeTextType,
} from '../../../loader/base/column-types.js';
import type { ColumnType } from '../../../loader/base/column-types.js';
import type { Column as SqlColumn } from '../../../sql/catalog.js';
import { list, sql } from '../../../sql/fragment.js';
import type { Sql } from '../../../sql/fragment.js';
import { cursorType, isNarrow, kindOf } from '../../../sql/sql-types.js';
import type { Column } from './columns.js';
import { dialectOf } from './database.js';
import type { Manager, Platform, Property } from '../orm.js';

/** A column that a statement compares, sorts by or aggregates. */
export interface Operand extends SqlColumn {
  readonly of: Column;
  /** The values of an enum, if `sql` gives their numbers, from 1. */
  readonly items?: readonly string[];
}

/** MikroORM's own types whose rows hold the value of a cursor or of an `ID`. */
const PLAIN_TYPES = ['bigint', 'decimal', 'double', 'uint8array', 'blob'];

export function sqlTypeOf({ columnTypes, runtimeType }: Property, index = 0): string {
  const declared = columnTypes?.[index]?.toLowerCase() ?? '';
  return runtimeType === 'boolean' && !declared.endsWith('[]') ? 'boolean' : declared;
}

export function describeColumn(platform: Platform, { property, scalar }: Column): ColumnFacts {
  const sqlType = sqlTypeOf(scalar);
  const kind = kindOf(sqlType);
  const type = typeOf(platform, scalar);
  return {
    // A formula's `nullable` is not checked by anything, and is often left out.
    isNullable: Boolean(property.nullable) || Boolean(scalar.formula) || Boolean(property.embedded),
    type,
    hasOwnPosition: kind === 'time' || isCustom(platform, scalar),
    isSortOnly: !type && /^(float|enum|time|interval)\b[^\]]*$/.test(sqlType),
    isNarrow: isNarrow(kind, sqlType),
  };
}

/** `field` is the column's SQL. `isJoined` says that it is compared with another table's. */
export function toOperand(platform: Platform, of: Column, field: Sql, isJoined = false): Operand {
  const dialect = dialectOf(platform);
  const sqlType = sqlTypeOf(of.scalar);
  const kind = kindOf(sqlType);
  const items = itemsOf(of.scalar);
  // MySQL sorts an enum by its declaration, but compares it as text. Its number does for both.
  if (items && kind === 'enum' && dialect.name === 'mysql' && !isJoined) {
    const number = sql`nullif(field(${field}, ${list(items.map((item) => sql`${item}`))}), 0)`;
    const encode = (item: unknown): number => items.indexOf(item as string) + 1;
    return { of, items, sqlType, kind, sql: number, encode };
  }
  const operand: Operand = {
    of,
    sqlType,
    kind,
    sql: field,
    isCustom: isCustom(platform, of.scalar),
    bind(value) {
      // MikroORM writes values into the SQL, where PostgreSQL takes only text as a `real` or `NaN`.
      if (kind === 'float' && dialect.name === 'postgres') return sql`${String(value)}`;
      return typeof value === 'string' ? dialect.typed(operand, sql`${value}`) : sql`${value}`;
    },
  };
  return operand;
}

/** MikroORM's drivers return a timestamp as text, with all its digits. */
export function toPosition({ items, kind }: Operand, value: unknown): unknown {
  if (items) return items[Number(value) - 1];
  return kind === 'boolean' ? Boolean(value) : value;
}

/** The value as an entity would hold it. */
export function toProperty(em: Manager, operand: Operand, stored: unknown): unknown {
  const { scalar, scalarOwner } = operand.of;
  const value = operand.kind === 'integer' ? Number(stored) : toPosition(operand, stored);
  // Only the ORM can put a timestamp in its time zone.
  const result = { [scalar.fieldNames[0] as string]: value };
  const mapped = em.getDriver().mapResult(result, scalarOwner)[scalar.name] ?? value;
  const converted = scalar.customType?.convertToJSValue(mapped, em.getPlatform()) ?? mapped;
  const isUnparsedDate = scalar.runtimeType === 'Date' && typeof converted !== 'object';
  return isUnparsedDate ? new Date(converted as string) : converted;
}

function typeOf(platform: Platform, scalar: Property): ColumnType | undefined {
  const dialect = dialectOf(platform);
  const sqlType = sqlTypeOf(scalar);
  const kind = kindOf(sqlType);
  const items = itemsOf(scalar);
  if (scalar.hasConvertToJSValueSQL || sqlType.endsWith('[]')) return undefined;
  if (kind === 'boolean') return booleanType;
  if (items) return enumType(items);
  const type = cursorType(dialect, sqlType, kind === 'bigint' ? String : Number);
  if (kind !== 'time' || dialect.name !== 'sqlite') return type;
  // On SQLite, MikroORM stores a `Date` as a number of milliseconds.
  return (text) => integerType(54)(text) ?? finite(timeTextType)(text);
}

function itemsOf({ items }: Property): readonly string[] | undefined {
  return items?.length && items.every((item) => typeof item === 'string') ? items : undefined;
}

/** Classes are compared, since a bundler changes their names. */
function isCustom(platform: Platform, { customType }: Property): boolean {
  const isOwn = (name: string): boolean =>
    platform.getDefaultMappedType(name).constructor === customType?.constructor;
  return Boolean(customType) && !PLAIN_TYPES.some(isOwn);
}
