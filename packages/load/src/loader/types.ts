// The loader as the compiler sees it. Each subpath supplies `Models`: a `ModelTypes` for each name.
// Everything is a mapped type or an interface, so only what a program mentions is worked out.
import type { InfoFor, UntypedArgs } from '@graphql-selected/runtime';
import type { GraphQLResolveInfo, GraphQLSchema } from 'graphql';
import type { ColumnPath } from '../model/types.js';
import type { PageSizes } from './plan/mapping.js';
import type { AttachOptions } from './plan/plan-schema.js';
import type { RequestLimits } from './read/budget.js';
import type { Page } from './read/read-pages.js';

/** One model of an ORM. */
export interface ModelTypes {
  readonly columns: string;
  /** The name of each relation's target. */
  readonly relations: object;
  /** What a root call returns for each row. */
  readonly row: object;
  /** The ORM's own condition on its rows. */
  readonly condition: unknown;
  /** What a `where` function takes before its input: the table on Drizzle, and otherwise nothing. */
  readonly whereInputs: unknown[];
}

/**
 * The last argument of `createLoader`.
 *
 * @example
 * ```ts
 * createLoader<SelectedTypes, typeof prisma, Context>(prisma, mapping, {
 *   db: ({ context }) => context.transaction,
 *   onDatabaseError: (error) => console.error(error),
 * });
 * ```
 */
export interface LoaderOptions<Db, Context> extends RequestLimits, PageSizes {
  /** Returns the request's own client, transaction or entity manager. It is called once per request. */
  readonly db?: ((input: { readonly context: Context }) => Db | PromiseLike<Db>) | undefined;
  /** Gets the ORM's error, with its SQL, when a statement fails. The client's error has no SQL. */
  readonly onDatabaseError?: ((error: unknown, context: Context) => void) | undefined;
  /** Whether `attach` refuses a field that would load every column. The default is `false`. */
  readonly strict?: boolean | undefined;
}

export interface Attachable {
  /**
   * Returns a new schema, in which each field of a mapped type gets a parent that holds what the
   * field needs. It throws one error that lists every problem in the mapping.
   *
   * @example
   * ```ts
   * const schema = loader.attach(makeExecutableSchema({ typeDefs, resolvers }));
   * ```
   */
  attach(schema: GraphQLSchema, options?: AttachOptions): GraphQLSchema;
}

/** What a mapping may say of a type, for each model that it may map to. `false` leaves it alone. */
export type TypeOptions<Selection, Models, Name, Own, Context> =
  | false
  | (Name extends keyof Models
      ? (Name extends Own ? { readonly model?: Name } : { readonly model: Name }) &
          ModelOptions<Selection, Models, Name, Context>
      : never);

interface ModelOptions<Selection, Models, Name, Context> {
  /** Columns that are always loaded. For a model with no primary key, they serve as one. */
  readonly key?: Column<Models, Name> | readonly Column<Models, Name>[];
  /** The condition that every row of this type must meet, wherever the loader reads it. */
  readonly where?: Where<Models, Name, { readonly context: Context }, never>;
  /** Which rows are of this type, where several types share a table: `{ kind: 'video' }`. */
  readonly when?: { readonly [Key in Column<Models, Name>]?: unknown };
  /** The order of every list of this type that gives none of its own. */
  readonly orderBy?: Computed<OrderBy<Models, Name>, Input<UntypedArgs, Context>>;
  /** The fields that need more than their name. `__typename` is what `__resolveType` reads. */
  readonly fields?: {
    readonly [Field in Exclude<keyof Selection, '$on'>]?:
      | true
      | FieldOptions<
          Models,
          Name,
          Field,
          Input<ArgsOf<Selection[Field]>, Context>,
          keyof Selection
        >;
  };
}

type FieldOptions<Models, Name, Field, FieldInput, Fields> =
  | ([Field & keyof Relations<Models, Name>] extends [never]
      ? | ColumnsOnly<Models, Name>
        | ByPath<Models, Name, RelationPath<Models, Name>, FieldInput, unknown>
      : | Namesake<Models, Name, TargetOf<Models, Name, Field>, FieldInput>
        | ByPath<
            Models,
            Name,
            RelationPath<Models, Name>,
            FieldInput,
            TargetOf<Models, Name, Field>
          >)
  | CountOfField<Models, Name, Exclude<Fields, RelationPath<Models, Name> | '$on' | '__typename'>>;

