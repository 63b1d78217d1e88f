// All that is used of Sequelize's private API, which has no public form for a scope in force, for
// the SQL of a `findAll`, or for an instance's change tracking. Nothing here changes a model, or an
// instance that the user holds.
import type { Row } from '../../loader/base/adapter.js';
import type {
  Attribute,
  FindOptions,
  Include,
  Instance,
  Model,
  Scope,
  SelectOptions,
  Sequelize,
} from './orm.js';

interface PrivateSequelize extends Sequelize {
  /** The version is 0 until the first connection. */
  readonly options: { readonly databaseVersion: string | 0 };
  readonly Sequelize: Sequelize['Sequelize'] & {
    readonly Utils: { mapOptionFieldNames(options: object, model: Model): { where: unknown } };
  };
}

interface QueryGenerator {
  selectQuery(table: unknown, options: object, model: Model): string;
  getQueryOrders(options: object, model: Model, isSubquery: false): { mainQueryOrder: string[] };
  quoteTable(table: unknown): string;
  escape(value: unknown, attribute: Attribute): string;
}

interface PrivateModel extends Model {
  readonly scoped?: boolean;
  readonly _scope?: Scope;
  readonly queryInterface: object;
  readonly queryGenerator: QueryGenerator;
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
  if (hasMethods(model, ['_injectScope', '_expandIncludeAll'])) return;
  throw new Error('graphql-selected needs Sequelize 6: this version applies scopes another way.');
}

export function checkQueryShape(model: Model): void {
  const { queryInterface, queryGenerator, sequelize } = model as PrivateModel;
  const isKnown =
    hasMethods(queryInterface, ['select']) &&
    hasMethods(queryGenerator, ['selectQuery', 'getQueryOrders', 'quoteTable', 'escape']) &&
    hasMethods(sequelize.Sequelize.Utils, ['mapOptionFieldNames']);
  if (!isKnown)
    throw new Error('The loader needs Sequelize 6: this version writes SQL another way.');
}

function hasMethods(owner: object | undefined, names: readonly string[]): boolean {
  return names.every((name) => owner && typeof Reflect.get(owner, name) === 'function');
}

/** The shape of an instance shows only in one that has been built, so the version stands for it. */
export function checkVersion({ Sequelize: { version } }: Sequelize): void {
  if (version?.startsWith('6.')) return;
  throw new Error(`The loader needs Sequelize 6, but this is version ${version ?? 'unknown'}.`);
}

/** The major and minor version of the server. They are 0 until Sequelize has connected. */
export function databaseVersionOf(sequelize: Sequelize): readonly [number, number] {
  const { databaseVersion } = (sequelize as PrivateSequelize).options;
  const [major = 0, minor = 0] = String(databaseVersion).split('.').map(Number);
  return [major, minor];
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

/** A subclass whose `findAll` calls `select` where it would write and run its statement. */
export function withSelect(
  model: Model,
  select: (options: SelectOptions) => Promise<Row[]>,
): Model {
  const value: unknown = Object.create((model as PrivateModel).queryInterface, {
    select: { value: (_model: Model, _table: unknown, options: SelectOptions) => select(options) },
  });
  return Object.defineProperty(model.unscoped(), 'queryInterface', { value });
}

/** The statement, with no semicolon. Sequelize notes in `options` what it needs to read the rows. */
export function writeSelect(model: Model, options: object): string {
  const { queryGenerator } = model as PrivateModel;
  const sql = queryGenerator.selectQuery(
    model.getTableName(),
    Object.assign(options, { model }),
    model,
  );
  return sql.replace(/;$/, '');
}

export function writeOrder(model: Model, order: readonly unknown[]): string[] {
  return (model as PrivateModel).queryGenerator.getQueryOrders({ order }, model, false)
    .mainQueryOrder;
}

export function quoteTable(model: Model): string {
  return (model as PrivateModel).queryGenerator.quoteTable(model.getTableName());
}

/** The value as SQL, as the attribute's type writes it. */
export function escapeAs(model: Model, attribute: Attribute, value: unknown): string {
  return (model as PrivateModel).queryGenerator.escape(value, attribute);
}

/** A copy of the condition, with the database's names in place of those of attributes. */
export function withFieldNames(model: Model, where: unknown): unknown {
  const { Utils } = (model.sequelize as PrivateSequelize).Sequelize;
  return Utils.mapOptionFieldNames({ where }, model).where;
}

/**
 * Runs a statement from `writeSelect`, and returns each instance with all that was selected for it.
 * Rows with the same value in the column `identity` are one instance, with several included rows.
 */
export async function selectInstances(
  model: Model,
  sql: string,
  options: object,
  identity: string | undefined,
): Promise<Map<Row, Row>> {
  let selected: Row[] = [];
  const builder = model.unscoped();
  builder.bulkBuild = (values, buildOptions) => {
    selected = values;
    return model.bulkBuild(values, buildOptions);
  };
  if (identity) Object.defineProperty(builder, 'primaryKeyAttributes', { value: [identity] });
  const rows = await model.sequelize.query(sql, { ...options, type: 'SELECT', model: builder });
  return new Map(rows.map((row, index) => [row, selected[index] as Row]));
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
