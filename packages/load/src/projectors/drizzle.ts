import type { ModelDescription, RelationDescription } from '../core/model.js';
import type { Needs } from '../core/needs.js';
import { buildProjector } from '../core/projector.js';
import type {
  ColumnPath,
  ColumnsOf,
  KeysOf,
  ModelNames,
  ModelOf,
  Project,
  ProjectorOptions,
  RelationsOf,
  TypeMapping,
  ValuesAt,
} from '../core/types.js';

/** What the projector reads of a Drizzle database, which is the same in every dialect. */
interface Database {
  readonly _: {
    readonly schema: Readonly<Record<string, Table>> | undefined;
    readonly fullSchema: Readonly<Record<string, unknown>>;
  };
}

interface Table {
  readonly dbName: string;
  readonly columns: Readonly<Record<string, Column>>;
  readonly relations: Readonly<Record<string, Relation>>;
  readonly primaryKey: readonly Column[];
}

interface Column {
  readonly name: string;
}

interface Relation {
  readonly referencedTable: unknown;
  readonly referencedTableName: string;
  readonly relationName: string | undefined;
  /** Only the side that holds the foreign key has `fields` and `references`. */
  readonly config?: { fields?: Column[]; references?: Column[]; relationName?: string } | undefined;
}

/**
 * The options for `db.query.<table>.findMany` or `findFirst`. They are typed as if they named every
 * column and relation, so that rows are typed as whole. They hold only what was needed.
 *
 * @example
 * ```ts
 * const options: DrizzleProjection<typeof db, 'users'> = project.User(info);
 * ```
 */
export type DrizzleProjection<Db extends Database, Name> = {
  columns: Record<ColumnsOf<ValuesAt<Models<Db>, Name>>, true>;
  // `true &` lets the compiler accept a relation at a glance. Otherwise it compares the options of
  // every table that can be reached, which takes minutes in a large schema. Drizzle types a
  // relation's rows only if its options are a `Record`.
  with: {
    [Key in KeysOf<RelationsOf<ValuesAt<Models<Db>, Name>>>]: true &
      Record<string, unknown> &
      DrizzleProjection<Db, ValuesAt<RelationsOf<ValuesAt<Models<Db>, Name>>, Key>>;
  };
};

/**
 * A table's row with all its relations, for the `mappers` of `typescript-resolvers`.
 *
 * @example
 * ```ts
 * export type UserRow = Row<typeof db, 'users'>;
 * ```
 */
export type Row<Db extends Database, Name extends keyof Tables<Db>> = {
  [Key in keyof Tables<Db>[Name]['columns']]: ValueOf<Tables<Db>[Name]['columns'][Key]>;
} & {
  [Key in keyof Tables<Db>[Name]['relations']]: Related<
    Tables<Db>[Name]['relations'][Key],
    Row<Db, TargetOf<Db, Tables<Db>[Name]['relations'][Key]>>
  >;
};

/**
 * What needs more than its name, for each GraphQL type.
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
 * One function per GraphQL type, from its selection to Drizzle's options.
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

type Tables<Db extends Database> = NonNullable<Db['_']['schema']>;

type Models<Db extends Database> = {
  [Name in keyof Tables<Db>]: {
    columns: keyof Tables<Db>[Name]['columns'];
    relations: RelationTargets<Db, Tables<Db>[Name]['relations']>;
  };
};

/** Drizzle gives `never` for the relations of a table that has none. */
type RelationTargets<Db extends Database, Relations> = [Relations] extends [never]
  ? Record<never, never>
  : { [Key in keyof Relations]: TargetOf<Db, Relations[Key]> };

/** A relation knows its table by the name in the database, not by the name in the schema object. */
type TargetOf<Db extends Database, Link> = {
  [Name in keyof Tables<Db>]: Link extends { referencedTableName: Tables<Db>[Name]['dbName'] }
    ? Name
    : never;
}[keyof Tables<Db>];

type TableOf<Type, Db extends Database, Stated> = ModelOf<Type, Models<Db>, Stated, OwnNames<Type>>;

/** The same as `modelNamesFor`. */
type OwnNames<Type> = Type extends string
  ? Type | Uncapitalize<Type> | `${Uncapitalize<Type>}s`
  : never;

type ValueOf<Definition> = Definition extends { _: { data: infer Data; notNull: infer NotNull } }
  ? Data | (NotNull extends true ? never : null)
  : never;

/** Drizzle's `isNullable` is `true` where the row is certain to exist. */
type Related<Link, Target> = Link extends { isNullable: infer IsCertain }
  ? Target | (IsCertain extends true ? never : null)
  : Target[];

/**
 * Makes a projector for Drizzle's relational queries, in any dialect. The type `OrderItem` maps to
 * the table exported as `OrderItem`, `orderItem` or `orderItems`, or to the one in `model`.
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

function modelNamesFor(typeName: string): string[] {
  const variable = typeName.charAt(0).toLowerCase() + typeName.slice(1);
  return [typeName, variable, `${variable}s`];
}

function describe(db: Partial<Database> | undefined): ModelDescription[] {
  if (!db?._?.schema) {
    throw new TypeError(
      'createProjector() takes a Drizzle database that knows its tables and relations: drizzle(client, { schema }).',
    );
  }
  const tables = Object.entries(db._.schema);
  // An import of the whole schema module may hold the tables under `default`.
  const exported = { ...(db._.fullSchema['default'] as object), ...db._.fullSchema };
  const targetOf = (relation: Relation): [string, Table] | undefined =>
    tables.find(([name]) => exported[name] === relation.referencedTable);

  return tables.map(([name, table]) => ({
    name,
    columns: Object.keys(table.columns),
    key: table.primaryKey.length ? namesOf(table, table.primaryKey) : undefined,
    relations: Object.entries(table.relations).flatMap(([key, relation]): RelationDescription[] => {
      const [targetName, target] = targetOf(relation) ?? [];
      // Drizzle cannot load a table that is not in its schema.
      if (targetName === undefined || !target) return [];
      const inverse = Object.values(target.relations).find(
        (other) =>
          other.config?.fields &&
          other.relationName === relation.relationName &&
          other.referencedTable === exported[name],
      );
      const from = relation.config?.fields ?? inverse?.config?.references ?? [];
      const to = relation.config?.references ?? inverse?.config?.fields ?? [];
      return [
        { name: key, target: targetName, from: namesOf(table, from), to: namesOf(target, to) },
      ];
    }),
  }));
}

/** A composite primary key holds copies of its columns, so they are matched by name. */
function namesOf(table: Table, columns: readonly Column[]): string[] {
  return Object.keys(table.columns).filter((key) =>
    columns.some(({ name }) => name === table.columns[key]?.name),
  );
}

function buildOptions({ columns, relations }: Needs): object {
  const nested: Record<string, object> = {};
  for (const { relation, needs } of relations) nested[relation.name] = buildOptions(needs);
  return { columns, with: nested };
}
