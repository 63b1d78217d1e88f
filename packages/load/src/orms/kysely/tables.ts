// Joins what the user declares of each table to what the database knows of it.
import type { Kysely } from 'kysely';
import { unknownName } from '../../model/model.js';
import type { ModelDescription, RelationDescription } from '../../model/model.js';
import { refuseOtherKeys } from '../../model/settings.js';
import type { Dialect } from '../../sql/dialects/dialect.js';
import { toColumn } from './columns.js';
import type { KyselyColumn } from './columns.js';
import { checkDatabase, selectWithPlugins } from './internals.js';
import type { Database, TableName } from './internals.js';
import { dialectOf, readColumns } from './introspect.js';
import { transformRows } from './plugins.js';
import type { KyselyTables, TableDeclarations } from './types.js';

export interface TableInfo {
  readonly dbName: TableName;
  /** By their names in the program. */
  readonly columns: ReadonlyMap<string, KyselyColumn>;
  readonly key: readonly string[];
}

export interface Schema {
  readonly db: Database;
  readonly dialect: Dialect;
  readonly tables: ReadonlyMap<string, TableInfo>;
  readonly models: readonly ModelDescription[];
}

type Names = string | readonly string[];

interface Declaration {
  readonly key?: Names;
  readonly relations?: Readonly<Record<string, RelationDeclaration>>;
}

interface RelationDeclaration {
  readonly one?: string;
  readonly many?: string;
  readonly from?: Names;
  readonly to?: Names;
}

/**
 * Reads the columns of these tables from the database, for `createLoader`. A table's `key` is `id`
 * unless it says otherwise. A relation joins `from`, on its own table, to `to`, on the other. Each
 * of the two is that table's key unless it is given.
 *
 * @example
 * ```ts
 * const tables = await readTables(db, {
 *   users: { relations: { posts: { many: 'posts', to: 'authorId' } } },
 *   posts: { relations: { author: { one: 'users', from: 'authorId' } } },
 * });
 * ```
 */
export async function readTables<DB, const Declared extends TableDeclarations<DB>>(
  db: Kysely<DB>,
  declarations: Declared & Record<Exclude<keyof Declared, keyof DB>, never>,
): Promise<KyselyTables<DB, Declared>> {
  const schema = await readSchema(db, Object.entries(declarations as Record<string, Declaration>));
  return { db, schema };
}

async function readSchema(db: unknown, declarations: [string, Declaration][]): Promise<Schema> {
  checkDatabase(db);
  const dialect = dialectOf(db);
  const tables = new Map(
    await Promise.all(
      declarations.map(async ([name, declared]) => {
        return [name, await readTable(db, dialect, name, declared)] as const;
      }),
    ),
  );
  const models = declarations.map(([name, { relations = {} }]): ModelDescription => {
    const { columns, key } = tables.get(name) as TableInfo;
    return {
      name,
      columns: [...columns.keys()],
      key,
      relations: Object.entries(relations).map((entry) => describeRelation(tables, name, entry)),
    };
  });
  return { db, dialect, tables, models };
}

async function readTable(
  db: Database,
  dialect: Dialect,
  name: string,
  declared: Declaration,
): Promise<TableInfo> {
  const owner = `readTables(): ${name}`;
  refuseOtherKeys(declared, ['key', 'relations'], owner);
  const dbName = selectWithPlugins(db, name).name;
  const infos = dbName ? await readColumns(db, dialect, dbName) : [];
  if (!dbName || !infos.length) {
    throw new Error(`${owner}: the database has no such table or view. Run your migrations first.`);
  }
  // A plugin such as CamelCasePlugin gives each column its name in the program.
  const renamed = await transformRows(
    db,
    name,
    infos.map((info) => ({ [info.name]: null })),
  );
  const names = infos.map((info, index) => Object.keys(renamed[index] ?? {})[0] ?? info.name);
  const key = [declared.key ?? (names.includes('id') ? 'id' : [])].flat();
  const columns = new Map(
    infos.map((info, index) => {
      const own = names[index] as string;
      return [own, toColumn(dialect, dbName.name, info, key.includes(own))];
    }),
  );
  checkColumns(`${owner}.key`, name, columns, key);
  return { dbName, columns, key };
}

function describeRelation(
  tables: Schema['tables'],
  source: string,
  [name, declared]: [string, RelationDeclaration],
): RelationDescription {
  const owner = `readTables(): ${source}.${name}`;
  refuseOtherKeys(declared, ['one', 'many', 'from', 'to'], owner);
  const target = declared.one ?? declared.many;
  if (!target || (declared.one && declared.many) || !(declared.from ?? declared.to)) {
    throw new Error(
      `${owner}: name the other table in one or in many, and the foreign key in from or in to, as in { many: 'posts', to: 'authorId' }.`,
    );
  }
  const [own, other] = [tables.get(source) as TableInfo, tables.get(target)];
  if (!other) throw new Error(`${owner}: declare the table ${target} too, as { ${target}: {} }.`);
  if (own.columns.has(name)) {
    throw new Error(`${owner}: ${source} has a column of that name. Give the relation another.`);
  }
  const [from, to] = [[declared.from ?? own.key].flat(), [declared.to ?? other.key].flat()];
  checkColumns(owner, source, own.columns, from);
  checkColumns(owner, target, other.columns, to);
  if (!from.length || from.length !== to.length) {
    throw new Error(
      `${owner}: from is [${from.join(', ')}] and to is [${to.join(', ')}], but they must pair up. Give both, or declare each table's key.`,
    );
  }
  return { name, target, from, to, isList: !declared.one };
}

function checkColumns(
  owner: string,
  table: string,
  columns: TableInfo['columns'],
  names: readonly string[],
): void {
  const unknown = names.find((name) => !columns.has(name));
  if (unknown === undefined) return;
  throw unknownName(owner, `${table} has no column "${unknown}"`, columns.keys());
}
