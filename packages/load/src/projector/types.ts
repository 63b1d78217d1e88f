import type { Entry, InfoFor } from '@graphql-selected/runtime';
import type { ColumnPath, RelationPath } from '../model/types.js';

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
