// What the projector reads of Sequelize 6, whose own declarations leave some of it out.

export interface Sequelize {
  readonly models: Readonly<Record<string, Model>>;
  readonly constructor: { readonly HasMany: { readonly prototype: object } };
}

export interface Model {
  readonly name: string;
  readonly sequelize: Sequelize;
  readonly rawAttributes: Readonly<Record<string, Attribute>>;
  readonly primaryKeyAttributes: readonly string[];
  readonly associations: Readonly<Record<string, Association>>;
  /** The default scope. */
  readonly _scope?: { readonly attributes?: readonly unknown[] | { exclude?: readonly string[] } };
  unscoped(): Model;
  findAll(options: object): Promise<Instance[]>;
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
  readonly isMultiAssociation?: boolean;
  readonly through?: unknown;
  /** Given a list of instances, it loads for all, and gives the results by linking value. */
  get(instances: readonly Instance[], options: object): Promise<Record<string, unknown>>;
}

export interface Instance {
  readonly constructor: Model;
  get(attribute: string, options?: { raw: true }): unknown;
}
