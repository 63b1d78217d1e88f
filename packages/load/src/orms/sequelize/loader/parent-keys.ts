// Tells which parent a row belongs to. A collation may take 'Lodz' for 'Łódź', so text keys are
// sent with their ordinals, and the database matches rows to them.
import type { Key, Row } from '../../../loader/base/adapter.js';
import { hasCollation } from './column-facts.js';
import { writeKeyTable } from './dialect.js';
import { readValue } from './values.js';
import type { Value } from './values.js';

/** A table `_keys`, and the condition that joins it to the `_parent0` and so on of `_rows`. */
export interface KeyTable {
  readonly table: string;
  readonly matches: string;
}

export function needsKeyTable(parent: readonly Value[], keys: readonly Key[]): boolean {
  return (
    keys.length > 1 &&
    parent.some(({ attribute, model }) => hasCollation(attribute, model.sequelize.getDialect()))
  );
}

export function keyTable(parent: readonly Value[], keys: readonly Key[]): KeyTable {
  const matches = parent.map((_column, index) => `_rows._parent${index} = _keys._key${index}`);
  return { table: `${writeKeyTable(parent, keys)} AS _keys`, matches: matches.join(' AND ') };
}

/** `values` has `_ordinal` if the statement had a key table, and else `_parent0` and so on. */
export function readParentKey(parent: readonly Value[], keys: readonly Key[], values: Row): Key {
  if (keys.length < 2) return keys[0] ?? [];
  if ('_ordinal' in values) return keys[Number(values['_ordinal'])] as Key;
  return parent.map((column, index) => readValue(column, values[`_parent${index}`]));
}
