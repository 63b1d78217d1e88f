import { Column, is, isSQLWrapper, noopDecoder, SQL } from 'drizzle-orm';
import type { DriverValueDecoder, SQLWrapper } from 'drizzle-orm';
import { PgArray, PgCustomColumn } from 'drizzle-orm/pg-core';
import { readArray } from '../sql/array-literal.js';
import { toScalar } from '../sql/driver.js';
import type { Driver } from '../sql/driver.js';
import { native, sql } from '../sql/fragment.js';
import { decodeElements } from '../sql/json.js';
import { UNSTATED, valueType } from '../sql/value-type.js';
import type { ValueType } from '../sql/value-type.js';
import type { Value } from '../sql/value.js';

type Codec = Omit<Value, 'sql' | 'nullable'>;
type Decoder = DriverValueDecoder<unknown, unknown>;

export function expressionValue(built: unknown, owner: string, driver: Driver): Value {
  if (!isSQLWrapper(built)) {
    throw new TypeError(`The sql of ${owner} must return an expression, such as sql\`…\`.`);
  }
  return { ...codecOf(built, driver), sql: sql`(${native(unnamed(built))})`, nullable: true };
}

export function codecOf(source: SQLWrapper, driver: Driver): Codec {
  if (is(source, Column)) return columnCodec(source, driver);
  const decoder = decoderOf(unnamed(source));
  if (is(decoder, Column)) return columnCodec(decoder, driver);
  // A decoder expects what the driver gives, which for a numeric is all its digits.
  const parse = decoder === noopDecoder ? undefined : driver.parse;
  return { type: UNSTATED, parse, decode: decodeWith(decoder) };
}

/** What `mapWith()` was given. */
export function decoderOf(expression: SQL): Decoder {
  return (expression as unknown as { decoder: Decoder }).decoder;
}

function unnamed(expression: SQLWrapper): SQL {
  return is(expression, SQL.Aliased) ? expression.sql : expression.getSQL();
}

function columnCodec(column: Column, driver: Driver): Codec {
  if (is(column, PgArray)) return arrayCodec(column.baseColumn, 1, driver);
  const codec = { type: columnType(column), decode: decodeWith(column) };
  // A custom type's encoder gives JSON as text, which a filter would then quote again.
  if (!is(column, PgCustomColumn) || codec.type.kind === 'json') return codec;
  const encode = (value: unknown): unknown => column.mapToDriverValue(value);
  if (codec.type.kind !== 'other') return { ...codec, encode };
  return { ...codec, parse: driver.parse, encode: (value) => toScalar(encode(value)) };
}

function arrayCodec(base: Column, dimensions: number, driver: Driver): Codec {
  if (is(base, PgArray)) return arrayCodec(base.baseColumn, dimensions + 1, driver);
  const element = columnCodec(base, driver);
  const type = { ...element.type, isArray: true, dimensions };
  // Drizzle's own decoder would take a null element for 0, or fail on it.
  const decode = (value: unknown): unknown =>
    decodeElements(typeof value === 'string' ? readArray(value) : value, type, element.decode);
  return { ...element, type, decode };
}

function columnType(column: Column): ValueType {
  const type = valueType(column.getSQLType());
  const labels = column.enumValues;
  return column.columnType.startsWith('PgEnum') && labels ? { kind: 'enum', labels } : type;
}

function decodeWith(decoder: Decoder): Value['decode'] {
  return (value) => (value === null ? null : decoder.mapFromDriverValue(value));
}
