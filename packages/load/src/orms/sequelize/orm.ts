// What the projector reads of Sequelize 6, whose own declarations leave some of it out.

export interface Sequelize {
  readonly models: Readonly<Record<string, Model>>;
}

export interface Model {
  new (): object;
  readonly name: string;
  readonly sequelize: Sequelize;
  readonly rawAttributes: Readonly<Record<string, Attribute>>;
  readonly primaryKeyAttributes: readonly string[];
  readonly associations: Readonly<Record<string, Association>>;
  readonly options: { readonly scopes?: Readonly<Record<string, Scope | (() => Scope)>> };
  /** Whether `scope()` or `unscoped()` made it. */
  readonly scoped?: boolean;
  /** The scope in force, which is the default scope unless the model is `scoped`. */
  readonly _scope?: Scope;
  /** Adds that scope's options to those that the include does not set. */
  _injectScope(include: Include): void;
  unscoped(): Model;
  findAll(options: object): Promise<Instance[]>;
}

export interface Scope {
  readonly attributes?: readonly unknown[] | { exclude?: readonly string[] };
  /** One or a list, each a name, a model, an association or an object of options. */
  readonly include?: unknown;
}

/** Sequelize's own copy of an include, while it prepares a query. */
export interface Include {
  /** The include above it, or else the options of the call, which have no parent. */
  readonly parent?: Include;
  readonly as: string;
  readonly include: readonly Include[];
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
  readonly type: { readonly key?: string; readonly fields?: readonly string[] };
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
  readonly through?: unknown;
  /** Given a list of instances, it loads for all, and gives the results by linking value. */
  get(instances: readonly Instance[], options: object): Promise<Record<string, unknown>>;
}

export interface Instance {
  readonly constructor: Model;
  get(attribute: string, options?: { raw: true }): unknown;
}
