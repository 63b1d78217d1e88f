import { EntityManager } from '@mikro-orm/core';
import type { Untyped } from '../../support/data.js';
import type { SqlDatabase } from '../support/database.js';

/** MikroORM 7 added `stream`. */
export const IS_VERSION_7 = 'stream' in EntityManager.prototype;

const DRIVERS = {
  postgres: () => import('@mikro-orm/postgresql'),
  mariadb: () => import('@mikro-orm/mysql'),
  sqlite: () => import('@mikro-orm/libsql'),
};

export async function connect(database: SqlDatabase, options: object): Promise<Untyped> {
  const { dialect, url, poolSize } = database;
  const { MikroORM }: Untyped = await DRIVERS[dialect]();
  const address = dialect === 'sqlite' ? { dbName: url } : { clientUrl: url };
  const orm = await MikroORM.init({ ...address, pool: { min: 0, max: poolSize }, ...options });
  // The suite cannot see the copy of mysql2 that MikroORM has to itself.
  if (dialect !== 'postgres') recordStatements(orm, database);
  return orm;
}

function recordStatements(orm: Untyped, database: SqlDatabase) {
  const connection = orm.em.getConnection();
  const execute = connection.execute.bind(connection);
  connection.execute = async (query: Untyped, params = [], ...rest: unknown[]) => {
    let rows;
    try {
      return (rows = await execute(query, params, ...rest));
    } finally {
      const sql = typeof query === 'string' ? orm.em.getPlatform().formatQuery(query, params) : '';
      database.record({ sql, rows: rows?.length ?? 0 });
    }
  };
}

/** MySQL's driver takes one statement at a time. */
export async function runAll(database: SqlDatabase, script: string) {
  for (const statement of script.split(/;\s*\n/)) {
    if (statement.trim()) await database.run(statement);
  }
}
