import type { UntypedSelection } from '@graphql-selected/runtime';
import { buildLoader } from '../../loader/build-loader.js';
import type { WithRelations } from '../../loader/reads.js';
import type {
  Attachable,
  LoaderOptions,
  OneOrMany,
  RootCalls,
  TypeOptions,
} from '../../loader/types.js';
import type { ModelNames } from '../../model/types.js';
import { createAdapter } from './adapter.js';
import type { Schema } from './tables.js';
import type {
  AnyTables,
  ColumnValues,
  Models,
  OwnNames,
  RelatedRows,
  TableName,
  TableOf,
  TypeNamesFor,
} from './types.js';

/**
 * A table's row without its relations, for the `mappers` of `typescript-resolvers`.
 *
 * @example
 * ```ts
 * export type UserRow = FlatRow<typeof tables, 'users'>;
 * ```
 */
export type FlatRow<Tables extends AnyTables, Name extends TableName<Tables>> = ColumnValues<
  Tables,
  Name
> &
  WithRelations<RelatedRows<Tables, Name>>;

/**
 * The loader's options for each GraphQL type.
 *
 * @example
 * ```ts
 * const mapping: KyselyLoaderMapping<SelectedTypes, typeof tables, Context> = {
 *   Post: { where: (eb) => eb('draft', '=', false) },
 * };
 * ```
 */
export type KyselyLoaderMapping<
  Types,
  Tables extends AnyTables,
  Context = unknown,
  Stated = unknown,
> = {
  readonly [Type in keyof TypesOr<Types, Tables>]?: TypeOptions<
    TypesOr<Types, Tables>[Type],
    Models<Tables>,
    TableOf<Type, Tables, Stated>,
    OwnNames<Type>,
    Context
  >;
};

/**
 * What `createLoader` returns: `attach`, and the root calls of each GraphQL type.
 *
 * @example
 * ```ts
 * const loader: KyselyLoader<SelectedTypes, typeof tables, Context> = createLoader(tables);
 * ```
 */
export type KyselyLoader<
  Types,
  Tables extends AnyTables,
  Context = unknown,
  Stated = unknown,
> = Attachable & {
  readonly [Type in keyof TypesOr<Types, Tables>]: RootCalls<
    TypesOr<Types, Tables>[Type],
    Models<Tables>,
    TableOf<Type, Tables, Stated>,
    AnyKysely,
    Context
  >;
};

type TypesOr<Types, Tables extends AnyTables> = unknown extends Types
  ? Record<TypeNamesFor<TableName<Tables>>, UntypedSelection>
  : Types;

/** An instance, a transaction or a connection. */
interface AnyKysely {
  readonly isTransaction: boolean;
}

/**
 * Makes a loader for Kysely, on PostgreSQL, MySQL, MariaDB or SQLite. The type `OrderItem` maps to
 * the table `OrderItem`, `orderItem` or `order_item`, to the plural of the last two, or to `model`.
 *
 * @example
 * ```ts
 * const loader = createLoader<SelectedTypes, typeof tables, Context>(tables, {
 *   User: { fields: { posts: { limit: ({ args }) => args.limit }, postCount: { count: 'posts' } } },
 *   Post: { where: (eb, { context }) => eb('tenantId', '=', context.tenantId) },
 * });
 * const schema = loader.attach(makeExecutableSchema({ typeDefs, resolvers }));
 * ```
 */
export function createLoader<
  Types,
  Tables extends AnyTables,
  Context = unknown,
  Stated extends ModelNames<Types, Models<Tables>> = Record<never, never>,
>(
  tables: Tables,
  mapping?: OneOrMany<KyselyLoaderMapping<Types, Tables, Context, Stated>>,
  options?: NoInfer<LoaderOptions<AnyKysely, Context, Models<Tables>>>,
): KyselyLoader<Types, Tables, Context, Stated> {
  const schema = (tables as Partial<AnyTables> | undefined)?.schema as Partial<Schema> | undefined;
  if (!schema?.models) {
    throw new TypeError('createLoader() takes the result of await readTables(db, { … }).');
  }
  return buildLoader(createAdapter(schema as Schema), mapping, options);
}
