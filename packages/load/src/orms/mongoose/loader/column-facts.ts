import type { Aggregate, ColumnFacts, PlannedSortTerm } from '../../../loader/base/adapter.js';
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
import type { Model } from '../../../model/model.js';
import type { Path } from '../describe.js';
import { hookError, mayChangeValue } from '../hooks.js';
import type { Reader } from '../hooks.js';
import type { MongooseJoin } from './joins.js';

const OBJECT_ID = /^[\da-f]{24}$/i;

/** By `SchemaType.instance`. Mongoose casts what they return. */
const TYPES: Readonly<Record<string, ColumnType>> = {
  ObjectId: (text) => (OBJECT_ID.test(text) ? text.toLowerCase() : undefined),
  String: (text) => text,
  Number: withoutNaN(doubleType),
  Double: withoutNaN(doubleType),
  Int32: integerType(32),
  BigInt: integerType(64, BigInt),
  Decimal128: withoutNaN(decimalType),
  Boolean: booleanType,
  Date: dateType,
  Buffer: bytesType,
  UUID: uuidType,
};

const NUMBERS = ['Number', 'Double', 'Int32', 'BigInt'];

export function describeColumn({ stored, type, isArray }: Path): ColumnFacts {
  const parse = isArray ? undefined : TYPES[type.instance];
  return {
    // Documents that are older than a `required` path lack it.
    isNullable: stored !== '_id',
    type: parse && ((text) => ifCastable(type, parse(text))),
    isNarrow: parse !== undefined && !['String', 'Buffer'].includes(type.instance),
  };
}

/** MongoDB sorts related documents as they are stored, so no hook may hide or change them later. */
export function describeSortTerm(
  readerOf: (model: Model) => Reader,
  { column, via }: PlannedSortTerm<MongooseJoin>,
): 'keyset' | 'offset' {
  if (!via) return 'keyset';
  const models = via.kind === 'edge' ? [via.model] : via.steps.map(({ model }) => model);
  const last = readerOf(models.at(-1) as Model);
  const dropping = models.map(readerOf).find(({ hooks }) => hooks.mayDrop);
  if (dropping)
    throw hookError(dropping, "a post('find') hook, which may hide documents", 'sort by them');
  if (via.kind === 'count') return 'keyset';

  if (mayChangeValue(last, column)) {
    throw hookError(last, `a getter or an init hook, which may change ${column}`, 'sort by it');
  }
  const isTotal = via.kind === 'sum' || via.kind === 'avg';
  const { type } = describeColumn(last.info.paths.get(column) as Path);
  // The last digit of a sum of floats depends on the order in which they are added.
  return type && !isTotal ? 'keyset' : 'offset';
}

export function checkAggregate(reader: Reader, { name, column }: Aggregate): void {
  const path = reader.info.paths.get(column) as Path;
  const { instance } = path.type;
  const isExtreme = name === 'min' || name === 'max';
  const kinds = isExtreme ? Object.keys(TYPES) : [...NUMBERS, 'Decimal128'];
  if (path.isArray || !kinds.includes(instance)) {
    const kind = path.isArray ? 'an array, or inside one' : `a ${instance}`;
    throw new Error(`there is no ${name} of ${column}, which is ${kind}. Name another path.`);
  }
  // Node works out the rest from the documents, and has no decimals and no collations.
  if (mayChangeValue(reader, column) && ![...NUMBERS, 'Date'].includes(instance)) {
    throw hookError(
      reader,
      `a getter or a hook, which may change ${column}`,
      `work out its ${name}`,
    );
  }
}

/** No comparison with NaN holds, so it is no position. MongoDB does store and compare infinities. */
function withoutNaN(type: ColumnType): ColumnType {
  return (text) => (Number.isNaN(Number(text)) ? undefined : type(text));
}

/** A forged decimal may have more digits than a `Decimal128` holds. */
function ifCastable(type: Path['type'], value: unknown): unknown {
  try {
    type.cast(value);
    return value;
  } catch {
    return undefined;
  }
}
