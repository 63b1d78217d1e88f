// Mongoose's models as the compiler sees them. The user may list them as `Models`, by name. Without
// that list any name compiles, and start-up checks it.
import type { UntypedSelection } from '@graphql-selected/runtime';
import type { ModelOf } from '../../model/types.js';

/** The Mongoose instance, or a connection. */
export interface HasModels {
  readonly models: object;
}

/** What runs a request's queries: a connection, or a session on the loader's own connection. */
export type Db = HasModels | { endSession(): unknown };

export interface HookOptions<Models> {
  /**
   * Whether a model's getters, `init` hooks and `post('find')` hooks hide or change anything. By
   * default they may, so every path loads for them, and counts read the documents. With `false`,
   * only the selected paths load and MongoDB counts. `true` keeps the default, without its warning.
   */
  readonly hooksHideData?: { readonly [Name in ModelName<Models>]?: boolean } | undefined;
}

export type ModelName<Models> = unknown extends Models ? string : keyof Models;

export type ModelFor<Type, Models, Stated> = unknown extends Models
  ? string
  : ModelOf<Type, Models, Stated>;

/** Without generated types, each model is taken for a GraphQL type with any fields. */
export type TypesOr<Types, Models> = unknown extends Types
  ? Record<ModelName<Models>, UntypedSelection>
  : Types;

export type ModelTypesOf<Types, Models> = unknown extends Models
  ? Record<string, UnlistedModel>
  : { [Name in keyof Models]: ListedModel<Types, Models, Name> };

interface UnlistedModel {
  columns: string;
  relations: Record<string, string>;
  row: object;
  class: { readonly modelName: string };
  condition: Record<string, unknown>;
  visible: Record<never, never>;
  whereInputs: [];
}

interface ListedModel<Types, Models, Name extends keyof Models> {
  columns: ColumnOf<Models[Name]>;
  /** A ref is typed as an id and a virtual is rarely typed, so any name may be a relation. */
  relations: ShownRelations<Types, Models, Name> & Record<string, keyof Models>;
  row: Models[Name] extends { hydrate(...inputs: never[]): infer Row } ? Row & object : object;
  class: Models[Name];
  condition: Condition<PathsOf<Models[Name]>>;
  /** Mongoose's own calls do not take `Condition`. */
  visible: Record<never, never>;
  whereInputs: [];
}

/** The compiler checks the first step of a path, and start-up the rest. */
export type ColumnOf<Model> =
  | {
      [Name in keyof PathsOf<Model> & string]:
        Name | (NonNullable<PathsOf<Model>[Name]> extends Scalar ? never : `${Name}.${string}`);
    }[keyof PathsOf<Model> & string]
  | 'id';

type Scalar = string | number | bigint | boolean | Date;

type PathsOf<Model> = Model extends { castObject(...inputs: never[]): infer Raw }
  ? Required<Raw> & ('_id' extends keyof Raw ? unknown : { _id: object })
  : Record<string, unknown>;

/** The model behind each field of the GraphQL type of the same name, told by the field's type. */
type ShownRelations<Types, Models, Name> = Name extends keyof Types
  ? {
      [
        Field in keyof Types[Name] as [TargetOf<Types, Models, Types[Name][Field]>] extends [never]
          ? never
          : Field
      ]-?: TargetOf<Types, Models, Types[Name][Field]>;
    }
  : unknown;

type TargetOf<Types, Models, Entries> =
  NonNullable<Entries> extends { readonly 0: { readonly fields: infer Selection extends object } }
    ? {
        [Name in keyof Types & keyof Models]: HaveSameKeys<Types[Name], Selection> extends true
          ? Name
          : never;
      }[keyof Types & keyof Models]
    : never;

type HaveSameKeys<One, Other> = [keyof One, keyof Other] extends [keyof Other, keyof One]
  ? true
  : false;

/** Mongoose's own type has another name in each version. */
type Condition<Paths> = { readonly [Name in keyof Paths]?: Match<Paths[Name]> | undefined } & {
  readonly $and?: readonly Condition<Paths>[] | undefined;
  readonly $or?: readonly Condition<Paths>[] | undefined;
  readonly $nor?: readonly Condition<Paths>[] | undefined;
  readonly $expr?: object;
  readonly $text?: object;
  readonly [path: `${string}.${string}`]: unknown;
};

type Match<Value> = Operand<Value> | Operators<Operand<Value>>;

/** Mongoose casts a string to an id or a date, and an array matches each of its items. */
type Operand<Value> =
  | null
  | (Value extends string
      ? Value | RegExp
      : Value extends number | boolean | null | undefined
        ? Value
        : Value extends readonly (infer Item)[]
          ? Value | Item | (Item extends number | boolean ? never : string)
          : Value | string);

type Operators<Value> = {
  readonly [Name in '$eq' | '$ne' | '$lt' | '$lte' | '$gt' | '$gte']?: Value | undefined;
} & {
  readonly [Name in '$in' | '$nin' | '$all']?: readonly Value[] | undefined;
} & { readonly [other: `$${string}`]: unknown };
