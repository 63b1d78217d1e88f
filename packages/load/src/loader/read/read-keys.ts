import type { Model } from '../../model/model.js';
import type { Key, Row } from '../base/adapter.js';
import type { Attached } from './scope.js';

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
