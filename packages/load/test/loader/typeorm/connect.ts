import Libsql from 'libsql';
import mysql from 'mysql2';
import pg from 'pg';
import { DataSource } from 'typeorm';
import type { Untyped } from '../../support/data.js';
import type { SqlDatabase } from '../support/database.js';

/** Stands for better-sqlite3, which needs an install script. libsql takes a lone null for a record. */
class Sqlite extends Libsql {
  override prepare(sql: string): Untyped {
    const statement = super.prepare(sql);
    return {
      reader: statement.columns().length > 0,
      all: (...values: unknown[]) => statement.all(values),
      run: (...values: unknown[]) => statement.run(values),
    };
  }
}

export async function connect(database: SqlDatabase, options: object) {
  const dataSource = new DataSource({ ...driverOptions(database), ...options } as Untyped);
  await dataSource.initialize();
  if (database.dialect === 'sqlite') {
    dataSource.subscribers.push({
      afterQuery: ({ query, rawResults }) =>
        database.record({ sql: query, rows: rawResults?.length ?? 0 }),
    });
  }
  return dataSource;
}

function driverOptions({ dialect, url, poolSize }: SqlDatabase) {
  if (dialect === 'sqlite') return { type: 'better-sqlite3', database: url, driver: Sqlite };
  // TypeORM would require another copy of each driver, whose statements are not recorded.
  if (dialect === 'postgres') return { type: 'postgres', url, poolSize, driver: pg };
  return {
    type: process.env['TEST_MYSQL_URL'] ? 'mysql' : 'mariadb',
    url,
    poolSize,
    driver: mysql,
  };
}
