import type { UntypedSelection } from '@graphql-selected/runtime';
import type { Model } from '../../model/model.js';
import type { ModelNames, ModelOf } from '../../model/types.js';
import type { LoaderAdapter } from '../../loader/base/adapter.js';
import { buildLoader } from '../../loader/build-loader.js';
import type { WithRelations } from '../../loader/reads.js';
import type {
  Attachable,
  LoaderOptions,
  OneOrMany,
  RootCalls,
  TypeOptions,
} from '../../loader/types.js';
import { hasRelationJoins, mayInterceptFindMany, providerOf } from './client.js';
import { describeColumn } from './column-facts.js';
import { readModels } from './describe.js';
import type { PrismaModel } from './describe.js';
import { describeJoin } from './joins.js';
import type { PrismaJoin } from './joins.js';
import { findExactly } from './microseconds.js';
import type { RawClient } from './microseconds.js';
import { countRows, findRows } from './statements.js';
import type { ColumnValues, LoaderModels, Payloads, RelatedRows } from './types.js';

/** The most parameters that Prisma puts in a statement, for each provider that the loader serves. */
const MAX_PARAMETERS: Readonly<Record<string, number>> = {
  postgresql: 32_766,
  cockroachdb: 32_766,
  mysql: 65_535,
  sqlite: 999,
  sqlserver: 2098,
};

/** A many-to-many statement has the keys twice, and the conditions need parameters too. */
const SHARE_FOR_KEYS = 1 / 3;

/** Composite keys become a chain of `or`, which is slow to plan when it is long. */
const MAX_COMPOSITE_KEYS = 500;

/**
 * A model's row without its relations, for the `mappers` of `typescript-resolvers`. It is what a
 * plain `findUnique` or `create` returns. The columns in the client's `omit` are optional.
 *
 * @example
 * ```ts
 * export type UserRow = FlatRow<typeof prisma, 'User'>;
 * ```
 */
export type FlatRow<Prisma, Name extends keyof Payloads<Prisma>> = ColumnValues<Prisma, Name> &
  WithRelations<RelatedRows<Prisma, Name>>;

/**
 * The loader's options for each GraphQL type.
 *
 * @example
 * ```ts
 * const mapping: PrismaLoaderMapping<SelectedTypes, typeof prisma, Context> = {
 *   Post: { where: () => ({ draft: false }) },
 * };
 * ```
 */
export type PrismaLoaderMapping<Types, Prisma, Context = unknown, Stated = unknown> = {
  readonly [Type in keyof TypesOr<Types, Prisma>]?: TypeOptions<
    TypesOr<Types, Prisma>[Type],
    LoaderModels<Prisma>,
    ModelOf<Type, LoaderModels<Prisma>, Stated>,
    Type,
    Context
  >;
};

/**
 * What `createLoader` returns: `attach`, and the root calls of each GraphQL type.
 *
 * @example
 * ```ts
 * const loader: PrismaLoader<SelectedTypes, typeof prisma, Context> = createLoader(prisma);
 * ```
 */
export type PrismaLoader<Types, Prisma, Context = unknown, Stated = unknown> = Attachable & {
  readonly [Type in keyof TypesOr<Types, Prisma>]: RootCalls<
    TypesOr<Types, Prisma>[Type],
    LoaderModels<Prisma>,
    ModelOf<Type, LoaderModels<Prisma>, Stated>,
    AnyClient,
    Context
  >;
};

/** Without generated types, each model is taken for a GraphQL type with any fields. */
type TypesOr<Types, Prisma> = unknown extends Types
  ? Record<keyof Payloads<Prisma>, UntypedSelection>
  : Types;

/** A client, an extended client or a transaction. */
interface AnyClient {
  $queryRawUnsafe(query: string, ...values: never[]): unknown;
}

/**
 * Makes a loader for Prisma, on any SQL database. Pass the client that you query with, so that its
 * extensions and its `omit` apply. A type maps to the model of its name, or to the one in `model`.
 *
 * @example
 * ```ts
 * const loader = createLoader<SelectedTypes, typeof prisma, Context>(prisma, {
 *   User: { fields: { posts: { limit: ({ args }) => args.limit }, postCount: { count: 'posts' } } },
 *   Post: { where: ({ context }) => ({ tenantId: context.tenantId }) },
 * });
 * const schema = loader.attach(makeExecutableSchema({ typeDefs, resolvers }));
 * ```
 */
export function createLoader<
  Types,
  Prisma extends object,
  Context = unknown,
  Stated extends ModelNames<Types, Payloads<Prisma>> = Record<never, never>,
>(
  prisma: Prisma,
  mapping?: OneOrMany<PrismaLoaderMapping<Types, Prisma, Context, Stated>>,
  options?: NoInfer<LoaderOptions<AnyClient, Context, LoaderModels<Prisma>>>,
): PrismaLoader<Types, Prisma, Context, Stated> {
  return buildLoader(createAdapter(prisma), mapping, options);
}

function createAdapter(prisma: object): LoaderAdapter<RawClient, PrismaJoin> {
  const models = readModels(prisma);
  const modelOf = ({ name }: Model): PrismaModel => models.get(name) as PrismaModel;
  const provider = providerOf(prisma) ?? 'unknown';
  const maxParameters = MAX_PARAMETERS[provider];
  if (!maxParameters) {
    throw new TypeError(
      `createLoader() does not support Prisma's provider "${provider}". It supports ${Object.keys(MAX_PARAMETERS).join(', ')}. Use createProjector() instead.`,
    );
  }
  const isPostgres = provider === 'postgresql';
  return {
    describe: () => [...models.values()],
    describeColumn: (model, name) => describeColumn(provider, modelOf(model), model, name),
    describeJoin: (source, path) => describeJoin(models, source, path),
    defaultDb: () => prisma as RawClient,
    // A transaction's client has no `$connect`.
    isOneConnection: (db) => !('$connect' in db),
    maxKeys: (columns) =>
      Math.min(
        Math.floor((maxParameters * SHARE_FOR_KEYS) / columns),
        columns > 1 ? MAX_COMPOSITE_KEYS : Infinity,
      ),
    whyNoLimitPerParent: (join, db, { model, columns, fitsRequest }) =>
      fitsRequest && isPostgres && canNest(join, db) && !mayHaveDecimal(modelOf(model), columns)
        ? undefined
        : 'Prisma cannot nest this read',
    find(db, query) {
      const model = modelOf(query.model);
      if (!isPostgres) return findRows(db, model, query);
      return findExactly(db, model, query, (exact) => findRows(db, model, exact));
    },
    count: (db, query) => countRows(db, modelOf(query.model), query),
    isCondition: (where) => !Array.isArray(where),
  };
}

/** A nested read skips the extensions of its own model, and runs those of its parent's. */
function canNest({ field }: PrismaJoin, db: object): boolean {
  return (
    field !== undefined &&
    field.relation.isList &&
    hasRelationJoins(db) &&
    !mayInterceptFindMany(db, field.model.name) &&
    !mayInterceptFindMany(db, field.relation.target)
  );
}

/** A nested read goes through JSON, which rounds a decimal. A computed field may need one too. */
function mayHaveDecimal({ scalars }: PrismaModel, columns: readonly string[]): boolean {
  const hasComputed = columns.some((column) => !scalars.has(column));
  const read = hasComputed ? [...scalars.keys()] : columns;
  return read.some((column) => scalars.get(column)?.type === 'Decimal');
}
