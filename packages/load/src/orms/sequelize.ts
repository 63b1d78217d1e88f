import type { Needs } from '../projector/needs.js';
import { buildProjector } from '../projector/projector.js';
import type { ProjectorOptions } from '../projector/types.js';
import type { EntityMapping, EntityProjector } from './entity-types.js';
import { describe } from './sequelize/describe.js';
import type { Sequelize } from './sequelize/orm.js';
import { buildOptions } from './sequelize/projector/build-options.js';

export { createLoader } from './sequelize/loader/create-loader.js';
export type { SequelizeLoader, SequelizeLoaderMapping } from './sequelize/loader/create-loader.js';

/**
 * The options for `findAll`, `findOne` or `findByPk`, on any model. TypeScript types every column
 * as present, but unselected columns are `undefined` at run time.
 *
 * @example
 * ```ts
 * const options: SequelizeProjection = project.User(info);
 * ```
 */
export interface SequelizeProjection {
  attributes: string[];
  include: { attributes: string[]; include: SequelizeProjection['include']; as: string }[];
}

/**
 * A projector's mapping. List a type or a field only if its name matches no model, column or
 * relation, or if its resolver reads other columns.
 *
 * @example
 * ```ts
 * const mapping: SequelizeMapping<SelectedTypes, { User: User }> = { Author: { model: 'User' } };
 * ```
 */
export type SequelizeMapping<Types, Models = unknown> = EntityMapping<Types, Models>;

/**
 * A projector: for each GraphQL type, a function that turns a selection into Sequelize's options.
 *
 * @example
 * ```ts
 * const project: SequelizeProjector<SelectedTypes> = createProjector(sequelize);
 * ```
 */
export type SequelizeProjector<Types, Models = unknown> = EntityProjector<
  Types,
  Models,
  SequelizeProjection
>;

/**
 * Creates a projector for Sequelize 6, once the models and their associations are defined. List the
 * models in the second type argument, and the compiler checks their names too.
 *
 * @example
 * ```ts
 * const project = createProjector<SelectedTypes, { User: User; Post: Post }>(sequelize, {
 *   User: { fields: { fullName: { columns: ['firstName', 'lastName'] } } },
 * });
 * User.findAll({ ...project.User(info), limit: 20 });
 * ```
 */
export function createProjector<Types, Models = unknown>(
  sequelize: { readonly models: object },
  mapping?: NoInfer<SequelizeMapping<Types, Models>>,
  options?: ProjectorOptions,
): SequelizeProjector<Types, Models> {
  if (!(sequelize as Partial<Sequelize> | undefined)?.models) {
    throw new TypeError('createProjector() takes the Sequelize instance.');
  }
  const orm = sequelize as Sequelize;
  const adapter = {
    describe: () => describe(orm),
    buildOptions: (needs: Needs) => buildOptions(orm, needs),
  };
  return buildProjector(adapter, mapping, options);
}
