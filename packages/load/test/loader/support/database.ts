// The suite's rows on a real database, and a record of the statements that reach its driver.
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import pg from 'pg';
import type { Untyped } from '../../support/data.js';
import { createMysqlDatabase, createPostgresDatabase } from '../../support/databases.js';
import { COLUMNS, DATA } from './data.js';
import type { TableName } from './data.js';

export interface Statement {
  /** It names the table and the columns in snake_case. */
  sql: string;
  /** How many rows came back. */
  rows: number;
  /** Its parameters, unless `sql` has them written out. The tests of plans need them. */
  values?: unknown[] | undefined;
}

export interface TestDatabase {
  /** Whether it is quick enough for the tests at their full size. */
  isServer: boolean;
  /** The reads since the last call. */
  takeStatements(): Statement[];
  insert(table: TableName, rows: Record<string, unknown>[]): Promise<void>;
  /** Deletes the rows whose ids are in the range, both ends included. */
  remove(table: TableName, from: number, to?: number): Promise<void>;
  /** Makes every read of the table fail, until the returned function is called. */
  breakTable(table: TableName): Promise<() => Promise<void>>;
  close(): Promise<void>;
}

export interface SqlDatabase extends TestDatabase {
  /** MySQL itself has the dialect `mariadb` too. */
  dialect: 'postgres' | 'mariadb' | 'sqlite';
  url: string;
  /** PGlite serves one connection at a time. */
  poolSize: number;
  run(sql: string): Promise<unknown>;
  /** The rows of a statement. The tests of plans need it. */
  select?(sql: string, values?: unknown[]): Promise<Untyped[]>;
  /** For a driver that is not watched here. */
  record(statement: Statement): void;
}

/** `CASELESS` is text that is compared without regard to case. */
const TYPES = {
  postgres: {
    TIME6: 'timestamp(6)',
    TIME3: 'timestamp(3)',
    BYTES: 'bytea',
    CASELESS: 'varchar(8) collate caseless',
    LONG: 'text',
    JSON: 'jsonb',
    DECIMAL: 'numeric(24, 4)',
  },
  mariadb: {
    TIME6: 'datetime(6)',
    TIME3: 'datetime(3)',
    BYTES: 'varbinary(8)',
    CASELESS: 'varchar(8)',
    LONG: 'mediumtext',
    JSON: 'json',
    DECIMAL: 'decimal(24, 4)',
  },
  sqlite: {
    TIME6: 'text',
    TIME3: 'integer',
    BYTES: 'blob',
    CASELESS: 'text collate nocase',
    LONG: 'text',
    JSON: 'text',
    DECIMAL: 'numeric',
  },
};

// The timestamps have no zone, and some drivers read them in the process's own.
process.env['TZ'] = 'UTC';

const snakeCase = (name: string) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** The server that the matrix names, or else PGlite. */
export async function openDatabase(): Promise<SqlDatabase> {
  if (process.env['TEST_MARIADB_URL'] ?? process.env['TEST_MYSQL_URL']) return openMysql();
  if (process.env['TEST_DIALECT'] === 'sqlite') return openSqliteFile();
  if (process.env['TEST_POSTGRES_URL']) {
    const url = await createPostgresDatabase();
    const client = new pg.Client(url);
    await client.connect();
    const own = {
      url,
      poolSize: 10,
      run: (sql: string) => client.query(sql),
      select: async (sql: string, values?: unknown[]) => (await client.query(sql, values)).rows,
      close: () => client.end(),
    };
    return watchPostgres(await fill({ dialect: 'postgres', isServer: true, ...own }));
  }
  const db = await PGlite.create();
  const server = new PGLiteSocketServer({ db, host: '127.0.0.1', port: 0, maxConnections: 4 });
  await server.start();
  const url = `postgres://postgres@${server.getServerConn()}/postgres`;
  const close = () => server.stop().then(() => db.close());
  const run = (sql: string) => db.exec(sql);
  const select = async (sql: string, values?: unknown[]) => (await db.query(sql, values)).rows;
  return watchPostgres(
    await fill({ dialect: 'postgres', isServer: false, url, poolSize: 1, run, select, close }),
  );
}

