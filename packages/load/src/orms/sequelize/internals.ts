// All that is used of Sequelize's private API, which has no public form for a scope in force or for
// an instance's change tracking. Nothing here changes a model, or an instance that the user holds.
import type { Row } from '../../loader/base/adapter.js';
import type { FindOptions, Include, Instance, Model, Scope, Sequelize } from './orm.js';

interface PrivateModel extends Model {
  readonly scoped?: boolean;
  readonly _scope?: Scope;
  readonly uniqueKeys: Readonly<Record<string, { readonly fields: readonly string[] }>>;
  _injectScope(options: Include | FindOptions): void;
  _expandIncludeAll(options: FindOptions): void;
}

interface PrivateInstance extends Instance {
  readonly _previousDataValues: Row;
  readonly _changed: ReadonlySet<string>;
  /** `toJSON` calls only the getters of these attributes. */
  readonly _options: { readonly attributes?: readonly string[] | undefined };
}

export function checkModelShape(model: Model): void {
  const methods = ['_injectScope', '_expandIncludeAll'];
  if (methods.every((name) => typeof Reflect.get(model, name) === 'function')) return;
  throw new Error('graphql-selected needs Sequelize 6: this version applies scopes another way.');
}

/** The shape of an instance shows only in one that has been built, so the version stands for it. */
export function checkVersion({ Sequelize: { version } }: Sequelize): void {
  if (version?.startsWith('6.')) return;
  throw new Error(`The loader needs Sequelize 6, but this is version ${version ?? 'unknown'}.`);
}

/** Whether `scope()` or `unscoped()` made the model. */
export function isScoped(model: Model | undefined): model is Model {
  return (model as PrivateModel | undefined)?.scoped === true;
}

/** The scope in force, which is the default scope unless the model `isScoped`. */
export function scopeOf(model: Model): Scope {
  return (model as PrivateModel)._scope ?? {};
}

/** Adds the options of the scope in force to those that `options` does not set. */
export function mergeScopeInto(options: Include | FindOptions, model: Model): void {
  (model as PrivateModel)._injectScope(options);
}

/** Replaces each `{ all }` with the includes that it stands for. */
export function expandIncludeAll(options: FindOptions, model: Model): void {
  (model as PrivateModel)._expandIncludeAll(options);
}

/**
 * A subclass, like those of `Model.scope()`, for use in an include. Where Sequelize would merge the
 * model's scope into its own copy of that include, it calls `merge` instead.
 */
export function withScopeMerger(model: Model, merge: (include: Include) => void): Model {
  class Subclass extends model {
    static readonly scoped = true;
    static _injectScope(include: Include): void {
      merge(include);
    }
  }
  return Object.defineProperty(Subclass, 'name', { value: model.name });
}

/** The database's names for the columns of each unique constraint. */
export function uniqueKeysOf(model: Model): (readonly string[])[] {
  return Object.values((model as PrivateModel).uniqueKeys).map(({ fields }) => fields);
}

/**
 * A copy with more own properties, and with more columns, which count as loaded and not as changed.
 * It is built by the class, so it has private fields and bound methods of its own.
 */
export function copyInstance(row: Instance, columns: Row, properties: Row = {}): Row & Instance {
  const { dataValues, _previousDataValues, _changed, _options } = row as PrivateInstance;
  const attributes = _options.attributes && [..._options.attributes, ...Object.keys(columns)];
  const all: Row = {
    ...row,
    dataValues: { ...dataValues, ...columns },
    _previousDataValues: { ..._previousDataValues, ...columns },
    _changed: new Set(_changed),
    _options: { ..._options, attributes },
    ...properties,
  };
  const copy = emptyInstance(row.constructor);
  for (const [name, value] of Object.entries(all)) {
    if (typeof value === 'function' && Object.hasOwn(copy, name)) continue;
    // An assignment would call the setter of an attribute with the same name.
    const descriptor = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(copy, name, descriptor);
  }
  return copy;
}

/** It has no default values, since it stands for a stored row. */
export function emptyInstance(model: Model): Row & Instance {
  return model.build({}, { isNewRecord: false, raw: true });
}

/** For a value that the loader selected for itself, on an instance that it has just read. */
export function removeValue(row: Instance, name: string): void {
  Reflect.deleteProperty(row.dataValues, name);
  Reflect.deleteProperty((row as PrivateInstance)._previousDataValues, name);
}
