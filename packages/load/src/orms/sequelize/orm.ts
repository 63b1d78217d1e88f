// What the projector and the loader use of Sequelize 6, whose own declarations leave some of it out.
// Its private members are in internals.ts.
import type { Row } from '../../loader/base/adapter.js';

export interface Sequelize {
  readonly models: Readonly<Record<string, Model>>;
  /** The class, which spares this package an import. */
  readonly Sequelize: {
    readonly version?: string;
    readonly Op: Readonly<Record<Operator, symbol>>;
    readonly HasOne: new (source: Model, target: Model, options: object) => Association;
    readonly Model: abstract new () => Instance;
    readonly Transaction: abstract new () => object;
    readonly Utils: {
      /** The base class of what `where()`, `fn()`, `literal()` and the like return. */
      readonly SequelizeMethod: abstract new () => object;
      cloneDeep<Options>(options: Options): Options;
    };
    readonly EagerLoadingError: abstract new () => Error;
  };
  getDialect(): string;
  getQueryInterface(): { quoteIdentifier(name: string): string };
  /** It also writes the SQL of what `fn()`, `literal()` and the like return. */
  escape(value: unknown): string;
  query(sql: string, options: object): Promise<Row[]>;
  literal(sql: string): object;
  hasHook(name: string): boolean;
}

type Operator = 'and' | 'or' | 'in' | 'is' | 'not' | 'eq';

export interface Model {
  new (): object;
  readonly prototype: object;
  readonly name: string;
  readonly sequelize: Sequelize;
  readonly rawAttributes: Readonly<Record<string, Attribute>>;
  readonly primaryKeyAttributes: readonly string[];
  readonly associations: Readonly<Record<string, Association>>;
  readonly options: {
    readonly paranoid?: boolean;
    readonly timestamps?: boolean;
    readonly deletedAt?: string | boolean;
    readonly scopes?: Readonly<Record<string, Scope | (() => Scope)>>;
    readonly getterMethods?: Readonly<Record<string, unknown>>;
  };
  unscoped(): Model;
  getTableName(): unknown;
  findAll(options: object): Promise<(Row & Instance)[]>;
  build(values: object, options: object): Row & Instance;
  bulkBuild(values: Row[], options: { include?: Include[] | undefined }): Instance[];
  hasHook(name: string): boolean;
  runHooks(name: string, ...inputs: unknown[]): Promise<void>;
}

/** A scope or an include, once Sequelize has put its includes in their object form. */
export interface FindOptions {
  readonly attributes?: unknown[] | { readonly include?: unknown[] };
  readonly where?: unknown;
  readonly include?: readonly IncludeOptions[];
  readonly order?: unknown;
  readonly limit?: number | null;
  readonly paranoid?: boolean | undefined;
  readonly group?: unknown;
  readonly having?: unknown;
  // The rest are an include's alone.
  readonly required?: boolean;
  readonly separate?: boolean;
  readonly on?: unknown;
  readonly or?: boolean;
  readonly through?: FindOptions;
}

export interface IncludeOptions extends FindOptions {
  readonly model: Model;
  readonly as?: string;
  readonly association?: Association;
}

/** The options of a `findAll` once its hooks have run, as its statement is written from them. */
export interface SelectOptions {
  readonly attributes: readonly unknown[];
  readonly where?: unknown;
  readonly include?: readonly Include[];
  readonly order?: unknown;
  readonly limit?: number | null | undefined;
  readonly group?: unknown;
  readonly replacements?: unknown;
  readonly bind?: unknown;
  /** Whether a list is joined, so that the statement has a row for each of its rows. */
  readonly hasMultiAssociation?: boolean;
}

export interface Scope {
  readonly attributes?: readonly unknown[] | { exclude?: readonly string[] };
  /** One or a list, each a name, a model, an association or an object of options. */
  readonly include?: unknown;
  readonly where?: unknown;
  readonly order?: unknown;
  readonly limit?: unknown;
}

/** Sequelize's own copy of an include, while it prepares a query. */
export interface Include {
  /** The include above it, or else the options of the call, which have no parent. */
  readonly parent?: Include;
  readonly as: string;
  readonly include?: readonly Include[];
  association: Association;
  model: Model;
  attributes: unknown[];
  /** The attributes by the model's names, which rows are built with. A `raw` query has none. */
  originalAttributes?: unknown[];
  where?: object | undefined;
  required?: boolean | undefined;
  paranoid?: boolean | undefined;
  separate?: boolean;
  rejectOnEmpty?: boolean;
}

export interface Attribute {
  /** A virtual attribute may list the `fields` that its getter reads. */
  readonly type: {
    readonly key?: string;
    readonly fields?: readonly string[];
    readonly options?: { readonly length?: unknown };
  };
  /** The column's name in the database. */
  readonly field: string;
  readonly allowNull?: boolean;
  readonly defaultValue?: unknown;
  readonly primaryKey?: boolean;
  /** Those of an enum. */
  readonly values?: readonly string[];
  readonly get?: unknown;
}

export interface Association {
  readonly associationType: 'BelongsTo' | 'HasOne' | 'HasMany' | 'BelongsToMany';
  readonly as: string;
  readonly source: Model;
  readonly target: Model;
  readonly foreignKey: string;
  readonly sourceKey: string;
  readonly targetKey: string;
  readonly isAliased: boolean;
  readonly isMultiAssociation?: boolean;
  /** A condition on the target's rows. */
  readonly scope?: object;
  readonly through?: { readonly model: Model; readonly scope?: object };
  /** The join table's foreign key to the target. */
  readonly otherKey: string;
  /** Given a list of instances, it loads for all, and gives the results by linking value. */
  get(instances: readonly Instance[], options: object): Promise<Record<string, unknown>>;
}

export interface Instance {
  readonly constructor: Model;
  readonly dataValues: Record<string, unknown>;
  get(attribute: string, options?: { raw: true }): unknown;
}