type ByPath<Models, Name, Path, FieldInput, Inferred> = Path extends string
  ? OnPath<Models, Name, Path, TargetOf<Models, Name, Path>, FieldInput, Inferred>
  : never;

type OnPath<Models, Name, Path, Target, FieldInput, Inferred> =
  | Renamed<Models, Name, Path, Target, FieldInput, Inferred>
  | Count<Models, Name, Path, Target, FieldInput, Inferred>;

/**
 * The compiler picks a member of a union by a `relation` that is given, but not by one that is left
 * out. It then infers the parameters of `where` only if all members agree on them. So on a field
 * that is named after a relation, they are inferred for that relation's target alone.
 */
type FieldWhere<Models, Target, FieldInput, Inferred> = [Target] extends [Inferred]
  ? Where<Models, Target, FieldInput, undefined>
  : Part<Models, Target, 'whereInputs'> extends []
    ? Where<Models, Target, FieldInput, undefined>
    : NotInferred<Where<Models, Target, FieldInput, undefined>>;

/** A function that is checked, but whose parameters are not inferred, since its overloads differ. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
type NotInferred<Checked> = Checked & (<_>(...inputs: never[]) => unknown);

interface Declared<Models, Name> {
  /** The columns that the field's resolver reads. `author.name` goes through a relation. */
  readonly columns?: readonly ColumnPath<Models, Name>[];
}

interface ColumnsOnly<Models, Name> extends Declared<Models, Name> {
  readonly relation?: undefined;
  readonly count?: undefined;
  readonly where?: undefined;
  readonly orderBy?: undefined;
  readonly limit?: undefined;
}

interface Rows<Models, Name, Target, FieldInput, Inferred>
  extends Declared<Models, Name>, PageSizes {
  /** A condition on this field's rows, on top of their type's. `undefined` is no condition. */
  readonly where?: FieldWhere<Models, Target, FieldInput, Inferred>;
  /** Column names, with `-` for descending. The primary key breaks ties. */
  readonly orderBy?: Computed<OrderBy<Models, Target>, FieldInput>;
  /** The most rows for each parent. */
  readonly limit?: Computed<number, FieldInput>;
  /** How many rows of each parent to skip. */
  readonly offset?: Computed<number, FieldInput>;
  readonly count?: undefined;
}

interface Namesake<Models, Name, Target, FieldInput> extends Rows<
  Models,
  Name,
  Target,
  FieldInput,
  Target
> {
  readonly relation?: undefined;
}

interface Renamed<Models, Name, Path, Target, FieldInput, Inferred> extends Rows<
  Models,
  Name,
  Target,
  FieldInput,
  Inferred
> {
  /** The relation that holds the field's rows. `postTags.tag` goes through a join table. */
  readonly relation: Path;
}

interface Count<Models, Name, Path, Target, FieldInput, Inferred> extends Declared<Models, Name> {
  /** The to-many relation whose visible rows are counted. */
  readonly count: Path;
  /** A condition on the rows to count. */
  readonly where?: FieldWhere<Models, Target, FieldInput, Inferred>;
  readonly relation?: undefined;
}

interface CountOfField<Models, Name, Field> extends Declared<Models, Name> {
  /** The field whose rows are counted. */
  readonly count: Field;
  readonly where?: undefined;
  readonly relation?: undefined;
}

interface Input<Args, Context> {
  /** The arguments of this alias of the field. */
  readonly args: Args;
  readonly context: Context;
}

/** The root calls of one GraphQL type. */
export interface RootCalls<Selection, Models, Name, Db, Context> {
  /**
   * The first row that fits, or null, with all that is selected beneath it. An `undefined` inside
   * `where` is an error, since most ORMs would drop the condition.
   *
   * @example
   * ```ts
   * user: (_parent, { id }, context, info) => loader.User.one({ info, context, where: { id } }),
   * // { user(id: 1) { name } }
   * // select id, name from users where id = $1 order by id limit 1
   * ```
   */
  one<Row extends Part<Models, Name, 'row'> = Part<Models, Name, 'row'>>(
    call: OneCall<Selection, Models, Name, Db> & WithContext<Context>,
  ): Promise<Row | null>;