/** Creates the tables and their rows. */
export async function fill(
  own: Pick<SqlDatabase, 'dialect' | 'isServer' | 'url' | 'poolSize' | 'run' | 'select' | 'close'>,
): Promise<SqlDatabase> {
  const { dialect, run } = own;
  let statements: Statement[] = [];
  const database: SqlDatabase = {
    ...own,
    record: (statement) =>
      void (/^\W*(select|with)/i.test(statement.sql) && statements.push(statement)),
    takeStatements() {
      const taken = statements;
      statements = [];
      return taken;
    },
    async insert(table, rows) {
      const names = Object.keys(rows[0]!).map(snakeCase).join();
      for (let start = 0; start < rows.length; start += 10_000) {
        const values = rows
          .slice(start, start + 10_000)
          .map((row) => `(${Object.values(row).map((value) => literal(dialect, value))})`);
        await run(`insert into ${snakeCase(table)} (${names}) values ${values}`);
      }
    },
    async remove(table, from, to = from) {
      await run(`delete from ${snakeCase(table)} where id between ${from} and ${to}`);
    },
    async breakTable(table) {
      await run(`alter table ${snakeCase(table)} rename to elsewhere`);
      return async () => void (await run(`alter table elsewhere rename to ${snakeCase(table)}`));
    },
  };
  if (dialect === 'postgres') {
    await run(
      "create collation caseless (provider = icu, locale = '@colStrength=secondary', deterministic = false)",
    );
  }
  for (const [table, columns] of Object.entries(COLUMNS) as [TableName, string][]) {
    const typed = columns.replace(
      /TIME\d|BYTES|CASELESS|LONG|JSON|DECIMAL/g,
      (name) => TYPES[dialect][name as 'BYTES'],
    );
    await run(`create table ${snakeCase(table)} (${typed})`);
    await database.insert(table, DATA[table]);
  }
  await run('create index posts_by_author on posts (author_id, id)');
  return database;
}

function literal(dialect: SqlDatabase['dialect'], value: unknown): string {
  if (value instanceof Buffer) {
    return dialect === 'postgres' ? `'\\x${value.toString('hex')}'` : `x'${value.toString('hex')}'`;
  }
  if (value instanceof Date) {
    return dialect === 'sqlite'
      ? `${+value}`
      : `'${value.toISOString().replace('T', ' ').slice(0, -1)}'`;
  }
  return typeof value === 'string' ? `'${value.replaceAll("'", "''")}'` : String(value);
}

/** node-postgres takes a callback or returns a promise, and ORMs use both. */
export function watchPostgres(database: SqlDatabase, { Client } = pg): SqlDatabase {
  const { query } = Client.prototype as Untyped;
  Client.prototype.query = function (this: unknown, ...inputs: Untyped[]) {
    const sql = inputs[0].text ?? inputs[0];
    const values = Array.isArray(inputs[1]) ? inputs[1] : inputs[0].values;
    const record = (result: Untyped) =>
      database.record({ sql, values, rows: result?.rows?.length ?? 0 });
    const callback = inputs.at(-1);
    if (typeof callback !== 'function') {
      const result = query.apply(this, inputs);
      result.then?.(record, record);
      return result;
    }
    return query.call(this, ...inputs.slice(0, -1), (error: unknown, result: unknown) => {
      record(result);
      callback(error, result);
    });
  } as Untyped;
  return database;
}

async function openMysql(): Promise<SqlDatabase> {
  const url = await createMysqlDatabase();
  const { default: mysql }: Untyped = await import('mysql2');
  const connection = mysql.createConnection(url);
  const run = (sql: string) => connection.promise().query(sql);
  const close = () => connection.promise().end();
  const database = await fill({
    dialect: 'mariadb',
    isServer: true,
    url,
    poolSize: 10,
    run,
    select: async (sql, values) => (await connection.promise().query(sql, values))[0],
    close,
  });
  // An ORM that the matrix installs imports the matrix's copy of the driver.
  const homes = ['../../../package.json', '../../../../../matrix/package.json'];
  const copies = homes.map((home) => createRequire(new URL(home, import.meta.url))('mysql2'));
  for (const copy of new Set(copies)) watchMysql(database, copy);
  return database;
}

/** A file that `url` names. The store records the statements of its own driver. */
async function openSqliteFile(): Promise<SqlDatabase> {
  const { default: Sqlite } = await import('libsql');
  const directory = mkdtempSync(join(tmpdir(), 'graphql-selected-sqlite-'));
  const url = join(directory, 'test.db');
  const sqlite = new Sqlite(url);
  sqlite.exec('pragma synchronous = off');
  const close = async () => {
    sqlite.close();
    rmSync(directory, { recursive: true });
  };
  const run = async (sql: string) => sqlite.exec(sql);
  // libsql leaves an EXPLAIN open, which would keep its connection from dropping an index.
  const select = async (sql: string) => {
    const reader = new Sqlite(url);
    const rows = reader.prepare(sql).all();
    reader.close();
    return rows;
  };
  return fill({ dialect: 'sqlite', isServer: true, url, poolSize: 1, run, select, close });
}

/** Every kind of connection inherits `addCommand`, through which all its commands pass. */
function watchMysql(database: SqlDatabase, { Connection }: Untyped) {
  let base = Connection.prototype;
  while (!Object.hasOwn(base, 'addCommand')) base = Object.getPrototypeOf(base);
  const { addCommand } = base;
  base.addCommand = function (this: unknown, command: Untyped) {
    const { onResult, sql } = command;
    if (onResult && sql) {
      command.onResult = (error: unknown, rows: Untyped, ...rest: unknown[]) => {
        database.record({ sql, rows: rows?.length ?? 0 });
        onResult(error, rows, ...rest);
      };
    }
    return addCommand.call(this, command);
  };
}
