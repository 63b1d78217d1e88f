// Prisma's driver adapter for the suite's database, which records the statements.
import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { watchPostgres } from '../../packages/load/test/loader/support/database.js';
import type { SqlDatabase } from '../../packages/load/test/loader/support/database.js';

export async function connect(database: SqlDatabase) {
  const { dialect, url, poolSize } = database;
  if (dialect === 'postgres') {
    // Prisma's adapter has its own copy of node-postgres, which is the one that this folder imports.
    watchPostgres(database, pg);
    return new PrismaPg({ connectionString: url, max: poolSize });
  }
  if (dialect === 'sqlite') {
    const { PrismaLibSql } = await import('@prisma/adapter-libsql');
    return watch(
      database,
      new PrismaLibSql(
        { url: `file:${url}`, intMode: 'bigint' },
        { timestampFormat: 'unixepoch-ms' },
      ),
    );
  }
  const { PrismaMariaDb } = await import('@prisma/adapter-mariadb');
  return watch(database, new PrismaMariaDb(url.replace('mysql:', 'mariadb:')));
}

function watch(database: SqlDatabase, factory) {
  const watchQueries = (queryable) => {
    const queryRaw = queryable.queryRaw.bind(queryable);
    queryable.queryRaw = async (query) => {
      let rows = 0;
      try {
        const result = await queryRaw(query);
        rows = result.rows.length;
        return result;
      } finally {
        // Prisma passes a limit as text, which `explain` would quote.
        const values = query.args.map((value, index) =>
          /int/.test(query.argTypes[index].scalarType) ? Number(value) : value,
        );
        database.record({ sql: query.sql, values, rows });
      }
    };
    return queryable;
  };
  const open = factory.connect.bind(factory);
  factory.connect = async () => {
    const adapter = watchQueries(await open());
    const start = adapter.startTransaction.bind(adapter);
    adapter.startTransaction = async (level) => watchQueries(await start(level));
    return adapter;
  };
  return factory;
}
