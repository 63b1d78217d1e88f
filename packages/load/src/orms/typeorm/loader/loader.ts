import type { DataSource as TypeOrmDataSource, EntityManager, FindOptionsWhere } from 'typeorm';
import type { Model } from '../../../model/model.js';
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
import { describeColumn, dialectOf } from './column-facts.js';
import { checkDataSource, checkInitialized } from '../describe.js';
import { describeJoin } from './joins.js';
import type { TypeOrmJoin } from './joins.js';
import type { DataSource } from '../orm.js';
import { createRows } from './rows.js';
import type { EntityRows } from './rows.js';
import type { Statement } from './select.js';
import { countRows, findRows } from './statements.js';
import { describeEntities, readTables } from './tables.js';
import type { Relation, Table } from './tables.js';
import { findUndefined } from './where.js';

/** SQLite takes 32,766 parameters, and the conditions need some. */
const MAX_PARAMETERS = 10_000;

/** PostgreSQL gets the keys as arrays, so this only bounds a statement's size. */
const MAX_KEYS_IN_ARRAY = 100_000;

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

function createAdapter(dataSource: TypeOrmDataSource): LoaderAdapter<EntityManager, TypeOrmJoin> {
  const { driver } = dataSource;
  const dialect = dialectOf(driver);
  // Both are set by `describe`, since the entities are unknown until the data source is initialized.
  let tables: ReadonlyMap<string, Table>;
  let rows: EntityRows;
  const tableOf = ({ name }: Model): Table => tables.get(name) as Table;
  const statementOn = (manager: EntityManager): Statement => ({
    dataSource,
    manager,
    tables,
    parameters: [],
  });
  return {
    describe() {
      checkInitialized(dataSource);
      tables = readTables(dataSource);
      rows = createRows(driver, tables);
      return describeEntities(dataSource);
    },
    get rows() {
      return rows;
    },
    describeColumn: (model, name) => describeColumn(driver, tableOf(model).slots.get(name)?.column),
    describeJoin(source, [first, second]) {
      const relation = tableOf(source).relations.get(first.name) as Relation;
      const onward = second && tableOf(first.target).relations.get(second.name);
      return describeJoin(tableOf(source), relation, onward);
    },
    defaultDb: () => dataSource.manager,
    isOneConnection: (manager) => dialect === 'sqlite' || manager.queryRunner !== undefined,
    maxKeys: (columns) =>
      dialect === 'postgres' ? MAX_KEYS_IN_ARRAY : Math.floor(MAX_PARAMETERS / columns),
    whyNoLimitPerParent: ({ target }) =>
      dialect === 'postgres' && target?.primaryColumns.length
        ? undefined
        : 'TypeORM has no limit for each parent',
    find: (manager, query) => findRows(statementOn(manager), rows, query),
    count: (manager, query) => countRows(statementOn(manager), query),
    // `Brackets` and operators have this mark. TypeORM would read their properties as columns.
    isCondition: (where) => !('@instanceof' in where),
    findUndefined: (where) => findUndefined(where),
  };
}
