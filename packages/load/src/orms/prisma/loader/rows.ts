// A result extension may compute a field that has a column's name, such as an encoded `id`. Resolvers
// get the computed value. Keys and cursors need the stored one, so every copy of a row remembers it.
import type { Found, Key, Row, RowAccess, SortTerm } from '../../../loader/base/adapter.js';
import { PLAIN_ROWS, pickProperties } from '../../../loader/base/rows.js';
import { isExtendedRow, unwrapRow } from '../internals.js';

const storedRows = new WeakMap<Row, Row>();

export const PRISMA_ROWS: Partial<RowAccess> = {
  read: storedValue,
  withValues: (row, values, model) => asCopyOf(row, PLAIN_ROWS.withValues(row, values, model)),
  withColumns(row, reloaded, columns, model) {
    const copy = PLAIN_ROWS.withColumns(row, reloaded, columns, model);
    const [own, added] = [storedRowOf(row), storedRowOf(reloaded)];
    if (own !== row || added !== reloaded) {
      storedRows.set(copy, { ...own, ...pickProperties(own, added, columns) });
    }
    return copy;
  },
};

export function storedValue(row: Row, column: string): unknown {
  const value = storedRowOf(row)[column];
  return value === undefined ? row[column] : value;
}

export function pick(row: Row, columns: readonly string[]): Key {
  return columns.map((column) => storedValue(row, column));
}

export function positionOf({ row, position }: Found, orderBy: readonly SortTerm[]): Key {
  return position ?? orderBy.map(({ column }) => storedValue(row, column));
}

/** A copy without the relations that were selected for the loader's own use. */
export function withoutRelations(row: Row, names: readonly string[]): Row {
  if (!names.length) return row;
  const copy: Row = {};
  for (const name of Object.keys(row)) {
    if (!names.includes(name)) copy[name] = row[name];
  }
  return asCopyOf(row, copy);
}

function asCopyOf(row: Row, copy: Row): Row {
  const stored = storedRowOf(row);
  if (stored !== row) storedRows.set(copy, stored);
  return copy;
}

function storedRowOf(row: Row): Row {
  const known = storedRows.get(row);
  if (known || !isExtendedRow(row)) return known ?? row;
  const stored = unwrapRow(row);
  storedRows.set(row, stored);
  return stored;
}
