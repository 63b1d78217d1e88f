import type { Model, ModelDescription } from '../../../model/model.js';
import type { LoaderAdapter } from '../../../loader/base/adapter.js';
import { buildLoader } from '../../../loader/build-loader.js';
import type { LoaderOptions, OneOrMany } from '../../../loader/types.js';
import type {
  EntityLoader,
  EntityLoaderMapping,
  EntityModels,
  EntityNames,
  OrmTypes,
} from '../../entity-loader-types.js';
import { columnNamed, describeColumn, primaryKeyOf } from './columns.js';
import { describe, entitiesOf } from '../describe.js';
import { describeJoin } from './joins.js';
import type { MikroOrmJoin } from './joins.js';
import type { Entity, Manager, Orm } from '../orm.js';
import { entityRows } from './rows.js';
import { countRows, findRows } from './statements.js';
import type { Condition } from './where-types.js';

/** MikroORM writes values into the SQL, so these only bound a statement's size. */
const MAX_KEYS = 20_000;
const MAX_COMPOSITE_KEYS = 1000;

/** An entity manager. */
interface AnyManager extends Orm {
  fork(...options: never[]): unknown;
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
  options?: NoInfer<LoaderOptions<AnyManager, Context, EntityModels<Entities, MikroOrmTypes>>>,
): MikroOrmLoader<Types, Entities, Context, Stated> {
  return buildLoader(createAdapter(managerOf(orm)), mapping, options);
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

function createAdapter(em: Manager): LoaderAdapter<Manager, MikroOrmJoin> {
  const platform = em.getPlatform();
  const entities = new Map<string, Entity>();
  const entityOf = ({ name }: Pick<Model, 'name'>): Entity => entities.get(name) as Entity;
  return {
    describe() {
      for (const entity of entitiesOf(em)) entities.set(entity.className, entity);
      return describe(em).map((model) => withKeyColumns(model, entityOf(model)));
    },
    describeColumn: (model, name) => describeColumn(platform, columnNamed(entityOf(model), name)),
    describeJoin: (source, path) =>
      describeJoin(
        em,
        entityOf(source),
        path.map(({ name }) => name),
      ),
    // It defers to a `RequestContext` or a transaction, and otherwise keeps requests apart.
    defaultDb: () => em.fork({ useContext: true }),
    isOneConnection: (db) => db.isInTransaction(),
    maxKeys: (columns) => (columns > 1 ? MAX_COMPOSITE_KEYS : MAX_KEYS),
    find: (db, query) => findRows(db.getContext(), entityOf(query.model), query),
    count: (db, query) => countRows(db.getContext(), entityOf(query.model), query),
    isCondition: (where) => [Object.prototype, null].includes(Object.getPrototypeOf(where) as null),
    rows: entityRows(platform, entityOf),
  };
}

/** Where a primary key holds a composite foreign key, the loader needs each of its parts. */
function withKeyColumns(model: ModelDescription, entity: Entity): ModelDescription {
  const key = primaryKeyOf(entity).map(({ name }) => name);
  const parts = key.filter((name) => name.includes('.'));
  return { ...model, key, required: key, hidden: [...(model.hidden ?? []), ...parts] };
}
