import { Column, is, isSQLWrapper, noopDecoder, SQL } from 'drizzle-orm';
import type { DriverValueDecoder, SQLWrapper } from 'drizzle-orm';
import { readArray } from '../sql/array-literal.js';
import { toScalar } from '../sql/driver.js';
import { native, sql } from '../sql/fragment.js';
import { decodeElements } from '../sql/json.js';
import { UNSTATED, valueType } from '../sql/value-type.js';
import type { ValueType } from '../sql/value-type.js';
import type { Value } from '../sql/value.js';
import type { DrizzleDriver } from './session.js';

type Codec = Omit<Value, 'sql' | 'nullable'>;
type Decoder = DriverValueDecoder<unknown, unknown>;
type Convert = (value: unknown) => unknown;

/** A column of either version: `baseColumn` is Drizzle 0.x's, and the others are 1.0's. */
type AnyColumn = Column & {
  readonly baseColumn?: Column;
  readonly dimensions?: number;
  readonly codec?: string;
};

export function expressionValue(built: unknown, owner: string, driver: DrizzleDriver): Value {
  if (!isSQLWrapper(built)) {
    throw new TypeError(`The sql of ${owner} must return an expression, such as sql\`…\`.`);
  }
  return { ...codecOf(built, driver), sql: sql`(${native(unnamed(built))})`, nullable: true };
}

export function codecOf(source: SQLWrapper, driver: DrizzleDriver): Codec {
  if (is(source, Column)) return columnCodec(source, driver);
  const decoder = decoderOf(unnamed(source));
  if (is(decoder, Column)) return columnCodec(decoder, driver);
  // A decoder expects what the driver returns, which for a numeric is all its digits.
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

function columnCodec(column: Column, driver: DrizzleDriver): Codec {
  const { element, dimensions } = elementOf(column);
  const codec = scalarCodec(element, driver);
  if (!dimensions) return codec;
  const type = { ...codec.type, isArray: true, dimensions };
  // Drizzle's own decoder would take a null element for 0, or fail on it.
  const decode = (value: unknown): unknown =>
    decodeElements(typeof value === 'string' ? readArray(value) : value, type, codec.decode);
  return { ...codec, type, decode };
}

function scalarCodec(column: AnyColumn, driver: DrizzleDriver): Codec {
  const type = columnType(column);
  // Bytes have been decoded by the time that they reach a column's decoder.
  const fromJson = type.kind === 'bytes' ? undefined : driver.jsonDecoder(column.codec);
  const decode = decodeWith(
    fromJson
      ? { mapFromDriverValue: (value) => column.mapFromDriverValue(fromJson(value)) }
      : column,
  );
  // A custom type's encoder returns JSON as text, which a filter would then quote again.
  if (column.columnType !== 'PgCustomColumn' || type.kind === 'json') return { type, decode };
  const encode = (value: unknown): unknown => column.mapToDriverValue(value);
  if (type.kind !== 'other') return { type, decode, encode };
  const parse = fromJson ? undefined : driver.parse;
  return { type, decode, parse, encode: (value) => toScalar(encode(value)) };
}

/** Drizzle 0.x nests an array's column around that of its elements. Drizzle 1.0 has one column for both. */
function elementOf(column: AnyColumn): { element: AnyColumn; dimensions: number } {
  const { baseColumn } = column;
  if (baseColumn) {
    const inner = elementOf(baseColumn);
    return { ...inner, dimensions: inner.dimensions + 1 };
  }
  // In Drizzle 0.x, which has no codecs, `dimensions` is the length of a vector or a bit string.
  const dimensions = 'codec' in column ? (column.dimensions ?? 0) : 0;
  if (!dimensions) return { element: column, dimensions };
  // Its converters take only whole arrays, so an element goes through them in an array of its own.
  const perElement = (convert: Convert, depth: number): Convert =>
    depth ? perElement((value) => (convert([value]) as unknown[])[0], depth - 1) : convert;
  const element = Object.create(column, {
    mapFromDriverValue: {
      value: perElement((value) => column.mapFromDriverValue(value), dimensions),
    },
    mapToDriverValue: { value: perElement((value) => column.mapToDriverValue(value), dimensions) },
  }) as AnyColumn;
  return { element, dimensions };
}

function columnType(column: Column): ValueType {
  const type = valueType(column.getSQLType());
  const labels = column.enumValues;
  return column.columnType.startsWith('PgEnum') && labels ? { kind: 'enum', labels } : type;
}

function decodeWith(decoder: Decoder): Value['decode'] {
  return (value) => (value === null ? null : decoder.mapFromDriverValue(value));
}
