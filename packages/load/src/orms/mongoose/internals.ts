// The one file that knows how a Mongoose document keeps its values. Its public ways to copy one,
// `$clone` and `hydrate`, copy every populated document or run the `init` hooks again.
import type { Row } from '../../loader/base/adapter.js';
import { copyWith } from '../../loader/base/rows.js';

export interface Document extends Row {
  readonly $__: { activePaths: object };
  readonly _doc: Row;
  /** Set on the object that stands for a nested path, which shares the state of its document. */
  readonly $__isNested?: true;
  toJSON(): Row | undefined;
  isSelected(path: string): boolean;
  $isDefault(path: string): boolean;
  populated(path: string): unknown;
}

interface Binary {
  readonly sub_type: number;
  value(): Uint8Array;
  toUUID(): { toString(): string };
}

const UUID_SUBTYPE = 4;

export function isDocument(row: Row): row is Document {
  return row['$__'] !== undefined;
}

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

/** The stored values, untouched by getters. An `ObjectId` stands for a row with only its key. */
export function valuesOf(row: Row): Row {
  if (!isDocument(row)) return row['_bsontype'] ? { _id: row } : row;
  return row.$__isNested ? (row.toJSON() ?? {}) : row._doc;
}

/** Documents and lean rows hold bytes and UUIDs in different classes, which print differently. */
export function comparable(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const { _bsontype: type, _subtype: subtype } = value as Row;
  const binary = value as Binary;
  if (subtype === UUID_SUBTYPE) return binary.toUUID().toString();
  if (type !== 'Binary') return value;
  return binary.sub_type === UUID_SUBTYPE ? binary.toUUID().toString() : binary.value();
}

/** A copy with more stored values, or more properties. Its methods, getters and virtuals work. */
export function copyRow(row: Row, stored: Row, properties: Row): Row {
  if (!isDocument(row)) return copyWith(valuesOf(row), { ...stored, ...properties });
  if (row.$__isNested) return copyWith(row, properties);

  // The state's symbol keys and its `getters` point back at the original.
  const state = { ...Object.fromEntries(Object.entries(row.$__)), getters: undefined };
  const { activePaths } = row.$__;
  const ownPaths = sameClass(activePaths, structuredClone({ ...activePaths }));
  return copyWith(row, {
    ...properties,
    $__: sameClass(row.$__, { ...state, activePaths: ownPaths }),
    _doc: { ...row._doc, ...stored },
  });
}

function sameClass(original: object, values: object): object {
  return Object.assign(Object.create(Object.getPrototypeOf(original) as object) as object, values);
}
