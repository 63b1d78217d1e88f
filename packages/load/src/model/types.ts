// Here, `Models` is an ORM's models as the compiler sees them: for each name, its `columns` as a
// union, and its `relations` with the name of each one's target.

/** The model's name, for each GraphQL type that is not named after its model. */
export type ModelNames<Types, Models> = { readonly [Type in keyof Types]?: keyof Models };

/** A type's model at compile time: the one in `ModelNames`, the one with its name, or else any. */
export type ModelOf<Type, Models, Stated, Own = Type> = Type extends keyof Stated
  ? Stated[Type] & keyof Models
  : [Own & keyof Models] extends [never]
    ? keyof Models
    : Own & keyof Models;

// The compiler checks a path through one relation, and start-up checks the rest. All the paths
// through two would be too many for it in a large schema.

/** A column of the model, or of a related one. Where the model is not known, it is any string. */
export type ColumnPath<Models, Model> = [Model] extends [keyof Models]
  ? [keyof Models] extends [Model]
    ? string
    : ColumnsOf<Models[Model]> | Through<Models, RelationsOf<Models[Model]>, 'columns'>
  : never;

/** A relation of the model, or of a related one. */
export type RelationPath<Models, Model> = Model extends keyof Models
  ? keyof RelationsOf<Models[Model]> | Through<Models, RelationsOf<Models[Model]>, 'relations'>
  : never;

/** The paths that begin with one of the relations, and end in a column or in a relation. */
type Through<Models, Relations, End> = {
  [Name in keyof Relations & string]: `${Name}.${Rest<ValuesAt<Models, Relations[Name]>, End>}`;
}[keyof Relations & string];

type Rest<Target, End> =
  | (End extends 'columns' ? ColumnsOf<Target> : keyof RelationsOf<Target> & string)
  | `${keyof RelationsOf<Target> & string}.${string}`;

export type ColumnsOf<Model> = Model extends { columns: infer Columns extends string }
  ? Columns
  : never;

export type RelationsOf<Model> = Model extends { relations: infer Relations } ? Relations : never;

/** The keys of any member of a union. */
export type KeysOf<Union> = Union extends unknown ? keyof Union : never;

/** The values at a key, in those members of a union that have it. */
export type ValuesAt<Union, Key> = Union extends unknown ? Union[Key & keyof Union] : never;
