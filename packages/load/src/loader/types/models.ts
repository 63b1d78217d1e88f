// Looks up one model's columns, relations and conditions in an ORM's `Models`.
import type { ColumnPath, ValuesAt } from '../../model/types.js';

/** One model of an ORM. */
export interface ModelTypes {
  readonly columns: string;
  /** The name of each relation's target. */
  readonly relations: object;
  /** What a root call returns for each row. */
  readonly row: object;
  /** What `model` takes in place of the name, on an ORM whose models are classes. */
  readonly class?: object;
  /** The ORM's own condition on its rows. */
  readonly condition: unknown;
  /** What `visible` returns, if the ORM's own calls do not take every `condition`. */
  readonly visible?: unknown;
  /** What a `where` function takes before its input: the table on Drizzle, and otherwise nothing. */
  readonly whereInputs: unknown[];
}

// Some types here and in order-by.ts are conditional only because the compiler caches those.

/** One part of a model's types. */
export type Part<Models, Name, Key extends keyof ModelTypes> = Name extends keyof Models
  ? Models[Name][Key & keyof Models[Name]]
  : never;

export type Column<Models, Name> = Name extends unknown
  ? Part<Models, Name, 'columns'> & string
  : never;

/** The compiler works out an array's items on first use, if the array has an alias of its own. */
export type ColumnPaths<Models, Name> = readonly ColumnPath<Models, Name>[];

export type Relations<Models, Name> = Part<Models, Name, 'relations'>;

export type RelationName<Models, Name> = keyof Relations<Models, Name> & string;

/** A relation, or one of a related model. */
export type RelationPath<Models, Name> = {
  [Key in RelationName<Models, Name>]:
    Key | `${Key}.${RelationName<Models, Relations<Models, Name>[Key]>}`;
}[RelationName<Models, Name>];

/** The name of the model that a path of relations leads to. */
export type TargetOf<Models, Name, Path> = Path extends `${infer First}.${infer Rest}`
  ? TargetOf<Models, TargetOf<Models, Name, First>, Rest>
  : ValuesAt<Part<Models, Name, 'relations'>, Path>;

/** A function that returns a condition, or a promise of one. `None` is what stands for none. */
export type Where<Models, Name, Input, None> = (
  ...inputs: [...WhereInputs<Models, Name>, input: Input]
) => OrPromise<Part<Models, Name, 'condition'> | None>;

type OrPromise<Value> = Value | PromiseLike<Value>;

type WhereInputs<Models, Name> =
  Part<Models, Name, 'whereInputs'> extends infer Inputs extends unknown[] ? Inputs : never;

export interface WithContext<Context> {
  /** The resolver's own. What is read ahead serves only the resolvers that get this same object. */
  readonly context: Context;
}
