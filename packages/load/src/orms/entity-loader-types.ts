// The loader's types for an ORM whose models are classes. The user may list them as `Entities`, by
// name. Without that list any name compiles, and `attach` checks it.
import type { UntypedSelection } from '@graphql-selected/runtime';
import type { ModelOf } from '../model/types.js';
import type { Attachable, RootCalls, TypeOptions } from '../loader/types.js';
import type { IsListed, PropertyOf, RowIn } from './entity-types.js';

/**
 * One ORM's types, as functions of `this['entity']`, which is `unknown` without a list of entities:
 *
 * ```ts
 * interface TypeOrmTypes extends OrmTypes {
 *   readonly db: EntityManager;
 *   readonly condition: FindOptionsWhere<this['entity']>;
 * }
 * ```
 */
export interface OrmTypes {
  readonly entity: unknown;
  /** What a root call takes as `db`. */
  readonly db: unknown;
  readonly condition: unknown;
  /** What `visible` returns, which the ORM's own `find` must take. The default is `condition`. */
  readonly visible: unknown;
  /** The properties that every entity inherits from the ORM's base class. None by default. */
  readonly inherited: unknown;
}

export type EntityLoaderMapping<Types, Entities, Orm extends OrmTypes, Context, Stated> = {
  readonly [Type in keyof TypesOr<Types, Entities>]?: TypeOptions<
    TypesOr<Types, Entities>[Type],
    EntityModels<Entities, Orm>,
    EntityOf<Type, Entities, Stated>,
    IsListed<Entities> extends true ? Type : string,
    Context
  >;
};

export type EntityLoader<Types, Entities, Orm extends OrmTypes, Context, Stated> = Attachable & {
  readonly [Type in keyof TypesOr<Types, Entities>]: RootCalls<
    TypesOr<Types, Entities>[Type],
    EntityModels<Entities, Orm>,
    EntityOf<Type, Entities, Stated>,
    Orm['db'],
    Context
  >;
};

/** The bound of `Stated`: the entity of each GraphQL type whose name does not tell it. */
export type EntityNames<Types, Entities> = {
  readonly [Type in keyof TypesOr<Types, Entities>]?: EntityName<Entities>;
};

/** Without generated types, each entity is taken for a GraphQL type with any fields. */
type TypesOr<Types, Entities> = unknown extends Types
  ? Record<EntityName<Entities>, UntypedSelection>
  : Types;

type EntityName<Entities> = IsListed<Entities> extends true ? keyof Entities : string;

type EntityOf<Type, Entities, Stated> =
  IsListed<Entities> extends true ? ModelOf<Type, Entities, Stated> : string;

export type EntityModels<Entities, Orm extends OrmTypes> =
  IsListed<Entities> extends true
    ? { [Name in keyof Entities]: ListedModel<Entities[Name], Entities, Orm> }
    : Record<string, UnlistedModel<Orm>>;

interface UnlistedModel<Orm extends OrmTypes> {
  columns: string;
  relations: Record<string, string>;
  row: object;
  class: ClassOf<object>;
  condition: Orm['condition'];
  visible: Visible<Orm>;
  whereInputs: [];
}

interface ListedModel<Entity, Entities, Orm extends OrmTypes> {
  columns: ColumnIn<Entity, Exclude<OwnProperty<Entity, Orm>, RelationIn<Entity, Entities, Orm>>>;
  relations: { [Name in RelationIn<Entity, Entities, Orm>]: TargetOf<Entity[Name], Entities> };
  row: Entity & object;
  class: ClassOf<Entity>;
  condition: (Orm & { readonly entity: Entity })['condition'];
  visible: Visible<Orm & { readonly entity: Entity }>;
  whereInputs: [];
}

type ClassOf<Entity> = abstract new (...inputs: never[]) => Entity;

type Visible<Orm extends OrmTypes> = unknown extends Orm['visible']
  ? Orm['condition']
  : Orm['visible'];

type OwnProperty<Entity, Orm extends OrmTypes> = Exclude<
  PropertyOf<Entity>,
  keyof Orm['inherited']
>;

/** The properties that hold a listed entity. */
type RelationIn<Entity, Entities, Orm extends OrmTypes> = {
  [Name in OwnProperty<Entity, Orm>]: [TargetOf<Entity[Name], Entities>] extends [never]
    ? never
    : Name;
}[OwnProperty<Entity, Orm>];

/** An object may be an embedded one, whose columns are paths. `attach` checks them. */
type ColumnIn<Entity, Name> = Name extends keyof Entity & string
  ? Name | (NonNullable<Entity[Name]> extends Scalar ? never : `${Name}.${string}`)
  : never;

type Scalar = string | number | bigint | boolean | Date | Uint8Array;

/** The name of the entity that a property holds, alone or in a list, a promise or a reference. */
type TargetOf<Value, Entities> = unknown extends Value
  ? never
  : NonNullable<Value> extends Scalar
    ? never
    : NameOf<RowIn<NonNullable<Value>>, Entities>;

/** Property names are compared, not their types: that is cheap, and tells a class from its base. */
type NameOf<Row, Entities> = {
  [Name in keyof Entities]: [keyof Row, keyof Entities[Name]] extends [
    keyof Entities[Name],
    keyof Row,
  ]
    ? Name
    : never;
}[keyof Entities];
