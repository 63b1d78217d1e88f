import type { Entry, InfoFor } from '@graphql-selected/runtime';

/**
 * The last argument of `createProjector`.
 *
 * @example
 * ```ts
 * createProjector<SelectedTypes, typeof prisma>(prisma, mapping, { strict: true, maxDepth: 5 });
 * ```
 */
export interface ProjectorOptions {
  /** Whether a field that would load every column is an error instead. The default is `false`. */
  readonly strict?: boolean | undefined;
  /**
   * The maximum depth of nested relations. A deeper query fails with `SELECTION_TOO_LARGE`. The
   * default is 10.
   */
  readonly maxDepth?: number | undefined;
  /** The maximum number of fields in one projection. The default is 100,000. */
  readonly maxFields?: number | undefined;
}

/**
 * A projector's function for one type, such as `project.User`. It returns the options for your
 * query.
 *
 * @param source - The resolver's `info`, a selection, entries, or `undefined` to load only the key.
 * @param also - Columns that the calling resolver reads itself, to sort or group by.
 *
 * @example
 * ```ts
 * project.Post(connectionNodes(selectionOf(info)), { columns: ['publishedAt'] });
 * ```
 */
export type Project<Selection, Result, Column = string> = (
  source: InfoFor<Selection> | Selection | readonly Entry<Selection, unknown>[] | undefined,
  also?: { readonly columns: readonly Column[] },
) => Result;

// Below, `Models` is an ORM's models as the compiler sees them: for each name, its `columns` as a
// union, and its `relations` with the name of each one's target.

/** The model's name, for each GraphQL type that is not named after its model. */
export type ModelNames<Types, Models> = { readonly [Type in keyof Types]?: keyof Models };

/** A type's model at compile time: the one in `ModelNames`, the one with its name, or else any. */
export type ModelOf<Type, Models, Stated, Own = Type> = Type extends keyof Stated
  ? Stated[Type] & keyof Models
  : [Own & keyof Models] extends [never]
    ? keyof Models
    : Own & keyof Models;

/** A type's settings in the mapping, for each of the models that it may map to. */
export type TypeMapping<Selection, Models, Model, Own> = Model extends keyof Models
  ? (Model extends Own ? { readonly model?: Model } : { readonly model: Model }) &
      ModelSettings<Selection, Models, Model>
  : never;

/** An interface, so that the compiler lists the paths of only the models that a mapping names. */
interface ModelSettings<Selection, Models, Model> {
  /** The columns that are always loaded. The default is the primary key. */
  readonly key?: ColumnPath<Models, Model> | readonly ColumnPath<Models, Model>[];
  /**
   * The fields whose name matches no column or relation, or whose resolver reads other columns.
   * Under `__typename`, list the columns that `__resolveType` reads.
   */
  readonly fields?: Declarations<Selection, ColumnPath<Models, Model>, RelationPath<Models, Model>>;
}

export interface TypeSettings<Selection, Column, Relation> {
  /** The columns that are always loaded. The default is the primary key. */
  readonly key?: Column | readonly Column[];
  /**
   * The fields whose name matches no column or relation, or whose resolver reads other columns.
   * Under `__typename`, list the columns that `__resolveType` reads.
   */
  readonly fields?: Declarations<Selection, Column, Relation>;
}

type Declarations<Selection, Column, Relation> = {
  readonly [Field in Exclude<keyof Selection, '$on'>]?: Declaration<Column, Relation>;
};

type Declaration<Column, Relation> =
  | {
      /** The columns that the field's resolver reads. `author.name` goes through a relation. */
      readonly columns: readonly Column[];
      readonly relation?: Relation;
    }
  | {
      /** The relation that holds the field's rows. `postTags.tag` goes through a join table. */
      readonly relation: Relation;
      readonly columns?: readonly Column[];
    };

// The compiler checks a path through one relation, and start-up checks the rest. All the paths
// through two would be too many for it in a large schema.

/** A column of the model, or of a related one. Where the model is not known, it is any string. */
export type ColumnPath<Models, Model> = [Model] extends [keyof Models]
  ? [keyof Models] extends [Model]
    ? string
    : ColumnsOf<Models[Model]> | Through<Models, RelationsOf<Models[Model]>, 'columns'>
  : never;

/** A relation of the model, or of a related one. */
type RelationPath<Models, Model> = Model extends keyof Models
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
