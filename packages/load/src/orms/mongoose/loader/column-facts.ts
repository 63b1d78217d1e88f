import type { ColumnFacts } from '../../../loader/base/adapter.js';
import {
  booleanType,
  bytesType,
  dateType,
  decimalType,
  doubleType,
  integerType,
  uuidType,
} from '../../../loader/base/column-types.js';
import type { ColumnType } from '../../../loader/base/column-types.js';
import type { Path } from '../describe.js';

const OBJECT_ID = /^[\da-f]{24}$/i;

/** By `SchemaType.instance`. Mongoose casts what they return. */
const TYPES: Readonly<Record<string, ColumnType>> = {
  ObjectId: (text) => (OBJECT_ID.test(text) ? text.toLowerCase() : undefined),
  String: (text) => text,
  Number: (text) => (text === 'NaN' ? undefined : doubleType(text)),
  Double: doubleType,
  Int32: integerType(32),
  BigInt: integerType(64, BigInt),
  Decimal128: decimalType,
  Boolean: booleanType,
  Date: dateType,
  Buffer: bytesType,
  UUID: uuidType,
};

export function describeColumn({ stored, type, isArray }: Path): ColumnFacts {
  // Mongoose runs a setter on the values of a filter, so it would change a cursor's.
  const isComparable = !isArray && !type.options.set;
  return {
    // Documents that are older than a `required` path lack it.
    isNullable: stored !== '_id',
    type: isComparable ? TYPES[type.instance] : undefined,
  };
}
