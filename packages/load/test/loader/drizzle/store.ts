import { and, eq, inArray, or } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import pg from 'pg';
import initSqlJs from 'sql.js';
import { createLoader, createProjector } from '../../../src/orms/drizzle.js';
import type { Untyped } from '../../support/data.js';
import { whereOf } from '../../support/drizzle-version.js';
import { fill, openDatabase } from '../support/database.js';
import type { SqlDatabase } from '../support/database.js';
import type { Feature, LoaderStore, ModelName } from '../support/store.js';
import { defineTables } from './tables.js';
import { configOf, MANY_TO_MANY, openSqlite } from './version.js';

export const DRIZZLE_LACKS: Feature[] = [
  'hidden columns',
  'object conditions',
  'soft delete',
  // SQLite stores a decimal as a double.
  ...(process.env['TEST_DIALECT'] === 'sqlite' ? (['decimals'] as const) : []),
];

class RollBack extends Error {}

export async function openDrizzle(
  dialect = process.env['TEST_DIALECT'],
): Promise<LoaderStore & { db: Untyped; tables: Untyped; connect: (config: Untyped) => Untyped }> {
  const { database, tables, connect, disconnect } = await (dialect === 'sqlite'
    ? onSqlite()
    : onServer());
  const modelName = (model: ModelName) => `${model[0]!.toLowerCase()}${model.slice(1)}s`;
  const db: Untyped = connect(configOf(tables));
  const findMany = (model: ModelName, ids: number[], options: Untyped) =>
    db.query[modelName(model)].findMany({
      ...options,
      ...whereOf((table) => inArray(table.id, ids)),
    });
  return {
    database,
    db,
    tables,
    connect,
    modelName,
    manyToMany: MANY_TO_MANY,
    createLoader: (mapping, options) => createLoader(db, mapping, options),
    createProjector: (mapping) => createProjector(db, mapping),
    condition(model, condition) {
      const table = tables[modelName(model)];
      const matches = (values: Untyped) =>
        Object.entries(values).map(([name, value]) => eq(table[name], value));
      return or(...condition.map((values) => and(...matches(values))));
    },
    // Drizzle's nested queries need a lateral join, which MariaDB lacks.
    find: (model, ids, projection) =>
      findMany(
        model,
        ids,
        database.dialect === 'mariadb' ? { columns: projection?.columns } : projection,
      ),
    findWhere: (model, condition) => db.select().from(tables[modelName(model)]).where(condition),
    inlines: database.dialect === 'postgres',
    async findUsersWithPosts(ids) {
      const [users, posts] = await Promise.all([
        findMany('User', ids, {}),
        db.select().from(tables.posts),
      ]);
      for (const user of users) {
        const own = posts.filter((post: Untyped) => post.authorId === user.id);
        user.posts = own.map((post: Untyped) => ({ ...post, author: user }));
      }
      return users;
    },
    withRenamedUser: (firstName, use) =>
      db
        .transaction(async (transaction: Untyped) => {
          await transaction.update(tables.users).set({ firstName }).where(eq(tables.users.id, 1));
          await use(transaction);
          throw new RollBack();
        })
        .catch((error: unknown) => (error instanceof RollBack ? undefined : Promise.reject(error))),
    close: () => disconnect().then(database.close),
  };
}

async function onServer() {
  const database = await openDatabase();
  const tables = defineTables(database.dialect);
  if (database.dialect === 'postgres') {
    const client = new pg.Pool({ connectionString: database.url, max: database.poolSize });
    const connect = (config: Untyped) => drizzle({ client, ...config });
    return { database, tables, connect, disconnect: () => client.end() };
  }
  // Only the matrix installs mysql2, so the names are hidden from the compiler.
  const { createPool } = await import('mysql2/promise' as string);
  const mysql = await import('drizzle-orm/mysql2' as string);
  const client = createPool({ uri: database.url, supportBigNumbers: true });
  const connect = (config: Untyped) => mysql.drizzle({ client, ...config });
  return { database, tables, connect, disconnect: () => client.end() };
}

async function onSqlite() {
  const sqlite: Untyped = new (await initSqlJs()).Database();
  const run = async (sql: string) => sqlite.run(sql);
  const close = async () => sqlite.close();
  const database: SqlDatabase = await fill({
    dialect: 'sqlite',
    isServer: true,
    url: '',
    poolSize: 1,
    run,
    // The plans that the suite asks for have their text in the last column.
    select: async (sql) =>
      sqlite.exec(sql)[0].values.map((row: string[]) => ({ detail: row.at(-1) })),
    close,
  });
  const narrow = (value: unknown) =>
    typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value;
  const execute = (sql: string, values: Untyped[]) => {
    const rows = sqlite.exec(sql, values, { useBigInt: true })[0]?.values ?? [];
    database.record({ sql, rows: rows.length });
    return rows.map((row: unknown[]) => row.map(narrow));
  };
  const tables = defineTables('sqlite');
  return {
    database,
    tables,
    connect: (config: Untyped) => openSqlite(execute, config),
    disconnect: async () => {},
  };
}
