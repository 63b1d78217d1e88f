import { buildLoader } from '../../../loader/build-loader.js';
import type { LoaderOptions, OneOrMany } from '../../../loader/types.js';
import type {
  EntityLoader,
  EntityLoaderMapping,
  EntityModels,
  EntityNames,
  OrmTypes,
} from '../../entity-loader-types.js';
import type { Manager, Orm } from '../orm.js';
import { createAdapter } from './adapter.js';
import type { Condition } from './where-types.js';

/** An entity manager. */
interface AnyManager extends Orm {
  fork(...options: never[]): unknown;
}

interface OwnOptions {
  /** The name of the filter that hides deleted rows. `withDeleted` turns off that filter alone. */
  readonly softDeleteFilter?: string | undefined;
}

interface MikroOrmTypes extends OrmTypes {
  readonly db: AnyManager;
  readonly condition: Condition<this['entity']>;
  /** MikroORM's own calls do not take `Condition`. */
  readonly visible: Record<never, never>;
}

/**
 * The loader's options for each GraphQL type.
 *
 * @example
 * ```ts
 * const mapping: MikroOrmLoaderMapping<SelectedTypes, { Post: Post }, Context> = {
 *   Post: { where: () => ({ draft: false }) },
 * };
 * ```
 */
export type MikroOrmLoaderMapping<
  Types = unknown,
  Entities = unknown,
  Context = unknown,
  Stated = unknown,
> = EntityLoaderMapping<Types, Entities, MikroOrmTypes, Context, Stated>;

/**
 * What `createLoader` returns: `attach`, and the root calls of each GraphQL type.
 *
 * @example
 * ```ts
 * const loader: MikroOrmLoader<SelectedTypes, { Post: Post }, Context> = createLoader(orm);
 * ```
 */
export type MikroOrmLoader<
  Types = unknown,
  Entities = unknown,
  Context = unknown,
  Stated = unknown,
> = EntityLoader<Types, Entities, MikroOrmTypes, Context, Stated>;

/**
 * Makes a loader for MikroORM 6 or 7 on an SQL database. It reads with the entity manager that the
 * option `db` returns, or else with that of the `RequestContext`, or else with a fork per request.
 *
 * @example
 * ```ts
 * const loader = createLoader<SelectedTypes, { User: User; Post: Post }, Context>(
 *   orm,
 *   { User: { fields: { posts: { limit: ({ args }) => args.limit } } } },
 *   { db: ({ context }) => context.em },
 * );
 * const schema = loader.attach(makeExecutableSchema({ typeDefs, resolvers }));
 * ```
 */
export function createLoader<
  Types = unknown,
  Entities = unknown,
  Context = unknown,
  Stated extends EntityNames<Types, Entities> = Record<never, never>,
>(
  orm: Orm,
  mapping?: OneOrMany<MikroOrmLoaderMapping<Types, Entities, Context, Stated>>,
  options?: NoInfer<
    LoaderOptions<AnyManager, Context, EntityModels<Entities, MikroOrmTypes>> & OwnOptions
  >,
): MikroOrmLoader<Types, Entities, Context, Stated> {
  const { softDeleteFilter, ...others } = options ?? {};
  if (softDeleteFilter !== undefined && typeof softDeleteFilter !== 'string') {
    throw new TypeError(
      'createLoader(): the option softDeleteFilter must be the name of a filter.',
    );
  }
  return buildLoader(createAdapter(managerOf(orm), softDeleteFilter), mapping, others);
}

function managerOf(orm: unknown): Manager {
  const em = ((orm as { em?: unknown } | undefined)?.em ?? orm) as Partial<Manager> | undefined;
  if (typeof em?.createQueryBuilder === 'function') return em as Manager;
  throw new TypeError(
    typeof em?.getMetadata === 'function'
      ? "createLoader() needs one of MikroORM's SQL drivers. On MongoDB, use createProjector()."
      : 'createLoader() takes what MikroORM.init() returns, or an entity manager.',
  );
}
