import type { Model } from '../../model/model.js';
import type { Key, Row } from '../base/adapter.js';
import { formatValue } from '../base/keys.js';
import type { Attached } from '../request/scope.js';

/** Returns `undefined` for a key that can match no row: one with a null, or with a wrong value. */
export type KeyReader = (row: Row) => Key | undefined;

/** A parent of the user's may hold its key as a client sent it, and an `ID` is always a string. */
export function keyReader(
  { adapter, rows }: Attached,
  model: Model,
  columns: readonly string[],
): KeyReader {
  const types = columns.map((column) => {
    const { type, hasOwnPosition } = adapter.describeColumn(model, column);
    return hasOwnPosition ? undefined : type;
  });
  return (row) => {
    const key = columns.map((column, index) => {
      const value = rows.read(row, column, model);
      const type = types[index];
      return type && typeof value === 'string' ? type(value) : value;
    });
    return key.some((value) => value == null) ? undefined : key;
  };
}

/** The key of `byKey`, which may be anything that a client sent. There is none if it is malformed. */
export function parseKey(
  { adapter }: Attached,
  model: Model,
  columns: readonly string[],
  given: unknown,
): Key | undefined {
  const parts = isPlainObject(given)
    ? columns.map((column) => given[column])
    : columns.length === 1
      ? [given]
      : [undefined];
  const key = parts.map((value, index) => {
    // An ORM would take an object for an operator.
    if (value == null || isPlainObject(value) || Array.isArray(value)) return undefined;
    if (value instanceof Date && Number.isNaN(value.getTime())) return undefined;
    const { type, hasOwnPosition, isCustom } = adapter.describeColumn(
      model,
      columns[index] as string,
    );
    if (!type || isCustom) return value;
    const parsed = type(formatValue(value));
    return hasOwnPosition
      ? typeof value === 'string' && parsed === undefined
        ? undefined
        : value
      : parsed;
  });
  return key.includes(undefined) ? undefined : key;
}

function isPlainObject(value: unknown): value is Row {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}
