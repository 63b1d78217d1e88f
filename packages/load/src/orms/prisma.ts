import { buildProjector } from '../projector/projector.js';
import type {
  ColumnPath,
  ColumnsOf,
  KeysOf,
  ModelNames,
  ModelOf,
  RelationsOf,
  ValuesAt,
} from '../model/types.js';
import type { Project, ProjectorOptions, TypeMapping } from '../projector/types.js';
import { createProjectorAdapter } from './prisma/projector.js';
import type { Models, Payloads } from './prisma/types.js';

export { createLoader } from './prisma/loader/create-loader.js';
export type { FlatRow, PrismaLoader, PrismaLoaderMapping } from './prisma/loader/create-loader.js';
export type { Row } from './prisma/types.js';

/**
 * The options for any of Prisma's calls that takes a `select`. TypeScript types every column and
 * relation as present, but unselected ones are `undefined` at run time.
 *
 * @example
 * ```ts
 * const options: PrismaProjection<typeof prisma, 'User'> = project.User(info);
 * ```
 */
export type PrismaProjection<Prisma, Name> = {
  select: Record<ColumnsOf<ValuesAt<Models<Prisma>, Name>>, true> & {
    [Relation in KeysOf<RelationsOf<ValuesAt<Models<Prisma>, Name>>>]: PrismaProjection<
      Prisma,
      ValuesAt<RelationsOf<ValuesAt<Models<Prisma>, Name>>, Relation>
    >;
  };
};

/**
 * A projector's mapping. List a type or a field only if its name matches no model, column or
 * relation, or if its resolver reads other columns.
 *
 * @example
 * ```ts
 * const mapping: PrismaMapping<SelectedTypes, typeof prisma> = { Author: { model: 'User' } };
 * ```
 */
export type PrismaMapping<Types, Prisma, Stated = unknown> = {
  readonly [Type in keyof Types]?: TypeMapping<
    Types[Type],
    Models<Prisma>,
    ModelOf<Type, Models<Prisma>, Stated>,
    Type
  >;
};

/**
 * A projector: for each GraphQL type, a function that turns a selection into Prisma's options.
 *
 * @example
 * ```ts
 * const project: PrismaProjector<SelectedTypes, typeof prisma> = createProjector(prisma);
 * ```
 */
export type PrismaProjector<Types, Prisma, Stated = unknown> = {
  readonly [Type in keyof Types]: Project<
    Types[Type],
    PrismaProjection<Prisma, ModelOf<Type, Models<Prisma>, Stated>>,
    ColumnPath<Models<Prisma>, ModelOf<Type, Models<Prisma>, Stated>>
  >;
};

/**
 * Creates a projector for Prisma. Pass the client that you query with, so that it knows the fields
 * of your extensions and the columns that you `omit`.
 *
 * @example
 * ```ts
 * const project = createProjector<SelectedTypes, typeof prisma>(prisma, {
 *   User: { fields: { fullName: { columns: ['firstName', 'lastName'] } } },
 * });
 * prisma.user.findMany({ ...project.User(info), take: 20 });
 * ```
 */
export function createProjector<
  Types,
  Prisma extends object,
  Stated extends ModelNames<Types, Payloads<Prisma>> = Record<never, never>,
>(
  prisma: Prisma,
  mapping?: NoInfer<PrismaMapping<Types, Prisma, Stated>>,
  options?: ProjectorOptions,
): PrismaProjector<Types, Prisma, Stated> {
  return buildProjector(createProjectorAdapter(prisma), mapping, options);
}
