import type {
  Attributes,
  Model as SequelizeModel,
  Sequelize as Connection,
  Transaction,
  WhereOptions,
} from 'sequelize';
import { buildLoader } from '../../../loader/build-loader.js';
import type { LoaderOptions, OneOrMany } from '../../../loader/types.js';
import type {
  EntityLoader,
  EntityLoaderMapping,
  EntityModels,
  EntityNames,
  OrmTypes,
} from '../../entity-loader-types.js';
import { checkVersion } from '../internals.js';
import type { Sequelize } from '../orm.js';
import { createAdapter } from './adapter.js';

const DIALECTS = ['postgres', 'mariadb', 'mysql', 'sqlite'];

interface SequelizeTypes extends OrmTypes {
  /** The Sequelize instance stands for no transaction. */
  readonly db: Transaction | Connection;
  readonly condition: Condition<this['entity']>;
  readonly inherited: Omit<SequelizeModel, 'id'>;
}

type Condition<Entity> = Entity extends SequelizeModel
  ? WhereOptions<Attributes<Entity>>
  : WhereOptions;

/**
 * The loader's options for each GraphQL type.
 *
 * @example
 * ```ts
 * const mapping: SequelizeLoaderMapping<SelectedTypes, { Post: Post }, Context> = {
 *   Post: { where: () => ({ draft: false }) },
 * };
 * ```
 */
export type SequelizeLoaderMapping<
  Types = unknown,
  Models = unknown,
  Context = unknown,
  Stated = unknown,
> = EntityLoaderMapping<Types, Models, SequelizeTypes, Context, Stated>;

/**
 * What `createLoader` returns: `attach`, and the root calls of each GraphQL type.
 *
 * @example
 * ```ts
 * const loader: SequelizeLoader<SelectedTypes, { Post: Post }, Context> = createLoader(sequelize);
 * ```
 */
export type SequelizeLoader<
  Types = unknown,
  Models = unknown,
  Context = unknown,
  Stated = unknown,
> = EntityLoader<Types, Models, SequelizeTypes, Context, Stated>;

/**
 * Makes a loader for Sequelize 6. The models and their associations must be defined before `attach`.
 * List the models in the second type argument, and the compiler checks conditions and names too.
 *
 * @example
 * ```ts
 * const loader = createLoader<SelectedTypes, { User: User; Post: Post }, Context>(sequelize, {
 *   User: { fields: { posts: { limit: ({ args }) => args.limit }, postCount: { count: 'posts' } } },
 *   Post: { where: ({ context }) => ({ tenantId: context.tenantId }) },
 * });
 * const schema = loader.attach(makeExecutableSchema({ typeDefs, resolvers }));
 * ```
 */
export function createLoader<
  Types = unknown,
  Models = unknown,
  Context = unknown,
  Stated extends EntityNames<Types, Models> = Record<never, never>,
>(
  sequelize: { readonly models: object },
  mapping?: OneOrMany<SequelizeLoaderMapping<Types, Models, Context, Stated>>,
  options?: NoInfer<
    LoaderOptions<SequelizeTypes['db'], Context, EntityModels<Models, SequelizeTypes>>
  >,
): SequelizeLoader<Types, Models, Context, Stated> {
  const dialect = (sequelize as Partial<Sequelize> | undefined)?.getDialect?.();
  if (!dialect) throw new TypeError('createLoader() takes the Sequelize instance.');
  if (!DIALECTS.includes(dialect)) {
    throw new Error(
      `The loader supports Sequelize on ${DIALECTS.join(', ')}, but not on ${dialect}.`,
    );
  }
  checkVersion(sequelize as Sequelize);
  return buildLoader(createAdapter(sequelize as Sequelize), mapping, options);
}
