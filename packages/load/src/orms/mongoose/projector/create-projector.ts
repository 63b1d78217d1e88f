import type { ModelDescription } from '../../../model/model.js';
import type { Needs } from '../../../projector/needs.js';
import { buildProjector } from '../../../projector/projector.js';
import type { ModelOf } from '../../../model/types.js';
import type { Project, ProjectorOptions, TypeSettings } from '../../../projector/types.js';
import { buildOptions } from './build-options.js';
import type { MongooseProjection, Schemas } from './build-options.js';
import { describe, readModels } from '../describe.js';
import { readHooks } from '../hooks.js';
import { connectionOf } from '../orm.js';
import type { ColumnOf, HasModels, HookOptions } from '../types.js';

/**
 * A projector's mapping. List a type or a field only if its name matches no model, column or
 * relation, or if its resolver reads other columns.
 *
 * @example
 * ```ts
 * const mapping: MongooseMapping<SelectedTypes, typeof models> = { Author: { model: 'User' } };
 * ```
 */
export type MongooseMapping<Types, Models = unknown> = {
  readonly [Type in keyof Types]?: unknown extends Models
    ? { readonly model?: string } & TypeSettings<Types[Type], string, string>
    : ForModel<Types[Type], Models, keyof Models, Type>;
};

type ForModel<Selection, Models, Name, Type> = Name extends keyof Models
  ? (Name extends Type ? { readonly model?: Name } : { readonly model: Name }) &
      TypeSettings<Selection, PathOf<Models[Name]>, string>
  : never;

/** A path may go through a virtual, which the compiler does not know. */
type PathOf<Model> = ColumnOf<Model> | `${string}.${string}`;

/**
 * A projector: for each GraphQL type, a function that turns a selection into Mongoose's query
 * options.
 *
 * @example
 * ```ts
 * const project: MongooseProjector<SelectedTypes> = createProjector(mongoose);
 * ```
 */
export type MongooseProjector<Types, Models = unknown> = {
  readonly [Type in keyof Types]: Project<
    Types[Type],
    MongooseProjection,
    unknown extends Models ? string : PathOf<Models[ModelOf<Type, Models, unknown>]>
  >;
};

/**
 * Creates a projector for Mongoose 8 or 9, from the Mongoose instance or a connection. List the
 * models in the second type argument, and the compiler checks their paths too.
 *
 * @example
 * ```ts
 * const project = createProjector<SelectedTypes, { User: typeof User }>(mongoose, {
 *   User: { fields: { fullName: { columns: ['firstName', 'lastName'] } } },
 * });
 * User.find({ active: true }, null, project.User(info)).limit(20);
 * ```
 */
export function createProjector<Types, Models = unknown>(
  mongoose: HasModels,
  mapping?: NoInfer<MongooseMapping<Types, Models>>,
  { hooksHideData, ...options }: ProjectorOptions & NoInfer<HookOptions<Models>> = {},
): MongooseProjector<Types, Models> {
  const connection = connectionOf(mongoose, 'createProjector()');
  let schemas: Schemas;
  const adapter = {
    isReady: Object.keys(connection.models).length > 0,
    describe(): ModelDescription[] {
      schemas = { hooks: readHooks(connection, hooksHideData), infos: readModels(connection) };
      return describe(schemas.infos);
    },
    buildOptions: (needs: Needs) => buildOptions(schemas, needs),
  };
  return buildProjector(adapter, mapping, options);
}
