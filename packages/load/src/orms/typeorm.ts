import type { ModelDescription } from '../model/model.js';
import type { Needs } from '../projector/needs.js';
import { buildProjector } from '../projector/projector.js';
import type { ProjectorOptions } from '../projector/types.js';
import type { EntityMapping, EntityProjector } from './entity-types.js';
import { buildOptions } from './typeorm/build-options.js';
import { checkJoins } from './typeorm/check-joins.js';
import { checkDataSource, checkInitialized, describeEntity } from './typeorm/describe.js';
import type { DataSource, Entity } from './typeorm/orm.js';

export { createLoader } from './typeorm/loader.js';
export type { TypeOrmLoader, TypeOrmLoaderMapping } from './typeorm/loader.js';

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
  /** Never set by the projector: this strategy ignores a `where` on a relation. */
  relationLoadStrategy?: 'query';
  /** Set where an eager relation would be loaded although the query does not need it. */
  loadEagerRelations?: false;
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
  options?: ProjectorOptions,
): TypeOrmProjector<Types, Entities> {
  checkDataSource(dataSource, 'createProjector');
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
      checkJoins(dataSource, needs);
      return buildOptions(needs, byName);
    },
  };
  return buildProjector(adapter, mapping, options);
}
