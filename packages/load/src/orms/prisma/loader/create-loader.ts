import type { UntypedSelection } from '@graphql-selected/runtime';
import type { ModelNames, ModelOf } from '../../../model/types.js';
import { buildLoader } from '../../../loader/build-loader.js';
import type { WithRelations } from '../../../loader/reads.js';
import type {
  Attachable,
  LoaderOptions,
  OneOrMany,
  RootCalls,
  TypeOptions,
} from '../../../loader/types.js';
import type { ColumnValues, LoaderModels, Payloads, RelatedRows } from '../types.js';
import { createAdapter } from './adapter.js';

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
  readonly [Type in keyof TypesOr<Types, Prisma, Stated>]?: TypeOptions<
    TypesOr<Types, Prisma, Stated>[Type],
    LoaderModels<Prisma>,
    ModelOf<Type, LoaderModels<Prisma>, Stated>,
    Type,
    Context
  >;
} & OtherTypes<Types, Prisma, Context>;

/**
 * Without generated types, a type may have any other name. The compiler checks the types that are
 * named after a model against this too, so `model` cannot be required here. `attach` requires it.
 */
type OtherTypes<Types, Prisma, Context> = unknown extends Types
  ? Readonly<
      Record<
        string,
        | TypeOptions<
            UntypedSelection,
            LoaderModels<Prisma>,
            keyof Payloads<Prisma>,
            string,
            Context
          >
        | undefined
      >
    >
  : unknown;

/**
 * What `createLoader` returns: `attach`, and the root calls of each GraphQL type.
 *
 * @example
 * ```ts
 * const loader: PrismaLoader<SelectedTypes, typeof prisma, Context> = createLoader(prisma);
 * ```
 */
export type PrismaLoader<Types, Prisma, Context = unknown, Stated = unknown> = Attachable & {
  readonly [Type in keyof TypesOr<Types, Prisma, Stated>]: RootCalls<
    TypesOr<Types, Prisma, Stated>[Type],
    LoaderModels<Prisma>,
    ModelOf<Type, LoaderModels<Prisma>, Stated>,
    AnyClient,
    Context
  >;
};

/** Without generated types, each model is taken for a GraphQL type with any fields. */
type TypesOr<Types, Prisma, Stated> = unknown extends Types
  ? Record<keyof Payloads<Prisma> | keyof Stated, UntypedSelection>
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
