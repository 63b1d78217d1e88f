// What `createLoader` returns.
import type { InfoFor } from '@graphql-selected/runtime';
import type { GraphQLResolveInfo, GraphQLSchema } from 'graphql';
import type { AttachOptions } from '../plan/plan-schema.js';
import type { Page } from '../read/plan-page.js';
import type { Column, ColumnPaths, Part, RelationName, WithContext } from './models.js';
import type { PageSizes } from './options.js';
import type { OrderBy } from './order-by.js';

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

/** The root calls of one GraphQL type. */
export interface RootCalls<Selection, Models, Name, Db, Context> {
  /**
   * The first row that fits, or null, with all that is selected beneath it. An `undefined` inside
   * `where` is an error, since most ORMs would drop the condition.
   *
   * @example
   * ```ts
   * user: (_parent, { email }, context, info) => loader.User.one({ info, context, where: { email } }),
   * // { user(email: "…") { name } }
   * // select id, name from users where email = $1 order by id limit 1
   * ```
   */
  one<Row extends RowOf<Models, Name> = RowOf<Models, Name>>(
    call: OneCall<Selection, Models, Name, Db, Context> & Place<Selection>,
  ): Promise<Row | null>;

  /**
   * The row with this primary key. It is null if the row is missing or hidden, or if the key is
   * malformed. Calls that are made together share their statements.
   *
   * @example
   * ```ts
   * users: (_parent, { ids }, context, info) =>
   *   Promise.all(ids.map((key) => loader.User.byKey({ info, context, key }))),
   * // { users(ids: [1, 2]) { name } }
   * // select id, name from users where id in ($1, $2)
   * ```
   */
  byKey<Row = never>(
    call: KeyCall<Models, Name, Db, Context> & Place<Selection>,
  ): Promise<RowAs<Row, RowOf<Models, Name>> | null>;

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
  many<Row extends RowOf<Models, Name> = RowOf<Models, Name>>(
    call: ManyCall<Selection, Models, Name, Db, Context> & Place<Selection>,
  ): Promise<Row[]>;

  /**
   * One page of rows, by the field's `first`, `after`, `last` and `before`, or `take` and `cursor`.
   * With `limit` and `offset`, it is a numbered page.
   *
   * @example
   * ```ts
   * posts: (_parent, _args, context, info) => loader.Post.page({ info, context, orderBy: ['-id'] }),
   * // { posts(first: 10, after: "…") { nodes { title } } }
   * // select id, title from posts where id < $1 order by id desc limit 10
   * ```
   */
  page<Row extends RowOf<Models, Name> = RowOf<Models, Name>, Names extends PropertyKey = never>(
    call: PageCall<Selection, Models, Name, Db, Context>,
  ): Promise<PageWith<Row, Names>>;

  /**
   * The number of visible rows that fit.
   *
   * @example
   * ```ts
   * postCount: (_parent, _args, context, info) => loader.Post.count({ info, context }),
   * // select count(*) from posts where draft = false
   * ```
   */
  count(call: CountCall<Models, Name, Db, Context>): Promise<number>;

  /**
   * The rules that hide rows of this type, as the ORM's own condition, for a query of yours.
   *
   * @example
   * ```ts
   * const visible = await loader.Post.visible({ context });
   * await prisma.post.updateMany({ where: { AND: [visible, { id }] }, data });
   * ```
   */
  visible(call: WithContext<Context>): Promise<Visible<Models, Name>>;
}

type RowOf<Models, Name> = Part<Models, Name, 'row'>;

/**
 * What the caller expects, if that is a row of the model. A constraint would say the same, but
 * `loader[type].byKey` can be called for a union of types only if their type parameters are alike.
 */
type RowAs<Expected, Row> = [Extract<Expected, Row>] extends [never] ? Row : Extract<Expected, Row>;

interface Call<Db, Context> extends WithContext<Context> {
  /** A transaction or client to read with, in place of the option `db`. */
  readonly db?: Db | undefined;
  /** Lifts the ORM's own soft-delete filter, for these rows alone. */
  readonly withDeleted?: boolean | null | undefined;
}

interface RowsCall<Models, Name, Db, Context> extends Call<Db, Context> {
  /** The resolver's own. */
  readonly info: GraphQLResolveInfo;
  /**
   * Where the rows stand in the field's type, as in `post` or `$on.Success.post`. The selection and
   * the type at that place apply.
   */
  readonly path?: string | undefined;
  /** Columns that the calling resolver reads. Those that nobody needs are `undefined` on the rows. */
  readonly columns?: ColumnPaths<Models, Name> | undefined;
  /** If false, relations load when the executor reaches them, and not during the call. */
  readonly readAhead?: boolean | undefined;
}

/** Without a `path`, a typed `info` must be of a field that returns this type. */
type Place<Selection> = { readonly info: InfoFor<Selection> } | { readonly path: string };

interface OneCall<Selection, Models, Name, Db, Context> extends RowsCall<
  Models,
  Name,
  Db,
  Context
> {
  /** A condition in the ORM's own form, on top of the type's `where`. */
  readonly where?: Part<Models, Name, 'condition'> | undefined;
  /**
   * Each term is a column, a column through to-one relations, or a count or aggregate field. `-`
   * makes it descending. The primary key breaks ties.
   */
  readonly orderBy?: OrderBy<Selection, Models, Name> | null | undefined;
  /** How many rows to skip. */
  readonly offset?: number | null | undefined;
}

interface ManyCall<Selection, Models, Name, Db, Context> extends OneCall<
  Selection,
  Models,
  Name,
  Db,
  Context
> {
  /** The most rows to return. On a page, it obeys `maxPageSize`. */
  readonly limit?: number | null | undefined;
}

interface PageCall<Selection, Models, Name, Db, Context>
  extends ManyCall<Selection, Models, Name, Db, Context>, PageSizes {
  /** Takes the place of the field's arguments. */
  readonly args?: object | undefined;
}

interface KeyCall<Models, Name, Db, Context> extends RowsCall<Models, Name, Db, Context> {
  /** The primary key, which may be the string of an `ID`. A composite key is an object. */
  readonly key: KeyValue | CompositeKey<Models, Name, RowOf<Models, Name>>;
}

interface CountCall<Models, Name, Db, Context> extends Call<Db, Context> {
  /** The resolver's own. */
  readonly info: GraphQLResolveInfo;
  /** A condition in the ORM's own form, on top of the type's `where`. */
  readonly where?: Part<Models, Name, 'condition'> | undefined;
}

/** The last is MongoDB's `ObjectId`. */
type KeyValue = string | number | bigint | Date | Uint8Array | { toHexString(): string };

/** An entity's key may hold a relation. Which columns are the key is checked at run time. */
type CompositeKey<Models, Name, Row> = {
  readonly [
    Key in Column<Models, Name> | (RelationName<Models, Name> & keyof Row)
  ]?: Key extends Column<Models, Name> & keyof Row ? NonNullable<Row[Key]> | string : KeyValue;
};

/**
 * The compiler does not see the option `pageFields`. So `Names` is inferred from the type that the
 * resolver must return, and the page fits whatever further fields that has.
 */
type PageWith<Row, Names extends PropertyKey> = [Names] extends [never]
  ? Page<Row>
  : Page<Row> & { [Name in Names]: Name extends keyof Page<Row> ? unknown : never };

type Visible<Models, Name> = [Part<Models, Name, 'visible'>] extends [never]
  ? Part<Models, Name, 'condition'>
  : Part<Models, Name, 'visible'>;
