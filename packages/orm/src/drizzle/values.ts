import { Column, is, isSQLWrapper, SQL } from 'drizzle-orm';
import type { DriverValueDecoder } from 'drizzle-orm';
import { PgArray, PgCustomColumn } from 'drizzle-orm/pg-core';
import { sql } from '../sql/fragment.js';
import { decodeElements } from '../sql/json.js';
import { UNSTATED, valueType } from '../sql/value-type.js';
import type { ValueType } from '../sql/value-type.js';
import type { Value } from '../sql/value.js';

type Codec = Omit<Value, 'sql' | 'nullable'>;

export function columnCodec(column: Column): Codec {
  if (is(column, PgArray)) return arrayCodec(column.baseColumn, 1);
  const type = columnType(column);
  // A custom type's encoder gives JSON as text, which a filter would then quote again.
  const encodes = is(column, PgCustomColumn) && type.kind !== 'json';
  return {
    type,
    decode: decodeWith(column),
    encode: encodes ? (value) => column.mapToDriverValue(value) : undefined,
  };
}

export function expressionValue(built: unknown, owner: string): Value {
  if (!isSQLWrapper(built)) {
    throw new TypeError(`The sql of ${owner} must return an expression, such as sql\`…\`.`);
  }
  const expression = is(built, SQL.Aliased) ? built.sql : built.getSQL();
  // What mapWith() was given. If that is a column, the expression has the column's type.
  const { decoder } = expression as unknown as { decoder: DriverValueDecoder<unknown, unknown> };
  const typed = [built, decoder].find((one) => is(one, Column));
  return {
    ...(typed ? columnCodec(typed) : { type: UNSTATED, decode: decodeWith(decoder) }),
    sql: sql`(${{ native: expression }})`,
    nullable: true,
  };
}

function arrayCodec(base: Column, dimensions: number): Codec {
  if (is(base, PgArray)) return arrayCodec(base.baseColumn, dimensions + 1);
  const element = columnCodec(base);
  const type = { ...element.type, isArray: true, dimensions };
  // Drizzle's own decoder would take a null element for 0, or fail on it.
  return { ...element, type, decode: (value) => decodeElements(value, type, element.decode) };
}

function columnType(column: Column): ValueType {
  const type = valueType(column.getSQLType());
  const labels = column.enumValues;
  return column.columnType.startsWith('PgEnum') && labels ? { kind: 'enum', labels } : type;
}

function decodeWith(decoder: DriverValueDecoder<unknown, unknown>): Value['decode'] {
  return (value) => (value === null ? null : decoder.mapFromDriverValue(value));
}
