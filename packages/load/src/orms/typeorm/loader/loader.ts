import type { DataSource as TypeOrmDataSource, FindOptionsWhere } from 'typeorm';
import { buildLoader } from '../../../loader/build-loader.js';
import type { LoaderOptions, OneOrMany } from '../../../loader/types.js';
import type {
  EntityLoader,
  EntityLoaderMapping,
  EntityModels,
  EntityNames,
  OrmTypes,
} from '../../entity-loader-types.js';
import { checkDataSource } from '../describe.js';
import type { DataSource } from '../orm.js';
import { createAdapter } from './adapter.js';

/** An entity manager, such as a transaction's, or a data source. */
interface AnyManager {
  createQueryBuilder(...inputs: never[]): unknown;
  getRepository(...inputs: never[]): unknown;
}

interface TypeOrmTypes extends OrmTypes {
  readonly db: AnyManager;
  readonly condition: Where<this['entity']>;
  readonly visible: FindOptionsWhere<this['entity']> | FindOptionsWhere<this['entity']>[];
}

type Where<Entity> = unknown extends Entity
  ? object
  : OrUndefined<FindOptionsWhere<Entity>> | readonly OrUndefined<FindOptionsWhere<Entity>>[];

/** An absent argument can be passed on, even with `exactOptionalPropertyTypes`. */
type OrUndefined<Condition> = { [Key in keyof Condition]?: Condition[Key] | undefined };

/**
 * The loader's options for each GraphQL type.
 *
 * @example
 * ```ts
 * const mapping: TypeOrmLoaderMapping<SelectedTypes, { Post: Post }, Context> = {
 *   Post: { where: ({ context }) => [{ draft: false }, { authorId: context.userId }] },
 * };
 * ```
 */
export type TypeOrmLoaderMapping<
  Types = unknown,
  Entities = unknown,
  Context = unknown,
  Stated = unknown,
> = EntityLoaderMapping<Types, Entities, TypeOrmTypes, Context, Stated>;

/**
 * What `createLoader` returns: `attach`, and the root calls of each GraphQL type.
 *
 * @example
 * ```ts
 * const loader: TypeOrmLoader<SelectedTypes, { Post: Post }, Context> = createLoader(dataSource);
 * ```
 */
export type TypeOrmLoader<
  Types = unknown,
  Entities = unknown,
  Context = unknown,
  Stated = unknown,
> = EntityLoader<Types, Entities, TypeOrmTypes, Context, Stated>;

/**
 * Makes a loader for TypeORM, on PostgreSQL, MySQL, MariaDB or SQLite. List the entities in the
 * second type argument, and the compiler checks columns and conditions too. Initialize the data
 * source before you call `attach`.
 *
 * @example
 * ```ts
 * const loader = createLoader<SelectedTypes, { User: User; Post: Post }, Context>(dataSource, {
 *   User: { fields: { posts: { limit: ({ args }) => args.limit }, postCount: { count: 'posts' } } },
 *   Post: { where: ({ context }) => ({ tenantId: context.tenantId }) },
 * });
 * await dataSource.initialize();
 * const schema = loader.attach(makeExecutableSchema({ typeDefs, resolvers }));
 * ```
 */
export function createLoader<
  Types = unknown,
  Entities = unknown,
  Context = unknown,
  Stated extends EntityNames<Types, Entities> = Record<never, never>,
>(
  dataSource: DataSource,
  mapping?: OneOrMany<TypeOrmLoaderMapping<Types, Entities, Context, Stated>>,
  options?: NoInfer<LoaderOptions<AnyManager, Context, EntityModels<Entities, TypeOrmTypes>>>,
): TypeOrmLoader<Types, Entities, Context, Stated> {
  checkDataSource(dataSource, 'createLoader');
  return buildLoader(createAdapter(dataSource as TypeOrmDataSource), mapping, options);
}
