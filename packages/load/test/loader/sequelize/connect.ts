import Libsql from 'libsql';
import mysql from 'mysql2';
import type { Options } from 'sequelize';
import type { Untyped } from '../../support/data.js';
import type { SqlDatabase } from '../support/database.js';

/** The options of a Sequelize instance on the test database. */
export function optionsFor(database: SqlDatabase): Options {
  const { dialect, url, poolSize } = database;
  const common = {
    logging: false as const,
    pool: { max: poolSize },
    define: { timestamps: false, underscored: true },
  };
  if (dialect === 'sqlite') {
    return { ...common, dialect, storage: url, dialectModule: sqliteModule(database) };
  }
  const { hostname: host, port, username, password, pathname } = new URL(url);
  const server = { ...common, host, port: +port, username, password, database: pathname.slice(1) };
  // A version spares the statements with which Sequelize would ask.
  if (dialect === 'postgres') return { ...server, dialect, databaseVersion: '15.0.0' };
  const databaseVersion = process.env['TEST_MYSQL_URL'] ? '8.0.0' : '10.11.0';
  return { ...server, dialect: 'mysql', dialectModule: mysql, databaseVersion };
}

/** What Sequelize uses of the package sqlite3, which needs an install script, on top of libsql. */
function sqliteModule(database: SqlDatabase): object {
  class Database {
    readonly #sqlite;
    constructor(file: string, _mode: number, opened: (error: null) => void) {
      this.#sqlite = new Libsql(file);
      this.#sqlite.exec('pragma synchronous = off');
      queueMicrotask(() => opened(null));
    }
    serialize = (use: () => void) => use();
    close(closed?: () => void) {
      this.#sqlite.close();
      closed?.();
    }
    run = this.all;
    all(sql: string, ...inputs: Untyped[]) {
      const done = inputs.pop();
      // libsql takes a name without its `$`, and no boolean.
      const values = Object.entries(inputs[0] ?? {}).map(([name, value]) => [
        name.slice(1),
        typeof value === 'boolean' ? +value : value,
      ]);
      let outcome: [unknown, unknown[]?];
      try {
        const statement = this.#sqlite.prepare(sql);
        const named = values.length ? Object.fromEntries(values) : [];
        const rows = statement.columns().length ? statement.all(named) : (statement.run(named), []);
        database.record({ sql, rows: rows.length });
        outcome = [null, rows];
      } catch (error) {
        outcome = [error];
      }
      queueMicrotask(() => done?.apply({}, outcome));
    }
  }
  return { Database };
}
