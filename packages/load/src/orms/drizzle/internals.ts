// All that is read of Drizzle's private parts. Its metadata has no public form that fits every dialect.
import type { ModelDescription } from '../../model/model.js';

/** A table of the relational API, alike on Drizzle 0.45 and 1.0. Names are those of properties. */
export interface TableInfo {
  /** Its name in `db.query`. */
  readonly name: string;
  /** Drizzle's own table. On 1.0 it may be a view or a subquery. */
  readonly table: object;
  /** Drizzle's own columns. */
  readonly columns: Readonly<Record<string, object>>;
  /** Empty if the table declares none. */
  readonly primaryKey: readonly string[];
  readonly relations: readonly RelationInfo[];
}

export interface RelationInfo {
  readonly name: string;
  /** The name of the target's table. */
  readonly target: string;
  readonly isList: boolean;
  /** Columns of this table. Without `through`, `from[i]` equals `to[i]`. */
  readonly from: readonly string[];
  /** Columns of the target. */
  readonly to: readonly string[];
  readonly through?: JoinTable | undefined;
  readonly where?: RelationFilter | undefined;
  /** On Drizzle 0.45, the target's relations that could give this one its columns. The first does. */
  readonly inverses?: readonly string[];
}

/** On Drizzle 1.0. Its `from[i]` equals the relation's `from[i]`, and likewise for `to`. */
export interface JoinTable {
  readonly table: object;
  readonly columns: Readonly<Record<string, object>>;
  readonly from: readonly string[];
  readonly to: readonly string[];
}

/** A relation's own `where`, on Drizzle 1.0. */
export interface RelationFilter {
  /** In the object syntax of relational queries. */
  readonly filter: object;
  /** A relation that inherits the filter of its inverse applies it to its own table. */
  readonly on: 'source' | 'target';
}

/** A Drizzle database or transaction, of any dialect. */
export interface Database {
  readonly _: {
    /** Drizzle 0.45. */
    readonly schema?: object | undefined;
    readonly fullSchema?: object;
    /** Drizzle 1.0. */
    readonly relations?: object;
  };
}

/** The tables of `db.query`, by name. */
export function readTables(db: Database): ReadonlyMap<string, TableInfo> {
  const { schema, fullSchema, relations = {} } = (db as Partial<Database> | undefined)?._ ?? {};
  const tables = Object.keys(relations).length
    ? readTablesV1(relations as Record<string, TableV1>)
    : schema && readTablesV0(schema as Record<string, TableV0>, fullSchema as Exports);
  if (!tables) {
    throw new TypeError(
      'Expected a Drizzle database that knows its tables and relations: drizzle(client, { schema }) on Drizzle 0.45, or drizzle({ client, relations }) on Drizzle 1.0.',
    );
  }
  return new Map(tables.map((table) => [table.name, table]));
}

export function describe(db: Database): ModelDescription[] {
  return [...readTables(db).values()].map(({ name, columns, primaryKey, relations }) => ({
    name,
    columns: Object.keys(columns),
    key: primaryKey.length ? primaryKey : undefined,
    relations: relations.map(({ name, target, isList, from, to }) => ({
      name,
      target,
      isList,
      from,
      to,
    })),
  }));
}

/** The names that a GraphQL type's table may have, best first. */
export function modelNamesFor(typeName: string): string[] {
  const variable = typeName.charAt(0).toLowerCase() + typeName.slice(1);
  return [typeName, variable, `${variable}s`];
}

/** Whether the database caches results by their tables, so that each table should be read apart. */
export function hasCache(db: object): boolean {
  const { cache } = sessionOf(db) ?? {};
  return cache !== undefined && kindOf(cache) !== 'NoopCache';
}

export function isVersion0(db: object): boolean {
  return 'fullSchema' in (db as Database)._;
}

/** Whether it is D1 or a Durable Object's SQLite. */
export function isCloudflare(db: object): boolean {
  return /^SQLite(D1|DO)Session$/.test(kindOf(sessionOf(db)));
}

function sessionOf(db: object): { readonly cache?: object } | undefined {
  return (db as { session?: object }).session;
}

// Both versions.

const ENTITY_KIND = /* @__PURE__ */ Symbol.for('drizzle:entityKind');

interface Column {
  readonly name: string;
  readonly primary?: boolean;
}

type Columns = Readonly<Record<string, Column>>;

/** The name of one of Drizzle's classes, which survives minification. */
function kindOf(value: object | undefined): string {
  return (value?.constructor as { [ENTITY_KIND]?: string } | undefined)?.[ENTITY_KIND] ?? '';
}

/** A composite primary key holds copies of its columns, so they are matched by name. */
function propertiesOf(columns: Columns, wanted: readonly Column[]): string[] {
  const properties = Object.keys(columns);
  return wanted.flatMap(({ name }) => properties.find((key) => columns[key]?.name === name) ?? []);
}

const COLUMNS = /* @__PURE__ */ Symbol.for('drizzle:Columns');
const CONSTRAINTS = /* @__PURE__ */ Symbol.for('drizzle:ExtraConfigBuilder');
const CONSTRAINT_COLUMNS = /* @__PURE__ */ Symbol.for('drizzle:ExtraConfigColumns');

interface TableObject {
  readonly [COLUMNS]: Columns;
  /** The third argument of `pgTable` and the like. */
  readonly [CONSTRAINTS]?: (columns: unknown) => Record<string, Constraint | Constraint[]>;
  readonly [CONSTRAINT_COLUMNS]?: unknown;
}

