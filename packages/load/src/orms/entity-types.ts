import type { ModelOf } from '../model/types.js';
import type { Project, TypeSettings } from '../projector/types.js';

// TypeORM, Sequelize and MikroORM do not put their models in their own types. The user may list
// them as `Entities`, by name. Without that list any name compiles, and start-up checks it.

/**
 * A projector's mapping. List a type or a field only if its name matches no model, column or
 * relation, or if its resolver reads other columns.
 */
export type EntityMapping<Types, Entities = unknown> = {
  readonly [Type in keyof Types]?: IsListed<Entities> extends true
    ? ForEntity<Types[Type], Entities, keyof Entities, Type>
    : { readonly model?: string } & TypeSettings<Types[Type], string, string>;
};

/** One function per GraphQL type, each with the same type of result. */
export type EntityProjector<Types, Entities, Result> = {
  readonly [Type in keyof Types]: Project<
    Types[Type],
    Result,
    IsListed<Entities> extends true ? PathIn<Entities[ModelOf<Type, Entities, unknown>]> : string
  >;
};

/** The ORM's own type may stand in the place of the list, as it does for Prisma and Drizzle. */
export type IsListed<Entities> = unknown extends Entities
  ? false
  : [Extract<Entities[keyof Entities], Method>] extends [never]
    ? true
    : false;

type ForEntity<Selection, Entities, Name, Type> = Name extends keyof Entities
  ? (Name extends Type ? { readonly model?: Name } : { readonly model: Name }) &
      TypeSettings<Selection, PathIn<Entities[Name]>, PathIn<Entities[Name]>>
  : never;

/** A property, or one of a property. The compiler follows one dot, and start-up the rest. */
type PathIn<Entity> = {
  [Name in PropertyOf<Entity>]: Name | Beneath<Name, RowIn<NonNullable<Entity[Name]>>>;
}[PropertyOf<Entity>];

type Beneath<Name extends string, Row> = Row extends object
  ? `${Name}.${PropertyOf<Row>}` | `${Name}.${PropertyOf<Row>}.${string}`
  : never;

export type PropertyOf<Entity> = {
  [Name in keyof Entity & string]: NonNullable<Entity[Name]> extends Method ? never : Name;
}[keyof Entity & string];

/** The entity in a list, a collection, a lazy relation's promise or a reference. */
export type RowIn<Value> = Value extends string | Date
  ? never
  : Value extends Iterable<infer Row> | PromiseLike<infer Row> | { unwrap(): infer Row }
    ? RowIn<NonNullable<Row>>
    : Value;

type Method = (...args: never[]) => unknown;
