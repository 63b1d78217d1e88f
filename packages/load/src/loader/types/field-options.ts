// What a mapping may say of a field. It is a union with members for each relation that the field
// may follow, so that `where` and `orderBy` are typed for that relation's target. The members
// are intersections, which cost the compiler a fifth less than interfaces that extend each other.
import type { UntypedArgs } from '@graphql-selected/runtime';
import type {
  Column,
  ColumnPaths,
  Part,
  RelationPath,
  Relations,
  TargetOf,
  Where,
} from './models.js';
import type { PageSizes } from './options.js';
import type { FieldOrderBy, LooseOrderBy } from './order-by.js';

export type FieldOptions<
  Selection,
  Models,
  Name,
  Field extends keyof Selection,
  Context,
> = Declared<Models, Name> &
  (
    | OnModel<Models, Name, Field, Selection[Field], FieldInput<ArgsOf<Selection[Field]>, Context>>
    | OfField<Exclude<keyof Selection, RelationPath<Models, Name> | '$on' | '__typename'>>
  );

export interface FieldInput<Args, Context> {
  /** The arguments of this alias of the field. */
  readonly args: Args;
  readonly context: Context;
}

/** Null and `undefined` leave the default in force, so an absent argument can be passed on. */
export type Computed<Value, Input> = Value | ((input: Input) => Value | null | undefined);

type ArgsOf<Entries> =
  NonNullable<Entries> extends { readonly 0: { readonly args: infer Args } } ? Args : UntypedArgs;

type OnModel<Models, Name, Field, Entries, Input> = [
  Field & keyof Relations<Models, Name>,
] extends [never]
  ? Stored<Models, Name> | ByPath<Models, Name, RelationPath<Models, Name>, Entries, Input, unknown>
  : OnRelation<Models, Name, Field & string, TargetOf<Models, Name, Field>, Entries, Input>;

/** Where the compiler does not know the relations, any field counts as named after one. */
type OnRelation<Models, Name, Field extends string, Target, Entries, Input> =
  | Namesake<Models, Name, Target, Entries, Input>
  | ByPath<Models, Name, RelationPath<Models, Name>, Entries, Input, Target>
  | (string extends keyof Relations<Models, Name>
      ? RenamedColumn<Models, Name> | Total<Models, string, Target, Input>
      : Total<Models, Field, Target, Input>);

type ByPath<Models, Name, Path, Entries, Input, Inferred> = Path extends string
  ? OnPath<Models, Name, Path, TargetOf<Models, Name, Path>, Entries, Input, Inferred>
  : never;

/**
 * Each option of `Total` is optional, so a `where` alone fits it. On a field that is named after a
 * relation, that must not let a condition on another model compile.
 */
type OnPath<Models, Name, Path extends string, Target, Entries, Input, Inferred> =
  | Renamed<Models, Name, Path, Target, Entries, Input, Inferred>
  | (unknown extends Inferred
      ? Total<Models, Path, Target, Input>
      : Count<Models, Path, Target, Input, Inferred>);

/**
 * The compiler picks a member of a union by a `relation` that is given, but not by one that is left
 * out. It then infers the parameters of `where` only if all members agree on them. So on a field
 * that is named after a relation, they are inferred for that relation's target alone.
 */
type FieldWhere<Models, Target, Input, Inferred> = [Target] extends [Inferred]
  ? Where<Models, Target, Input, undefined>
  : Part<Models, Target, 'whereInputs'> extends []
    ? Where<Models, Target, Input, undefined>
    : NotInferred<Where<Models, Target, Input, undefined>>;

/** A function that is checked, but whose parameters are not inferred, since its overloads differ. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
type NotInferred<Checked> = Checked & (<_>(...inputs: never[]) => unknown);

/** For the same reason it works out `orderBy` for all members, so only the likely ones get every path. */
type RowsOrder<Models, Name, Path, Target, Entries, Inferred> = [Target] extends [Inferred]
  ? FieldOrderBy<Entries, Models, Name, Path, Target>
  : LooseOrderBy<Models, Target>;

interface Declared<Models, Name> {
  /** The columns that the field's resolver reads. `author.name` goes through a relation. */
  readonly columns?: ColumnPaths<Models, Name>;
  /** The codes of the warnings that this field would get for something that is meant. */
  readonly quiet?: readonly string[];
}

interface NoTotal extends NoAggregate {
  readonly count?: undefined;
  readonly exists?: undefined;
}

