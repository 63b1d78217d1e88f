import type { Needs } from '../../projector/needs.js';
import { buildProjector } from '../../projector/projector.js';
import type {
  ColumnPath,
  ColumnsOf,
  KeysOf,
  ModelNames,
  RelationsOf,
  ValuesAt,
} from '../../model/types.js';
import type { Project, ProjectorOptions, TypeMapping } from '../../projector/types.js';
import { describe, modelNamesFor } from './internals.js';
import type { Database } from './internals.js';
import type { Models, OwnNames, Shortcut, TableOf, Tables } from './types.js';

/**
 * The options for `db.query.<table>.findMany` or `findFirst`. TypeScript types every column and
 * relation as present, but unselected ones are `undefined` at run time.
 *
 * @example
 * ```ts
 * const options: DrizzleProjection<typeof db, 'users'> = project.User(info);
 * ```
 */
export type DrizzleProjection<Db extends Database, Name> = {
  columns: Record<ColumnsOf<ValuesAt<Models<Db>, Name>>, true>;
  // Drizzle types a relation's rows only if its options are a `Record`.
  with: {
    [Key in KeysOf<RelationsOf<ValuesAt<Models<Db>, Name>>>]: Shortcut<Db> &
      Record<string, unknown> &
      DrizzleProjection<Db, ValuesAt<RelationsOf<ValuesAt<Models<Db>, Name>>, Key>>;
  };
};

/**
 * A projector's mapping. List a type or a field only if its name matches no model, column or
 * relation, or if its resolver reads other columns.
 *
 * @example
 * ```ts
 * const mapping: DrizzleMapping<SelectedTypes, typeof db> = { Author: { model: 'users' } };
 * ```
 */
export type DrizzleMapping<Types, Db extends Database, Stated = unknown> = {
  readonly [Type in keyof Types]?: TypeMapping<
    Types[Type],
    Models<Db>,
    TableOf<Type, Db, Stated>,
    OwnNames<Type>
  >;
};

/**
 * A projector: for each GraphQL type, a function that turns a selection into Drizzle's options.
 *
 * @example
 * ```ts
 * const project: DrizzleProjector<SelectedTypes, typeof db> = createProjector(db);
 * ```
 */
export type DrizzleProjector<Types, Db extends Database, Stated = unknown> = {
  readonly [Type in keyof Types]: Project<
    Types[Type],
    DrizzleProjection<Db, TableOf<Type, Db, Stated>>,
    ColumnPath<Models<Db>, TableOf<Type, Db, Stated>>
  >;
};

/**
 * Creates a projector for Drizzle's relational queries, in any dialect. The type `OrderItem` maps
 * to the table exported as `OrderItem`, `orderItem` or `orderItems`, or to the one in `model`.
 *
 * @example
 * ```ts
 * const project = createProjector<SelectedTypes, typeof db>(db, {
 *   User: { fields: { fullName: { columns: ['firstName', 'lastName'] } } },
 * });
 * db.query.users.findMany({ ...project.User(info), limit: 20 });
 * ```
 */
export function createProjector<
  Types,
  Db extends Database,
  Stated extends ModelNames<Types, Tables<Db>> = Record<never, never>,
>(
  db: Db,
  mapping?: NoInfer<DrizzleMapping<Types, Db, Stated>>,
  options?: ProjectorOptions,
): DrizzleProjector<Types, Db, Stated> {
  return buildProjector(
    { describe: () => describe(db), buildOptions, modelNamesFor },
    mapping,
    options,
  );
}

function buildOptions({ columns, relations }: Needs): object {
  const nested: Record<string, object> = {};
  for (const { relation, needs } of relations) nested[relation.name] = buildOptions(needs);
  return { columns, with: nested };
}
