// How the loader reads entities, and adds to them without changing them.
import type { Model } from '../../../model/model.js';
import type { Row, RowAccess } from '../../../loader/base/adapter.js';
import { copyWith, pickProperties } from '../../../loader/base/rows.js';
import { columnNamed, propertyOf, toKeyValue } from './columns.js';
import type { Column } from './columns.js';
import { isPartial } from './entities.js';
import { entityIn, hasLoaded, isManaged, isReference } from '../internals.js';
import type { Collection, Entity, Platform } from '../orm.js';
import { viewOf, viewWithRelations } from './views.js';

export function entityRows(platform: Platform, entityOf: (model: Model) => Entity): RowAccess {
  return {
    holds: (row, name, model) => holds(row, columnNamed(entityOf(model), name)),
    read(row, name, model) {
      const column = columnNamed(entityOf(model), name);
      return toKeyValue(platform, column, valueAt(row, column));
    },
    readRelation: (row, { name }, model) =>
      readRelation(row, name, propertyOf(entityOf(model), name).kind),
    isShared: (row) => isManaged(row) && !isPartial(row),
    withColumns,
    withValues: (row, values) =>
      entityIn(row) ? viewWithRelations(unwrap(row), values) : copyWith(row, values),
  };
}

function holds(row: Row, column: Column): boolean {
  const { name, property, path } = column;
  const value = path.length > 1 ? valueAt(row, column) : row[name];
  if (property.ref && property.kind === 'scalar' && isWrapped(value)) return value.isInitialized();
  if (value !== undefined) return true;
  // With `forceUndefined`, a null that was loaded is `undefined` too.
  return entityIn(row) === row && hasLoaded(row, property.name) && !row[property.name];
}

/** A foreign key may be an entity, a `Ref`, or the key itself. */
function valueAt(row: Row, { path, property, field }: Column): unknown {
  let value: unknown = unwrap(row);
  for (const step of path) {
    if (Array.isArray(value)) return value[property.fieldNames.indexOf(field)];
    if (typeof value !== 'object' || value === null) return value;
    if (!(step in value) && !isPlain(value) && value !== row && isKeyOf(property, step)) break;
    value = (value as Row)[step];
  }
  return value;
}

function isKeyOf({ targetMeta, kind }: Column['property'], name: string): boolean {
  return kind !== 'embedded' && Boolean(targetMeta?.primaryKeys.includes(name));
}

/** What a partial entity refers to is partial too, and was not read for this relation. */
function readRelation(row: Row, name: string, kind: string): unknown {
  if (isPartial(row)) return undefined;
  const value = row[name];
  if (value === null) return null;
  if (entityIn(value)) return isReference(value) ? undefined : unwrap(value as Row);
  if (kind === 'm:1' || kind === '1:1') return isPlain(value) ? value : undefined;
  if (Array.isArray(value)) return value;
  return isWrapped(value) && value.isInitialized() ? [...(value as Collection)] : undefined;
}

/** `reloaded` is whole, and in the request's entity manager. Where it can stand in, it does. */
function withColumns(parent: Row, reloaded: Row, columns: readonly string[]): Row {
  const row = unwrap(parent);
  if (row === reloaded || isPartial(row)) return reloaded;
  if (isPlain(row)) {
    const differing = Object.entries(row).filter(
      ([name, value]) => value !== undefined && value !== reloaded[name],
    );
    const own = { ...Object.fromEntries(differing), ...pickEmbedded(row, reloaded, columns) };
    return differing.length ? viewOf(reloaded, own) : reloaded;
  }
  const missing = pickProperties(row, reloaded, columns);
  return entityIn(row) ? viewOf(row, missing) : copyWith(row, missing);
}

/** The row's own embedded objects, with the columns that they lacked. */
function pickEmbedded(row: Row, reloaded: Row, columns: readonly string[]): Row {
  return pickProperties(
    row,
    reloaded,
    columns.filter((column) => column.includes('.')),
  );
}

/** The entity behind a `Ref`. */
function unwrap(row: Row): Row {
  const entity = entityIn(row);
  return entity && row['$'] === entity ? entity : row;
}

function isPlain(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** A `Collection`, or a column with `ref: true`. */
function isWrapped(value: unknown): value is Pick<Collection, 'isInitialized'> {
  return typeof (value as Partial<Collection> | null | undefined)?.isInitialized === 'function';
}
