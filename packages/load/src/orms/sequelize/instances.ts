// Reads and copies instances, which keep their columns in `dataValues`, behind getters.
import type { Model as CoreModel } from '../../core/model.js';
import type { Row, RowAccess } from '../../loader/base/adapter.js';
import { PLAIN_ROWS } from '../../loader/base/rows.js';
import { isPlain } from './conditions.js';
import type { Instance, Model, Sequelize } from './orm.js';

const storedColumns = new WeakMap<CoreModel, Map<string, readonly string[]>>();

/** What must be in `dataValues` for the attribute to have its true value. */
export function storedColumnsFor(model: Model, core: CoreModel, name: string): readonly string[] {
  let byName = storedColumns.get(core);
  if (!byName) storedColumns.set(core, (byName = new Map<string, readonly string[]>()));
  let columns = byName.get(name);
  if (!columns) byName.set(name, (columns = findStoredColumns(model, core, name)));
  return columns;
}

function findStoredColumns(model: Model, core: CoreModel, name: string): string[] {
  const needed = new Set([name]);
  // A set's iterator also visits what is added on the way.
  for (const one of needed) {
    // A virtual attribute lists what its getter reads. A column's getter may read anything.
    const reads = sourcesOf(model, one) ?? (hasGetter(model, one) ? core.columns : []);
    for (const column of reads) needed.add(column);
  }
  const isStored = (one: string): boolean => core.columns.has(one) || core.hidden.has(one);
  return [...needed].filter((one) => isStored(one) && !sourcesOf(model, one));
}

/** The attributes that a virtual one is computed from. There are none if SQL computes it. */
function sourcesOf({ rawAttributes }: Model, name: string): readonly string[] | undefined {
  const { key, fields = [] } = rawAttributes[name]?.type ?? {};
  const areAttributes = fields.every((field) => typeof field === 'string' && field in rawAttributes);
  return key === 'VIRTUAL' && fields.length && areAttributes ? fields : undefined;
}

function hasGetter({ rawAttributes, options }: Model, name: string): boolean {
  return Boolean(rawAttributes[name]?.get ?? options.getterMethods?.[name]);
}

export function rowAccess(sequelize: Sequelize): Partial<RowAccess> {
  const isInstance = (row: Row): row is Row & Instance => row instanceof sequelize.Sequelize.Model;
  return {
    holds(row, column, core) {
      if (!isInstance(row)) return row[column] !== undefined;
      for (const name of storedColumnsFor(row.constructor, core, column)) {
        if (row.dataValues[name] === undefined) return false;
      }
      return true;
    },
    // A getter's result is not what the database compares.
    read: (row, column) => (isInstance(row) ? row.dataValues[column] : row[column]),
    withColumns(row, reloaded, columns, core) {
      if (isInstance(reloaded) && isInstance(row)) return completeInstance(row, reloaded);
      if (isInstance(reloaded) && isPlain(row)) return toInstance(row, reloaded);
      return PLAIN_ROWS.withColumns(row, reloaded, columns, core);
    },
    withValues(row, values, core) {
      if (!isInstance(row)) return PLAIN_ROWS.withValues(row, values, core);
      const copy = copyInstance(row, values);
      // Sequelize keeps an included association in both places, so `get('posts')` works.
      for (const name of Object.keys(values)) {
        if (!core.columns.has(name) && !core.hidden.has(name)) copy.dataValues[name] = values[name];
      }
      return copy;
    },
  };
}

/** The instance's own values and unsaved changes are kept. */
function completeInstance(row: Instance, reloaded: Instance): Row {
  const [own, loaded = []] = [row._options.attributes, reloaded._options.attributes];
  const attributes = own && [...own, ...loaded];
  const copy = copyInstance(row, { _options: { ...row._options, attributes } });
  for (const [name, value] of Object.entries(reloaded.dataValues)) {
    if (copy.dataValues[name] !== undefined) continue;
    copy.dataValues[name] = copy._previousDataValues[name] = value;
  }
  return copy;
}

/** A bare `{ id }` becomes an instance, so that the model's getters and methods work on it. */
function toInstance(row: Row, reloaded: Instance): Row {
  const model = reloaded.constructor;
  const given = Object.entries(row).filter(([, value]) => value !== undefined);
  const isColumn = (name: string): boolean => name in model.rawAttributes && !hasGetter(model, name);
  // The user's value is shown as it is, and does not pass through a getter again.
  const copy = copyInstance(reloaded, Object.fromEntries(given.filter(([name]) => !isColumn(name))));
  for (const [name, value] of given) {
    if (isColumn(name)) copy.dataValues[name] = copy._previousDataValues[name] = value;
  }
  return copy;
}

/** The copy is built by the class, so it has the private fields and bound methods of its own. */
function copyInstance(row: Instance, properties: Row): Row & Instance {
  const copy = row.constructor.build({}, { isNewRecord: false, raw: true }) as Row & Instance;
  const all: Row = {
    ...row,
    dataValues: { ...row.dataValues },
    _previousDataValues: { ...row._previousDataValues },
    _changed: new Set(row._changed),
    ...properties,
  };
  for (const [name, value] of Object.entries(all)) {
    if (typeof value === 'function' && Object.hasOwn(copy, name)) continue;
    // An assignment would call the setter of an attribute with the same name.
    Object.defineProperty(copy, name, { value, writable: true, enumerable: true, configurable: true });
  }
  return copy;
}
