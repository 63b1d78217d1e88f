import { buildLoader } from '../../../loader/build-loader.js';
import type {
  Attachable,
  LoaderOptions,
  OneOrMany,
  RootCalls,
  TypeOptions,
} from '../../../loader/types.js';
import { connectionOf } from '../orm.js';
import type {
  Db,
  HasModels,
  HookOptions,
  ModelFor,
  ModelName,
  ModelTypesOf,
  TypesOr,
} from '../types.js';
import { createAdapter } from './adapter.js';

/**
 * The loader's options for each GraphQL type.
 *
 * @example
 * ```ts
 * const mapping: MongooseLoaderMapping<SelectedTypes, typeof models, Context> = {
 *   Post: { where: () => ({ draft: false }) },
 * };
 * ```
 */
export type MongooseLoaderMapping<Types, Models = unknown, Context = unknown, Stated = unknown> = {
  readonly [Type in keyof TypesOr<Types, Models>]?: TypeOptions<
    TypesOr<Types, Models>[Type],
    ModelTypesOf<Types, Models>,
    ModelFor<Type, Models, Stated>,
    unknown extends Models ? string : Type,
    Context
  >;
};

/**
 * What `createLoader` returns: `attach`, and the root calls of each GraphQL type.
 *
 * @example
 * ```ts
 * const loader: MongooseLoader<SelectedTypes, typeof models, Context> = createLoader(mongoose);
 * ```
 */
export type MongooseLoader<
  Types,
  Models = unknown,
  Context = unknown,
  Stated = unknown,
> = Attachable & {
  readonly [Type in keyof TypesOr<Types, Models>]: RootCalls<
    TypesOr<Types, Models>[Type],
    ModelTypesOf<Types, Models>,
    ModelFor<Type, Models, Stated>,
    Db,
    Context
  >;
};

/**
 * The last argument of `createLoader`. Its `db` returns a session or a connection.
 *
 * @example
 * ```ts
 * const options: MongooseLoaderOptions<Context> = { lean: true, db: ({ context }) => context.session };
 * ```
 */
export interface MongooseLoaderOptions<Context = unknown, Models = unknown>
  extends LoaderOptions<Db, Context, ModelTypesOf<unknown, Models>>, HookOptions<Models> {
  /** Whether to read plain objects, with no methods, getters or defaults. The default is `false`. */
  readonly lean?: boolean | undefined;
}

/**
 * Makes a loader for Mongoose 8 or 9, from the Mongoose instance or a connection. List the models in
 * the second type argument, and the compiler checks their paths too.
 *
 * @example
 * ```ts
 * const models = { User, Post };
 * const loader = createLoader<SelectedTypes, typeof models, Context>(mongoose, {
 *   User: { fields: { posts: { limit: ({ args }) => args.limit }, postCount: { count: 'posts' } } },
 *   Post: { where: ({ context }) => ({ tenant: context.tenantId }) },
 * });
 * const schema = loader.attach(makeExecutableSchema({ typeDefs, resolvers }));
 * ```
 */
export function createLoader<
  Types = unknown,
  Models = unknown,
  Context = unknown,
  Stated extends { readonly [Type in keyof Types]?: ModelName<Models> } = Record<never, never>,
>(
  mongoose: HasModels,
  mapping?: OneOrMany<MongooseLoaderMapping<Types, Models, Context, Stated>>,
  { lean = false, hooksHideData, ...options }: NoInfer<MongooseLoaderOptions<Context, Models>> = {},
): MongooseLoader<Types, Models, Context, Stated> {
  if (typeof lean !== 'boolean') {
    throw new TypeError('createLoader(): the option lean must be true or false.');
  }
  return buildLoader(
    createAdapter(connectionOf(mongoose, 'createLoader()'), lean, hooksHideData),
    mapping,
    options,
  );
}