interface NoAggregate {
  readonly sum?: undefined;
  readonly avg?: undefined;
  readonly min?: undefined;
  readonly max?: undefined;
}

interface NoRows {
  readonly relation?: undefined;
  readonly orderBy?: undefined;
  readonly limit?: undefined;
}

type Stored<Models, Name> = NoTotal &
  NoRows & {
    /** The column that holds the field's value, if it has another name than the field. */
    readonly column?: Column<Models, Name>;
    readonly where?: undefined;
  };

/** For an ORM on which any name may be a relation's. */
type RenamedColumn<Models, Name> = Stored<Models, Name> & {
  readonly column: Column<Models, Name>;
};

type Filtered<Models, Target, Input, Inferred> = {
  /** A condition on the related rows, on top of their type's. `undefined` is no condition. */
  readonly where?: FieldWhere<Models, Target, Input, Inferred>;
  /** Lifts the ORM's own soft-delete filter, for these rows alone. */
  readonly withDeleted?: Computed<boolean, Input>;
  readonly column?: undefined;
};

type Rows<Models, Name, Path, Target, Entries, Input, Inferred> = Filtered<
  Models,
  Target,
  Input,
  Inferred
> &
  PageSizes &
  NoTotal & {
    /**
     * Each term is a column, a column through to-one relations, a count or aggregate field, or `edge.`
     * and a column of the join table. `-` makes it descending. The primary key breaks ties.
     *
     * @example
     * ```ts
     * orderBy: ['author.name', '-commentCount', { by: '-publishedAt', nulls: 'last' }]
     * ```
     */
    readonly orderBy?: Computed<RowsOrder<Models, Name, Path, Target, Entries, Inferred>, Input>;
    /** The most rows for each parent. On a page, it makes a numbered page, and obeys `maxPageSize`. */
    readonly limit?: Computed<number, Input>;
    /** How many rows of each parent to skip. */
    readonly offset?: Computed<number, Input>;
    /**
     * Returns a page's `first`, `after`, `last` and `before`, if they are not the field's arguments.
     *
     * @example
     * ```ts
     * feed: { relation: 'posts', args: ({ args }) => args.paging },
     * ```
     */
    readonly args?: (input: Input) => unknown;
  };

type Namesake<Models, Name, Target, Entries, Input> = Rows<
  Models,
  Name,
  never,
  Target,
  Entries,
  Input,
  Target
> & {
  readonly relation?: undefined;
};

type Renamed<Models, Name, Path, Target, Entries, Input, Inferred> = Rows<
  Models,
  Name,
  Path,
  Target,
  Entries,
  Input,
  Inferred
> & {
  /** The relation that holds the field's rows. `postTags.tag` goes through a join table. */
  readonly relation: Path;
};

type Count<Models, Path, Target, Input, Inferred> = Filtered<Models, Target, Input, Inferred> &
  NoRows &
  NoAggregate & {
    /** The to-many relation whose visible rows are counted. */
    readonly count: Path;
    readonly exists?: undefined;
  };

type Total<Models, Path extends string, Target, Input> = Filtered<Models, Target, Input, unknown> &
  NoRows & {
    /** The to-many relation whose visible rows are counted. */
    readonly count?: Path;
    /** The field is true if this relation has a visible row. */
    readonly exists?: Path;
    /** A column of a to-many relation, as in `posts.views`, to add up over its visible rows. */
    readonly sum?: `${Path}.${Column<Models, Target>}`;
    /** The average of such a column. */
    readonly avg?: `${Path}.${Column<Models, Target>}`;
    /** The least value of such a column. */
    readonly min?: `${Path}.${Column<Models, Target>}`;
    /** The greatest value of such a column. */
    readonly max?: `${Path}.${Column<Models, Target>}`;
  };

type OfField<Field> = NoRows & {
  /** The field whose rows are counted. */
  readonly count?: Field;
  /** This field is true if that field has a row. */
  readonly exists?: Field;
  /** A column of that field's rows, as in `feed.views`, to add up. */
  readonly sum?: ColumnOfField<Field>;
  readonly avg?: ColumnOfField<Field>;
  readonly min?: ColumnOfField<Field>;
  readonly max?: ColumnOfField<Field>;
  readonly where?: undefined;
  readonly column?: undefined;
};

/** Without generated types it would be any path, and so let every typo compile. */
type ColumnOfField<Field> = string extends Field ? never : `${Field & string}.${string}`;
