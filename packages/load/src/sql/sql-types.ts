// What follows from the name of a column's type, in any of the three dialects.
import {
  booleanType,
  bytesType,
  decimalType,
  doubleType,
  finite,
  integerType,
  textType,
  timeTextType,
  uuidType,
} from '../loader/base/column-types.js';
import type { ColumnType } from '../loader/base/column-types.js';

const KINDS = [
  ['other', /]$/],
  ['bigint', /^(bigint|bigserial|int8)\b/],
  ['integer', /^(tiny|small|medium)?(int|integer|serial)[24]?\b/],
  ['decimal', /^(numeric|decimal)/],
  ['float', /^(double|real|float)/],
  ['boolean', /^bool(ean)?$/],
  ['time', /^(timestamp|timestamptz|date|datetime)\b/],
  ['uuid', /^uuid$/],
  ['bytes', /^(bytea|(tiny|medium|long)?blob|(var)?binary)\b/],
  ['text', /^((tiny|medium|long|ci)?text|n?(var)?char|character|bpchar)\b/],
  ['enum', /^enum\b/],
  ['json', /^jsonb?$/],
] as const;

/** `time` is a date or a timestamp. An array is `other`. */
export type Kind = (typeof KINDS)[number][0];

/** The longest `varchar` or `varbinary` that counts as narrow. */
const NARROW_LENGTH = 255;

export function kindOf(sqlType: string): Kind {
  const name = sqlType.toLowerCase();
  return KINDS.find(([, pattern]) => pattern.test(name))?.[0] ?? 'other';
}

export function isNumeric(kind: Kind): boolean {
  return kind === 'integer' || kind === 'bigint' || kind === 'decimal' || kind === 'float';
}

/** For `ColumnFacts.isNarrow`. */
export function isNarrow(kind: Kind, sqlType: string): boolean {
  if (kind !== 'text' && kind !== 'bytes') return kind !== 'json' && kind !== 'other';
  return Number(/\((\d+)\)/.exec(sqlType)?.[1]) <= NARROW_LENGTH;
}

/**
 * Reads the driver's value from a cursor, with a time as text. There is none for MySQL's `enum` and
 * `float`, which it sorts in one way and compares in another.
 */
export function cursorType(
  dialect: { readonly name: string },
  sqlType: string,
  toInteger: (digits: string) => unknown = String,
): ColumnType | undefined {
  const isPostgres = dialect.name === 'postgres';
  switch (kindOf(sqlType)) {
    case 'integer':
    case 'bigint':
      // Only PostgreSQL fails on a value that is out of the column's range.
      return integerType(isPostgres ? bitsOf(sqlType) : 65, (text) => toInteger(`${BigInt(text)}`));
    case 'decimal':
      return isPostgres ? withoutSignedNaN(decimalType) : finite(decimalType);
    case 'float':
      if (isPostgres) return /^(real|float4)/i.test(sqlType) ? realType : doubleType;
      if (dialect.name === 'sqlite') return withoutNaN(doubleType);
      return /^float/i.test(sqlType) ? undefined : finite(doubleType);
    case 'time':
      if (dialect.name === 'sqlite') return textType;
      return isPostgres ? timeTextType : finite(timeTextType);
    case 'boolean':
      return booleanType;
    case 'bytes':
      return bytesType;
    case 'text':
      return textType;
    case 'uuid':
      return uuidType;
    default:
      return undefined;
  }
}

/** For `ColumnFacts.isSortOnly`, of a column that has no cursor type. */
export function hasFixedOrder(kind: Kind, sqlType: string): boolean {
  if (kind !== 'other') return kind !== 'json';
  return /^(time|timetz|year|interval|money|inet|cidr|macaddr|set)\b(?!.*]$)/i.test(sqlType);
}

function bitsOf(sqlType: string): number {
  return /^(small|int2)/i.test(sqlType) ? 16 : kindOf(sqlType) === 'bigint' ? 64 : 32;
}

/** PostgreSQL fails on a number that is too large or too small for a `real`. */
function realType(text: string): unknown {
  const value = doubleType(text) as number | undefined;
  if (!value || !Number.isFinite(value)) return value;
  return Math.fround(value) !== 0 && Number.isFinite(Math.fround(value)) ? value : undefined;
}

function withoutNaN(type: ColumnType): ColumnType {
  return (text) => (Number.isNaN(type(text)) ? undefined : type(text));
}

function withoutSignedNaN(type: ColumnType): ColumnType {
  return (text) => (/^-nan$/i.test(text) ? undefined : type(text));
}
