import type { UntypedSelection } from '@graphql-selected/runtime';
import type { SQL, SQLWrapper } from 'drizzle-orm';
import type { ModelNames, RelationsOf } from '../../model/types.js';
import { buildLoader } from '../../loader/build-loader.js';
import type { WithRelations } from '../../loader/reads.js';
import type {
  Attachable,
  LoaderOptions,
  OneOrMany,
  RootCalls,
  TypeOptions,
} from '../../loader/types.js';
import type { Database } from './internals.js';
import { createAdapter } from './loader/adapter.js';
import type { ColumnsIn, ColumnValues, Models, OwnNames, Row, TableOf, Tables } from './types.js';

/**
 * A table's row without its relations, for the `mappers` of `typescript-resolvers`.
 *
 * @example
 * ```ts
 * export type UserRow = FlatRow<typeof db, 'users'>;
 * ```
 */
export type FlatRow<Db extends Database, Name extends keyof Tables<Db>> = ColumnValues<Db, Name> &
  WithRelations<RelatedRows<Db, Name>>;

type RelatedRows<Db extends Database, Name extends keyof Tables<Db>> = {
  [Key in keyof RelationsOf<Models<Db>[Name]>]: Row<Db, Name>[Key & keyof Row<Db, Name>];
};

/**
 * The loader's options for each GraphQL type.
 *
 * @example
 * ```ts
 * const mapping: DrizzleLoaderMapping<SelectedTypes, typeof db, Context> = {
 *   Post: { where: (posts) => eq(posts.draft, false) },
 * };
 * ```
 */
export type DrizzleLoaderMapping<
  Types,
  Db extends Database,
  Context = unknown,
  Stated = unknown,
> = {
  readonly [Type in keyof TypesOr<Types, Db>]?: TypeOptions<
    TypesOr<Types, Db>[Type],
    LoaderModels<Db>,
    TableOf<Type, Db, Stated>,
    OwnNames<Type>,
    Context
  >;
};

/**
 * What `createLoader` returns: `attach`, and the root calls of each GraphQL type.
 *
 * @example
 * ```ts
 * const loader: DrizzleLoader<SelectedTypes, typeof db, Context> = createLoader(db);
 * ```
 */
export type DrizzleLoader<
  Types,
  Db extends Database,
  Context = unknown,
  Stated = unknown,
> = Attachable & {
  readonly [Type in keyof TypesOr<Types, Db>]: RootCalls<
    TypesOr<Types, Db>[Type],
    LoaderModels<Db>,
    TableOf<Type, Db, Stated>,
    AnyDatabase,
    Context
  >;
};

/** Without generated types, the table `orderItems` is taken for a type `OrderItem` with any fields. */
type TypesOr<Types, Db extends Database> = unknown extends Types
  ? Record<TypeNamesFor<keyof Tables<Db> & string>, UntypedSelection>
  : Types;

type TypeNamesFor<Table extends string> = Capitalize<
  Table extends `${infer Singular}s` ? Singular | Table : Table
>;

/** A database, a transaction or a replica. */
interface AnyDatabase {
  select(...fields: never[]): unknown;
}

type LoaderModels<Db extends Database> = { [Name in keyof Tables<Db>]: LoaderModel<Db, Name> };

interface LoaderModel<Db extends Database, Name extends keyof Tables<Db>> {
  columns: keyof ColumnsIn<Tables<Db>[Name]> & string;
  relations: RelationsOf<Models<Db>[Name]> & object;
  row: ColumnValues<Db, Name>;
  /** Drizzle's `and` and `or` are typed as if they could return `undefined`. */
  condition: SQLWrapper | undefined;
  visible: SQL;
  whereInputs: [table: ColumnsIn<Tables<Db>[Name]>];
}

/**
 * Makes a loader for Drizzle, on PostgreSQL, MySQL, MariaDB or SQLite. The type `OrderItem` maps to
 * the table exported as `OrderItem`, `orderItem` or `orderItems`, or to the one in `model`.
 *
 * @example
 * ```ts
 * const loader = createLoader<SelectedTypes, typeof db, Context>(db, {
 *   User: { fields: { posts: { limit: ({ args }) => args.limit }, postCount: { count: 'posts' } } },
 *   Post: { where: (posts, { context }) => eq(posts.tenantId, context.tenantId) },
 * });
 * const schema = loader.attach(makeExecutableSchema({ typeDefs, resolvers }));
 * ```
 */
export function createLoader<
  Types,
  Db extends Database,
  Context = unknown,
  Stated extends ModelNames<Types, Tables<Db>> = Record<never, never>,
>(
  db: Db,
  mapping?: OneOrMany<DrizzleLoaderMapping<Types, Db, Context, Stated>>,
  options?: NoInfer<LoaderOptions<AnyDatabase, Context, LoaderModels<Db>>>,
): DrizzleLoader<Types, Db, Context, Stated> {
  return buildLoader(createAdapter(db), mapping, options);
}
