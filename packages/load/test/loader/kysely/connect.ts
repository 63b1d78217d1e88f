import { Kysely, MysqlDialect, PostgresDialect, SqliteDialect } from 'kysely';
import type { KyselyPlugin } from 'kysely';
import Sqlite from 'libsql';
import { createPool } from 'mysql2';
import pg from 'pg';
import type { Untyped } from '../../support/data.js';
import type { SqlDatabase } from '../support/database.js';

export function connect(database: SqlDatabase, plugins: KyselyPlugin[]): Kysely<Untyped> {
  return new Kysely({ dialect: dialectOf(database), plugins });
}

function dialectOf(database: SqlDatabase) {
  const { dialect, url, poolSize: max } = database;
  if (dialect === 'postgres') {
    return new PostgresDialect({ pool: new pg.Pool({ connectionString: url, max }) });
  }
  if (dialect === 'sqlite') return new SqliteDialect({ database: openSqlite(database) });
  return new MysqlDialect({ pool: createPool({ uri: url, supportBigNumbers: true }) as Untyped });
}

/** It takes booleans, keeps big integers whole, and records its statements. */
function openSqlite(database: SqlDatabase): Untyped {
  const sqlite = new Sqlite(database.url);
  const bind = (values: unknown[]) => values.map((one) => (typeof one === 'boolean' ? +one : one));
  const narrow = ([name, value]: [string, unknown]) => {
    if (value instanceof ArrayBuffer) return [name, Buffer.from(value)];
    const isSmall = typeof value === 'bigint' && Number.isSafeInteger(Number(value));
    return [name, isSmall ? Number(value) : value];
  };
  return {
    close: () => sqlite.close(),
    prepare(sql: string) {
      const statement = sqlite.prepare(sql).safeIntegers(true);
      return {
        reader: statement.reader,
        run: (values: unknown[]) => statement.run(bind(values)),
        all(values: unknown[]) {
          const rows = statement.all(bind(values)) as object[];
          database.record({ sql, rows: rows.length });
          return rows.map((row) => Object.fromEntries(Object.entries(row).map(narrow)));
        },
      };
    },
  };
}
