// Tells documents from values, and gives equal values one form.
import type { Row } from '../../loader/base/adapter.js';

interface Binary {
  readonly sub_type: number;
  value(): Uint8Array;
  toUUID(): { toString(): string };
}

const UUID_SUBTYPE = 4;

export function isPlainObject(value: unknown): value is Row {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** Whether it is a document, hydrated or not, as opposed to an id or another value. */
export function isRow(value: unknown): value is Row {
  if (typeof value !== 'object' || value === null || '_bsontype' in value) return false;
  return ![Array, Date, Uint8Array, Promise].some((type) => value instanceof type);
}

/** Documents and lean rows hold bytes and UUIDs in different classes, which print differently. */
export function comparable(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.flat(Infinity).map(comparable);
  const { _bsontype: type, _subtype: subtype } = value as Row;
  const binary = value as Binary;
  if (subtype === UUID_SUBTYPE) return binary.toUUID().toString();
  if (type !== 'Binary') return value;
  return binary.sub_type === UUID_SUBTYPE ? binary.toUUID().toString() : binary.value();
}

export function omit(object: Readonly<Row>, names: readonly string[]): Row {
  return Object.fromEntries(Object.entries(object).filter(([name]) => !names.includes(name)));
}
