import { refuseOtherKeys, toList } from '../model/settings.js';
import type { UntypedTypeMapping } from '../projector/mapping.js';
import type { ModelDescription } from '../model/model.js';
import type { Needs } from '../projector/needs.js';
import { buildProjector } from '../projector/projector.js';
import type { Project, ProjectorOptions, TypeSettings } from '../projector/types.js';

/**
 * The result of a plain projector: the columns to load, and a projection for each needed relation.
 *
 * @example
 * ```ts
 * // { users { name posts { title } } }
 * project.User(info);
 * // { columns: ['id', 'name'], relations: { posts: { columns: ['authorId', 'id', 'title'], relations: {} } } }
 * ```
 */
export interface PlainProjection<Column = string> {
  columns: Column[];
  relations: Record<string, PlainProjection | undefined>;
}

/**
 * The mapping of a plain projector, in which each type describes its own rows.
 *
 * @example
 * ```ts
 * const mapping: PlainMapping<SelectedTypes> = { Tag: { key: 'id', columns: ['id', 'name'] } };
 * ```
 */
export type PlainMapping<Types, Rows = UnknownRows> = string extends keyof Rows
  ? { readonly [Type in keyof Types]?: PlainType<Types[Type], string, keyof Types> }
  : {
      readonly [Type in keyof Rows]: Type extends keyof Types
        ? PlainType<Types[Type], keyof Rows[Type] & string, keyof Rows>
        : never;
    };

/**
 * A projector for plain rows. `Rows` has each GraphQL type's row type, so that the compiler can
 * check column names.
 *
 * @example
 * ```ts
 * const project: PlainProjector<SelectedTypes, { User: UserRow }> = createProjector(mapping);
 * ```
 */
export type PlainProjector<Types, Rows = UnknownRows> = {
  readonly [Type in keyof Types & keyof Rows]: Project<
    Types[Type],
    PlainProjection<keyof Rows[Type] & string>,
    PathFrom<keyof Rows[Type] & string>
  >;
};

type UnknownRows = Record<string, Record<string, unknown>>;

/** Relations are named in the mapping itself, so it is start-up that checks a path. */
type PathFrom<Column> = Column | `${string}.${string}`;

interface PlainType<Selection, Column, TypeName> extends TypeSettings<
  Selection,
  PathFrom<Column>,
  string
> {
  /** The columns that a field of the same name loads, and that an undeclared field may read. */
  readonly columns: readonly Column[];
  /** Columns that are loaded only where `key` or `fields` names them. */
  readonly hidden?: readonly Column[];
  readonly relations?: Readonly<Record<string, PlainRelation<Column, TypeName>>>;
}

interface PlainRelation<Column, TypeName> {
  /** The GraphQL type of the related rows. */
  readonly type: TypeName;
  /** The join columns on this type. */
  readonly from?: Column | readonly Column[];
  /** The join columns on the related type. */
  readonly to?: string | readonly string[];
}

type UntypedPlainType = PlainType<Record<string, unknown>, string, string>;

/**
 * Creates a projector for Kysely, Knex, MongoDB, a REST API or any other source of plain rows.
 *
 * @example
 * ```ts
 * const project = createProjector<SelectedTypes, { User: Database['users'] }>({
 *   User: {
 *     key: 'id',
 *     columns: ['id', 'firstName', 'lastName'],
 *     fields: { fullName: { columns: ['firstName', 'lastName'] } },
 *   },
 * });
 * db.selectFrom('users').select(project.User(info).columns).execute();
 * ```
 */
export function createProjector<Types, Rows = UnknownRows>(
  mapping: NoInfer<PlainMapping<Types, Rows>>,
  options?: ProjectorOptions,
): PlainProjector<Types, Rows> {
  const types = Object.entries(mapping as Readonly<Record<string, UntypedPlainType>>);
  const models = types.map(([name, type]) => describe(name, type));
  const declarations = types.map(([name, { fields }]): [string, UntypedTypeMapping] => [
    name,
    { fields },
  ]);
  return buildProjector(
    { describe: () => models, buildOptions },
    Object.fromEntries(declarations),
    options,
  );
}

function describe(name: string, type: UntypedPlainType): ModelDescription {
  refuseOtherKeys(type, ['key', 'columns', 'hidden', 'relations', 'fields'], name);
  const { key = 'id', columns, hidden = [], relations = {} } = type;
  if (!Array.isArray(type.columns)) {
    throw new TypeError(
      `${name}: list its \`columns\`. For an ORM, import createProjector from its subpath, such as @graphql-selected/load/prisma.`,
    );
  }
  // A key that is stated need not be listed twice.
  const stated = toList(type.key ?? []).filter((column) => !column.includes('.'));
  return {
    name,
    columns: [...stated, ...columns].filter((column) => !hidden.includes(column)),
    hidden,
    key: toList(key),
    relations: Object.entries(relations).map(([relationName, relation]) => {
      refuseOtherKeys(relation, ['type', 'from', 'to'], `${name}.${relationName}`);
      const { type: target, from = [], to = [] } = relation;
      return {
        name: relationName,
        target,
        from: toList(from),
        to: toList(to),
        needsJoinColumns: true,
      };
    }),
  };
}

function buildOptions({ columns, relations }: Needs): PlainProjection {
  const projection: PlainProjection = { columns: Object.keys(columns), relations: {} };
  for (const { relation, needs } of relations)
    projection.relations[relation.name] = buildOptions(needs);
  return projection;
}
