import type { ModelDescription } from '../model/model.js';
import { refuseOtherKeys } from '../model/settings.js';
import type { Needs } from '../projector/needs.js';
import { buildProjector, PROJECTOR_OPTIONS } from '../projector/projector.js';
import type { ProjectorOptions } from '../projector/types.js';
import type { EntityMapping, EntityProjector } from './entity-types.js';
import { checkDataSource, checkInitialized, describeEntity } from './typeorm/describe.js';
import type { DataSource, Entity } from './typeorm/orm.js';
import { buildOptions } from './typeorm/projector/build-options.js';
import { checkJoins } from './typeorm/projector/check-joins.js';
import { prefersQueries } from './typeorm/projector/strategy.js';

export { createLoader } from './typeorm/loader/loader.js';
export type { TypeOrmLoader, TypeOrmLoaderMapping } from './typeorm/loader/loader.js';

/**
 * The options for `find` or `findOne`, on any entity. TypeScript types every column as present,
 * but unselected columns are `undefined` at run time.
 *
 * @example
 * ```ts
 * const options: TypeOrmProjection = project.User(info);
 * ```
 */
export interface TypeOrmProjection {
  select: Record<never, never>;
  relations: Record<never, never>;
  /** Set only with the option `siblingLists: 'query'`. */
  relationLoadStrategy?: 'query';
  /** Set where an eager relation would be loaded although the query does not need it. */
  loadEagerRelations?: false;
}

/**
 * The last argument of `createProjector`.
 *
 * @example
 * ```ts
 * createProjector<SelectedTypes>(dataSource, mapping, { siblingLists: 'query' });
 * ```
 */
export interface TypeOrmProjectorOptions extends ProjectorOptions {
  /**
   * How to load a selection with two or more sibling lists. With `'join'`, the default, their rows
   * multiply. With `'query'`, each relation has statements of its own.
   *
   * **With `'query'`, TypeORM does not filter a list by your `where` on that relation**, so a client
   * that selects a second list sees the rows that the condition would hide.
   */
  readonly siblingLists?: 'join' | 'query' | undefined;
}

/**
 * A projector's mapping. List a type or a field only if its name matches no model, column or
 * relation, or if its resolver reads other columns.
 *
 * @example
 * ```ts
 * const mapping: TypeOrmMapping<SelectedTypes, { User: User }> = { Author: { model: 'User' } };
 * ```
 */
export type TypeOrmMapping<Types, Entities = unknown> = EntityMapping<Types, Entities>;

/**
 * A projector: for each GraphQL type, a function that turns a selection into TypeORM's options.
 *
 * @example
 * ```ts
 * const project: TypeOrmProjector<SelectedTypes> = createProjector(dataSource);
 * ```
 */
export type TypeOrmProjector<Types, Entities = unknown> = EntityProjector<
  Types,
  Entities,
  TypeOrmProjection
>;

/**
 * Creates a projector for TypeORM. List the entities in the second type argument, and the compiler
 * checks their names too. If the data source is yet to be initialized, the mapping is checked on
 * first use or by `checkProjector`.
 *
 * @example
 * ```ts
 * const project = createProjector<SelectedTypes, { User: User; Post: Post }>(dataSource, {
 *   User: { fields: { fullName: { columns: ['firstName', 'lastName'] } } },
 * });
 * // With `take` and a join, TypeORM can order only by selected columns.
 * const options = project.User(info, { columns: ['lastName'] });
 * dataSource.manager.find(User, { ...options, order: { lastName: 'asc' }, take: 20 });
 * ```
 */
export function createProjector<Types, Entities = unknown>(
  dataSource: DataSource,
  mapping?: NoInfer<TypeOrmMapping<Types, Entities>>,
  options: TypeOrmProjectorOptions = {},
): TypeOrmProjector<Types, Entities> {
  checkDataSource(dataSource, 'createProjector');
  refuseOtherKeys(options, [...PROJECTOR_OPTIONS, 'siblingLists'], 'createProjector()');
  const { siblingLists = 'join', ...shared } = options;
  if (!['join', 'query'].includes(siblingLists)) {
    throw new TypeError("createProjector(): siblingLists must be 'join' or 'query'.");
  }
  let byName = new Map<string, Entity>();
  const adapter = {
    isReady: dataSource.entityMetadatas.length > 0,
    describe: (): ModelDescription[] => {
      checkInitialized(dataSource);
      const entities = dataSource.entityMetadatas;
      byName = new Map(entities.map((entity) => [entity.name, entity]));
      return entities.filter(({ isJunction }) => !isJunction).flatMap(describeEntity);
    },
    buildOptions: (needs: Needs): object => {
      if (siblingLists === 'query' && prefersQueries(dataSource, needs, byName)) {
        return { ...buildOptions(needs, byName), relationLoadStrategy: 'query' };
      }
      checkJoins(dataSource, needs);
      return buildOptions(needs, byName);
    },
  };
  return buildProjector(adapter, mapping, shared);
}