  /**
   * All rows that fit, with all that is selected beneath them.
   *
   * @example
   * ```ts
   * users: (_parent, _args, context, info) => loader.User.many({ info, context, limit: 20 }),
   * // { users { name posts { title } } }
   * // select id, name from users order by id limit 20
   * // select id, author_id, title from posts where author_id in (…) order by id
   * ```
   */
  many<Row extends Part<Models, Name, 'row'> = Part<Models, Name, 'row'>>(
    call: ManyCall<Selection, Models, Name, Db> & WithContext<Context>,
  ): Promise<Row[]>;

  /**
   * One page of rows, by the field's `first`, `after`, `last` and `before`, or `take` and `cursor`.
   *
   * @example
   * ```ts
   * posts: (_parent, _args, context, info) => loader.Post.page({ info, context, orderBy: ['-id'] }),
   * // { posts(first: 10, after: "…") { nodes { title } } }
   * // select id, title from posts where id < $1 order by id desc limit 10
   * ```
   */
  page<Row extends Part<Models, Name, 'row'> = Part<Models, Name, 'row'>>(
    call: PageCall<Models, Name, Db> & WithContext<Context>,
  ): Promise<Page<Row>>;
}

interface Call<Models, Name, Db> {
  /** A condition in the ORM's own form, on top of the type's `where`. */
  readonly where?: Part<Models, Name, 'condition'> | undefined;
  /** Column names, with `-` for descending. The primary key breaks ties. */
  readonly orderBy?: OrderBy<Models, Name> | null | undefined;
  /** Columns that the calling resolver reads. Those that nobody needs are `undefined` on the rows. */
  readonly columns?: readonly ColumnPath<Models, Name>[] | undefined;
  /** A transaction or client to read with, in place of the option `db`. */
  readonly db?: Db | undefined;
}

interface OneCall<Selection, Models, Name, Db> extends Call<Models, Name, Db> {
  readonly info: InfoFor<Selection>;
  readonly offset?: number | null | undefined;
}

interface ManyCall<Selection, Models, Name, Db> extends OneCall<Selection, Models, Name, Db> {
  readonly limit?: number | null | undefined;
}

interface PageCall<Models, Name, Db> extends Call<Models, Name, Db>, PageSizes {
  readonly info: GraphQLResolveInfo;
  /** Takes the place of the field's arguments. */
  readonly args?: UntypedArgs | undefined;
}

interface WithContext<Context> {
  /** The resolver's own. What is read ahead serves only the resolvers that get this same object. */
  readonly context: Context;
}

/** One part of a model's types. */
type Part<Models, Name, Key extends keyof ModelTypes> = Models[Name &
  keyof Models] extends infer Model extends ModelTypes
  ? Model[Key]
  : never;

type Column<Models, Name> = Part<Models, Name, 'columns'>;

type Relations<Models, Name> = Part<Models, Name, 'relations'>;

/** A relation, or one of a related model. */
type RelationPath<Models, Name> = {
  [Key in keyof Relations<Models, Name> & string]:
    Key | `${Key}.${keyof Relations<Models, Relations<Models, Name>[Key]> & string}`;
}[keyof Relations<Models, Name> & string];

/** The name of the model that a path of relations leads to. */
type TargetOf<Models, Name, Path> = Path extends `${infer First}.${infer Rest}`
  ? TargetOf<Models, TargetOf<Models, Name, First>, Rest>
  : Relations<Models, Name>[Path & keyof Relations<Models, Name>];

type OrderBy<Models, Name> = readonly (Column<Models, Name> | `-${Column<Models, Name>}`)[];

type Where<Models, Name, WhereInput, None> = (
  ...inputs: [...Part<Models, Name, 'whereInputs'>, input: WhereInput]
) => Part<Models, Name, 'condition'> | None;

/** Null and `undefined` leave the default in force, so an absent argument can be passed on. */
type Computed<Value, FieldInput> = Value | ((input: FieldInput) => Value | null | undefined);

type ArgsOf<Entries> =
  NonNullable<Entries> extends { readonly 0: { readonly args: infer Args } } ? Args : UntypedArgs;