interface Constraint {
  readonly columns: readonly Column[];
}

function readPrimaryKey(table: TableObject): readonly Column[] {
  // A view's columns are those of its tables, whose keys need not be unique in the view.
  if (!kindOf(table).endsWith('Table')) return [];
  const constraints = Object.values(table[CONSTRAINTS]?.(table[CONSTRAINT_COLUMNS]) ?? {}).flat();
  const composite = constraints.find((each) => kindOf(each).endsWith('PrimaryKeyBuilder'));
  return composite?.columns ?? Object.values(table[COLUMNS]).filter(({ primary }) => primary);
}

// Drizzle 0.45.

type Exports = Readonly<Record<string, object>>;

interface TableV0 {
  readonly columns: Columns;
  readonly relations: Readonly<Record<string, RelationV0>>;
}

interface RelationV0 {
  readonly sourceTable: object;
  readonly referencedTable: object;
  readonly relationName: string | undefined;
  /** Only the side that holds the foreign key has `fields` and `references`. */
  readonly config?: { readonly fields?: Column[]; readonly references?: Column[] };
}

function readTablesV0(schema: Readonly<Record<string, TableV0>>, exports: Exports): TableInfo[] {
  // An import of the whole schema module may hold the tables under `default`.
  const exported: Exports = { ...exports['default'], ...exports };
  const tables = Object.entries(schema);

  function readRelation(source: TableV0, name: string, relation: RelationV0): RelationInfo[] {
    const found = tables.find(([key]) => exported[key] === relation.referencedTable);
    // Drizzle cannot load a table that is not in its schema.
    if (!found) return [];
    const [target, { columns, relations }] = found;
    const inverses = relation.config?.fields ? [] : findInverses(relation, relations);
    const inverse = relations[inverses[0] ?? ''];
    const from = relation.config?.fields ?? inverse?.config?.references ?? [];
    const to = relation.config?.references ?? inverse?.config?.fields ?? [];
    return [
      {
        name,
        target,
        isList: kindOf(relation) === 'Many',
        from: propertiesOf(source.columns, from),
        to: propertiesOf(columns, to),
        inverses,
      },
    ];
  }

  return tables.map(([name, config]) => ({
    name,
    table: exported[name] as object,
    columns: config.columns,
    // Drizzle's own list has a composite key only on PostgreSQL.
    primaryKey: propertiesOf(config.columns, readPrimaryKey(exported[name] as TableObject)),
    relations: Object.entries(config.relations).flatMap(([key, relation]) =>
      readRelation(config, key, relation),
    ),
  }));
}

/** As in Drizzle, a relation without a name takes the only inverse, even if that has one. */
function findInverses(relation: RelationV0, candidates: TableV0['relations']): string[] {
  const all = Object.entries(candidates).filter(
    ([, other]) => other.config?.fields && other.referencedTable === relation.sourceTable,
  );
  const named = all.filter(([, other]) => other.relationName === relation.relationName);
  return (!relation.relationName && all.length === 1 ? all : named).map(([name]) => name);
}

// Drizzle 1.0.

interface TableV1 {
  readonly name: string;
  readonly table: TableObject;
  readonly relations: Readonly<Record<string, RelationV1>>;
}

interface RelationV1 {
  readonly relationType: 'one' | 'many';
  readonly targetTableName: string;
  readonly sourceColumns: readonly RelationColumn[];
  readonly targetColumns: readonly RelationColumn[];
  readonly throughTable?: TableObject;
  readonly through?: Readonly<Record<'source' | 'target', readonly RelationColumn[]>>;
  /** A symbol if there is none. */
  readonly where: object | symbol;
  readonly isFilterReversed?: boolean;
}

interface RelationColumn {
  readonly _?: { readonly key?: string };
}

function readTablesV1(tables: Readonly<Record<string, TableV1>>): TableInfo[] {
  return Object.values(tables).map(({ name, table, relations }) => ({
    name,
    table,
    columns: table[COLUMNS],
    primaryKey: propertiesOf(table[COLUMNS], readPrimaryKey(table)),
    relations: Object.entries(relations)
      // `defineRelationsPart` can leave a target out, and Drizzle then cannot load it.
      .filter(([, { targetTableName }]) => Object.hasOwn(tables, targetTableName))
      .map(([key, relation]) => readRelationV1(key, relation)),
  }));
}

function readRelationV1(name: string, relation: RelationV1): RelationInfo {
  const { through, throughTable, where } = relation;
  return {
    name,
    target: relation.targetTableName,
    isList: relation.relationType === 'many',
    from: relation.sourceColumns.map(propertyOf),
    to: relation.targetColumns.map(propertyOf),
    through: through &&
      throughTable && {
        table: throughTable,
        columns: throughTable[COLUMNS],
        from: through.source.map(propertyOf),
        to: through.target.map(propertyOf),
      },
    where:
      typeof where === 'object'
        ? { filter: where, on: relation.isFilterReversed ? 'source' : 'target' }
        : undefined,
  };
}

function propertyOf(column: RelationColumn): string {
  if (column._?.key !== undefined) return column._.key;
  throw new TypeError(
    'This version of Drizzle stores its relations in a form that graphql-selected cannot read. Use drizzle-orm 0.45, or 1.0.0-rc.6 or a later 1.0.',
  );
}
