// Reads and copies instances, which keep their columns in `dataValues`, behind getters.
import type { Model as CoreModel } from '../../../model/model.js';
import type { Row, RowAccess } from '../../../loader/base/adapter.js';
import { PLAIN_ROWS } from '../../../loader/base/rows.js';
import { isPlain } from './conditions.js';
import { copyInstance, emptyInstance } from '../internals.js';
import type { Association, Instance, Model, Sequelize } from '../orm.js';
import { hasOwnRules } from './scoped-models.js';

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
  return [...needed].filter((one) => isAttribute(core, one) && !sourcesOf(model, one));
}

/** The attributes that a virtual one is computed from. There are none if SQL computes it. */
function sourcesOf({ rawAttributes }: Model, name: string): readonly string[] | undefined {
  const { key, fields = [] } = rawAttributes[name]?.type ?? {};
  const areAttributes = fields.every(
    (field) => typeof field === 'string' && field in rawAttributes,
  );
  return key === 'VIRTUAL' && fields.length && areAttributes ? fields : undefined;
}

function isAttribute({ columns, hidden }: CoreModel, name: string): boolean {
  return columns.has(name) || hidden.has(name);
}

function hasGetter({ rawAttributes, options }: Model, name: string): boolean {
  return Boolean(rawAttributes[name]?.get ?? options.getterMethods?.[name]);
}

export function rowAccess(sequelize: Sequelize): Partial<RowAccess> {
  const isInstance = (row: Row): row is Row & Instance => row instanceof sequelize.Sequelize.Model;
  const holds: RowAccess['holds'] = (row, column, core) => {
    if (!isInstance(row)) return row[column] !== undefined;
    for (const name of storedColumnsFor(row.constructor, core, column)) {
      if (row.dataValues[name] === undefined) return false;
    }
    return true;
  };
  return {
    holds,
    // A getter's result is not what the database compares.
    read: (row, column) => (isInstance(row) ? row.dataValues[column] : row[column]),
    // An include runs no hook, and may have switched off a scope or `paranoid`.
    readRelation(row, relation, core) {
      const related = PLAIN_ROWS.readRelation(row, relation, core);
      if (related === undefined) return undefined;
      const association = sequelize.models[core.name]?.associations[relation.name] as Association;
      return canHideRows(association) ? undefined : related;
    },
    withColumns(row, reloaded, columns, core) {
      if (isInstance(reloaded) && isInstance(row)) {
        // A column that is not held may have a value, and lack only what its getter reads.
        const stale = columns.filter((column) => holds(row, column, core));
        return completeInstance(row, reloaded, stale);
      }
      if (isInstance(reloaded) && isPlain(row)) return toInstance(row, reloaded);
      return PLAIN_ROWS.withColumns(row, reloaded, columns, core);
    },
    withValues(row, values, core) {
      if (!isInstance(row)) return PLAIN_ROWS.withValues(row, values, core);
      const copy = copyInstance(row, {}, values);
      // Sequelize keeps an included association in both places, so `get('posts')` works.
      for (const name of Object.keys(values)) {
        if (!isAttribute(core, name)) copy.dataValues[name] = values[name];
      }
      return copy;
    },
  };
}

/**
 * Returns a function that makes an instance of a plain row, such as one from `raw: true`, if it
 * lacks a virtual attribute, a getter or a method of the model.
 */
export function completeRow(
  model: Model,
  core: CoreModel,
  names: readonly string[],
): ((row: Row) => Row) | undefined {
  const derived = names.filter((name) => name in model.prototype && !isAttribute(core, name));
  if (!derived.length) return undefined;
  return (row) =>
    isPlain(row) && derived.some((name) => row[name] === undefined)
      ? toInstance(row, emptyInstance(model))
      : row;
}

function canHideRows({ target, through }: Association): boolean {
  return hasOwnRules(target) || (through !== undefined && hasOwnRules(through.model));
}

/** The instance's own values and unsaved changes are kept, except those that are `stale`. */
function completeInstance(row: Instance, reloaded: Instance, stale: readonly string[]): Row {
  const missing = Object.entries(reloaded.dataValues).filter(
    ([name]) => row.dataValues[name] === undefined || stale.includes(name),
  );
  return copyInstance(row, Object.fromEntries(missing));
}

/** A bare `{ id }` becomes an instance, so that the model's getters and methods work on it. */
function toInstance(row: Row, reloaded: Instance): Row {
  const model = reloaded.constructor;
  const columns: Row = {};
  const properties: Row = {};
  for (const [name, value] of Object.entries(row)) {
    if (value === undefined) continue;
    const isColumn = Object.hasOwn(model.rawAttributes, name);
    // The user's value is shown as it is. It may have been through the getter already.
    const isShadowed = !isColumn || hasGetter(model, name);
    if (isShadowed) properties[name] = value;
    if (isColumn && !(isShadowed && name in reloaded.dataValues)) columns[name] = value;
  }
  return copyInstance(reloaded, columns, properties);
}
