// Reads and copies documents and lean rows.
import type { Model } from '../../../model/model.js';
import type { Row, RowAccess } from '../../../loader/base/adapter.js';
import { formatValue } from '../../../loader/base/keys.js';
import type { ModelInfo } from '../describe.js';
import { copyRow, isDocument, isPopulatable, valuesOf } from '../internals.js';
import { storedName, visiblePaths } from '../projection.js';
import { comparable, isRow } from '../values.js';

interface Origin {
  /** The paths that the database was asked for. If the row lacks one, so does the document. */
  readonly asked: Readonly<Record<string, 1>>;
  /** The row that this is a copy of, with documents in place of its ids. */
  readonly source?: Row;
  /** By column, keys that were read again after a write. The row may still hold the old documents. */
  readonly newer?: Row;
}

const origins = new WeakMap<Row, Origin>();

export function rememberProjection(rows: readonly Row[], asked: Origin['asked']): void {
  const origin = { asked };
  for (const row of rows) origins.set(row, origin);
}

export function createRowAccess(infoOf: (model: Model) => ModelInfo): RowAccess {
  return {
    holds: (row, column, model) => holds(infoOf(model), row, column),
    read: (row, column, model) => read(infoOf(model), row, column),
    readRelation(row, { name }) {
      const value = row[name];
      const isLoaded = Array.isArray(value) ? value.every(isRow) : value === null || isRow(value);
      return isLoaded ? value : undefined;
    },
    withColumns(row, reloaded, columns, model) {
      const info = infoOf(model);
      const paths = columns.map((column) => storedName(info, column));
      const hasGetter = columns.some((column) => info.paths.get(column)?.hasGetter);
      const copy = hasGetter
        ? withGetterPaths(info, row, reloaded, paths)
        : withPaths(row, reloaded, paths);
      const added = Object.fromEntries(paths.map((path) => [path, 1] as const));
      const origin = origins.get(row);
      const held = columns.filter((column) => holds(info, row, column));
      const newer = Object.fromEntries(
        held.map((column) => [column, read(info, reloaded, column)]),
      );
      origins.set(copy, {
        ...origin,
        asked: { ...origin?.asked, ...added },
        newer: { ...origin?.newer, ...newer },
      });
      return copy;
    },
    withValues(row, values) {
      const copy = copyRow(row, {}, values);
      origins.set(copy, { asked: {}, source: row, ...origins.get(row) });
      return copy;
    },
  };
}

/** A path that was asked for is held even if it is absent, or it would be loaded again each time. */
function holds(info: ModelInfo, row: Row, column: string): boolean {
  const path = storedName(info, column);
  if (path.includes('.') ? hasPath(row, path.split('.')) : valuesOf(row)[path] !== undefined) {
    return true;
  }
  if (origins.get(row)?.asked[path]) return true;
  if (isDocument(row)) return row.isSelected(path);
  return aliasedValue(info, row, path) !== undefined;
}

/** The stored value: for a populated ref its id, and for a path through arrays a flat array. */
export function read(info: ModelInfo, row: Row, column: string): unknown {
  const path = info.paths.get(column);
  if (!path) return row[column];
  const { newer, source = row } = origins.get(row) ?? {};
  if (newer && Object.hasOwn(newer, column)) return newer[column];
  const { stored, isArray, type } = path;
  const value =
    (isPopulatable(row) ? row.populated(stored) : undefined) ??
    valueAt(source, stored) ??
    valueAt(row, stored) ??
    aliasedValue(info, row, stored);
  const toKey = (item: unknown): unknown =>
    comparable(isRow(item) && type.instance !== 'Mixed' ? valuesOf(item)['_id'] : item);
  if (isArray && Array.isArray(value)) return Array.from(value, toKey).flat();
  return value === undefined && holds(info, row, column) ? null : toKey(value);
}

