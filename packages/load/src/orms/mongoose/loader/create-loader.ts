import type { Model } from '../../../model/model.js';
import type { LoaderAdapter } from '../../../loader/base/adapter.js';
import { buildLoader } from '../../../loader/build-loader.js';
import type {
  Attachable,
  LoaderOptions,
  OneOrMany,
  RootCalls,
  TypeOptions,
} from '../../../loader/types.js';
import { describeColumn } from './column-facts.js';
import { refuseClientOperators } from './conditions.js';
import { countRows } from './count.js';
import { describe, readModels } from '../describe.js';
import type { ModelInfo, ModelInfos, Path } from '../describe.js';
import { isPlainObject } from '../internals.js';
import { findRows } from './find.js';
import type { Target } from './find.js';
import { describeJoin } from './joins.js';
import type { MongooseJoin } from './joins.js';
import { connectionOf } from '../orm.js';
import type { Connection, MongooseModel, Session } from '../orm.js';
import { completeRow, createRowAccess } from './rows.js';
import type { Db, HasModels, ModelFor, ModelName, ModelTypesOf, TypesOr } from '../types.js';

/** A command can be 16 MB, and each key may be an array of ids. */
const MAX_KEYS = 10_000;

/** A key of several paths is one branch of an `$or`, and MongoDB plans each branch. */
const MAX_COMPOSITE_KEYS = 500;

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
export interface MongooseLoaderOptions<Context = unknown, Models = unknown> extends LoaderOptions<
  Db,
  Context,
  ModelTypesOf<unknown, Models>
> {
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
  { lean = false, ...options }: NoInfer<MongooseLoaderOptions<Context, Models>> = {},
): MongooseLoader<Types, Models, Context, Stated> {
  if (typeof lean !== 'boolean') {
    throw new TypeError('createLoader(): the option lean must be true or false.');
  }
  return buildLoader(
    createAdapter(connectionOf(mongoose, 'createLoader()'), lean),
    mapping,
    options,
  );
}

function createAdapter(
  connection: Connection,
  isLean: boolean,
): LoaderAdapter<Connection | Session, MongooseJoin> {
  let infos: ModelInfos = new Map();
  const infoOf = ({ name }: Model): ModelInfo => infos.get(name) as ModelInfo;
  const targetOf = (db: Connection | Session, model: Model): Target => {
    const info = infoOf(model);
    const own = info.model as MongooseModel;
    if (isSession(db)) return { info, isLean, model: own, session: db };
    const other = connectionOf(db, "The loader's db, if it is no session,");
    return {
      info,
      isLean,
      model: other === connection ? own : other.model(model.name),
      session: undefined,
    };
  };
  return {
    describe() {
      infos = readModels(connection);
      return describe(infos);
    },
    describeColumn: (model, column) => describeColumn(infoOf(model).paths.get(column) as Path),
    describeJoin: (source, path) => describeJoin(infos, source, path),
    defaultDb: () => connection,
    isOneConnection: isSession,
    maxKeys: (columns) => (columns === 1 ? MAX_KEYS : MAX_COMPOSITE_KEYS),
    // `find` has no limit per parent, and an aggregation would bypass the model's middleware.
    whyNoLimitPerParent: ({ isRefArray }) =>
      isRefArray ? undefined : 'Mongoose has no limit for each parent',
    sortsNullFirst: true,
    find: (db, query) => findRows(targetOf(db, query.model), query),
    count: (db, query) => countRows(targetOf(db, query.model), query),
    callWhere: (where, input, model) => withDiscriminatorKey(infoOf(model), where(input)),
    isCondition: isPlainObject,
    checkWhere: refuseClientOperators,
    completeRow: (model, names) => completeRow(infoOf(model), names),
    rows: createRowAccess(infoOf),
  };
}

function isSession(db: Connection | Session): db is Session {
  return 'endSession' in db;
}

/** In a query on the base model, Mongoose casts a discriminator's paths only beside its key. */
function withDiscriminatorKey({ model }: ModelInfo, where: unknown): unknown {
  const mapping = model?.baseModelName ? model.schema.discriminatorMapping : undefined;
  return mapping && isPlainObject(where) ? { [mapping.key]: mapping.value, ...where } : where;
}
