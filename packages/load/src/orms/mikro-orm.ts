import { buildProjector } from '../projector/projector.js';
import type { ProjectorOptions } from '../projector/types.js';
import type { EntityMapping, EntityProjector } from './entity-types.js';
import { describe } from './mikro-orm/describe.js';
import { buildOptions } from './mikro-orm/projector/build-options.js';
import type { Orm } from './mikro-orm/orm.js';

export { createLoader } from './mikro-orm/loader/create-loader.js';
export type { MikroOrmLoader, MikroOrmLoaderMapping } from './mikro-orm/loader/create-loader.js';

/**
 * The options for `find` or `findOne`, on any entity. TypeScript types every column as present, but
 * unselected columns are `undefined` at run time.
 *
 * @example
 * ```ts
 * const options: MikroOrmProjection = project.User(info);
 * ```
 */
export interface MikroOrmProjection {
  fields: '*'[];
  populate: '*'[];
  /** Joins to-one relations, and gives each to-many relation a query, so that none multiplies another. */
  strategy: 'balanced';
  /**
   * In a shared identity map, a collection that one resolver loaded in part would look fully loaded
   * to the next. So the rows are read-only: `em.flush()` does not see changes to them.
   */
  disableIdentityMap: true;
}

/**
 * A projector's mapping. List a type or a field only if its name matches no model, column or
 * relation, or if its resolver reads other columns.
 *
 * @example
 * ```ts
 * const mapping: MikroOrmMapping<SelectedTypes, { User: User }> = { Author: { model: 'User' } };
 * ```
 */
export type MikroOrmMapping<Types, Entities = unknown> = EntityMapping<Types, Entities>;

/**
 * A projector: for each GraphQL type, a function that turns a selection into MikroORM's options.
 *
 * @example
 * ```ts
 * const project: MikroOrmProjector<SelectedTypes> = createProjector(orm);
 * ```
 */
export type MikroOrmProjector<Types, Entities = unknown> = EntityProjector<
  Types,
  Entities,
  MikroOrmProjection
>;

/**
 * Creates a projector for MikroORM. List the entities in the second type argument, and the compiler
 * checks their names too.
 *
 * @example
 * ```ts
 * const project = createProjector<SelectedTypes, { User: User; Post: Post }>(orm, {
 *   User: { fields: { fullName: { columns: ['firstName', 'lastName'] } } },
 * });
 * em.find(User, {}, { ...project.User(info), limit: 20 });
 * ```
 */
export function createProjector<Types, Entities = unknown>(
  orm: Orm,
  mapping?: NoInfer<MikroOrmMapping<Types, Entities>>,
  options?: ProjectorOptions,
): MikroOrmProjector<Types, Entities> {
  if (typeof (orm as Partial<Orm> | undefined)?.getMetadata !== 'function') {
    throw new TypeError(
      'createProjector() takes what MikroORM.init() gives, or an entity manager.',
    );
  }
  return buildProjector({ describe: () => describe(orm), buildOptions }, mapping, options);
}