/** Returns a function that gives a lean row those of the names that only a document has. */
export function completeRow(
  info: ModelInfo,
  names: readonly string[],
): ((row: Row) => Row) | undefined {
  const derived = [...new Set(names)].filter(
    (name) => name === '_id' || storedName(info, name) !== name || info.virtuals.has(name),
  );
  const own = derived.filter((name) => !name.includes('.'));
  if (!own.length) return undefined;
  return (row) => {
    if (isDocument(row)) return row;
    const values = valuesOf(row);
    const missing = own.filter((name) => values[name] === undefined);
    if (!missing.length) return values;
    const added = missing.map((name) => [name, derive(info, values, name)] as const);
    const copy = copyRow(values, Object.fromEntries(added), {});
    const origin = origins.get(row);
    if (origin) origins.set(copy, origin);
    return copy;
  };
}

function derive(info: ModelInfo, row: Row, name: string): unknown {
  const virtual = info.virtuals.get(name);
  if (virtual)
    return info.model ? info.model.hydrate(row)[name] : virtual.applyGetters(undefined, row);
  const stored = storedName(info, name);
  const value = row[stored] ?? aliasedValue(info, row, stored);
  const isId = name === 'id' && typeof value === 'object' && value !== null;
  return isId ? formatValue(comparable(value)) : value;
}

/** A parent of the user's may be `{ id }`. */
function aliasedValue({ paths }: ModelInfo, row: Row, stored: string): unknown {
  if (stored !== '_id' || isDocument(row)) return undefined;
  return paths.get('id')?.stored === '_id' ? row['id'] : undefined;
}

export function valueAt(row: Row, path: string): unknown {
  return path.includes('.') ? valueBeneath(row, path.split('.')) : valuesOf(row)[path];
}

function valueBeneath(value: unknown, steps: readonly string[]): unknown {
  const [name, ...rest] = steps;
  if (name === undefined || value == null) return value;
  if (Array.isArray(value)) return Array.from(value, (item) => valueBeneath(item, steps)).flat();
  return valueBeneath(valuesOf(value as Row)[name], rest);
}

function hasPath(value: unknown, steps: readonly string[]): boolean {
  const [name, ...rest] = steps;
  if (name === undefined || value == null) return value !== undefined;
  if (Array.isArray(value)) return value.every((item) => hasPath(item, steps));
  return hasPath(valuesOf(value as Row)[name], rest);
}

/** A document runs the getters itself, and they may read any path. Other rows take their results. */
function withGetterPaths(info: ModelInfo, row: Row, loaded: Row, paths: readonly string[]): Row {
  if (isDocument(row)) return withPaths(row, loaded, [...paths, ...visiblePaths(info)]);
  const options = { getters: true, virtuals: false, transform: false, depopulate: true };
  return withPaths(row, isDocument(loaded) ? loaded.toObject(options) : loaded, paths);
}

function withPaths(row: Row, loaded: Row, paths: readonly string[]): Row {
  return paths.reduce((own, path) => withPath(own, loaded, path.split('.')), row);
}

/** A copy of the row with one path from `loaded`. Subdocuments keep the values that they have. */
function withPath(row: Row, loaded: Row, [name = '', ...rest]: readonly string[]): Row {
  const [own, other] = [valuesOf(row)[name], valuesOf(loaded)[name]];
  if (own === undefined) return copyRow(row, other === undefined ? {} : { [name]: other }, {});
  const merge = (one: unknown, match: unknown): unknown =>
    rest.length && isRow(one) && isRow(match) ? withPath(one, match, rest) : one;
  const merged = Array.isArray(own)
    ? Array.from(own, (item, index) => merge(item, findSameItem(own, index, other)))
    : merge(own, other);
  return copyRow(row, { [name]: merged }, {});
}

/** The user may have filtered or sorted the array, so its position is only the last resort. */
function findSameItem(own: readonly unknown[], index: number, loaded: unknown): unknown {
  if (!Array.isArray(loaded)) return undefined;
  const idOf = (item: unknown): string | undefined => {
    const id = isRow(item) ? valuesOf(item)['_id'] : undefined;
    return id === undefined ? undefined : formatValue(comparable(id));
  };
  const id = idOf(own[index]);
  const atIndex: unknown = loaded.length === own.length ? loaded[index] : undefined;
  if (id === undefined || idOf(atIndex) === id) return atIndex;
  return loaded.find((item) => idOf(item) === id);
}
