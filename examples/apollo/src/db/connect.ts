import { PGlite } from '@electric-sql/pglite';
import type { Logger } from 'drizzle-orm';
import { drizzle as onServer } from 'drizzle-orm/node-postgres';
import type { PgDatabase, PgQueryResultHKT } from 'drizzle-orm/pg-core';
import { drizzle as onPglite } from 'drizzle-orm/pglite';
import pg from 'pg';
import * as relations from './relations.js';
import * as tables from './tables.js';

export const schema = { ...tables, ...relations };

export type Database = PgDatabase<PgQueryResultHKT, typeof schema>;

export interface Connection {
  db: Database;
  close: () => Promise<void>;
}

/** Connects to the Postgres server at `url`, or without one to a new PGlite in memory. */
export async function connect(
  url: string | undefined,
  logger: Logger | false = false,
): Promise<Connection> {
  if (!url) {
    const client = await PGlite.create();
    return { db: onPglite({ client, schema, logger }), close: () => client.close() };
  }
  if (!/^postgres(ql)?:\/\//.test(url)) {
    throw new Error('DATABASE_URL must look like postgres://user:password@host:5432/database.');
  }
  const client = new pg.Pool({ connectionString: url, connectionTimeoutMillis: 10_000 });
  // Without a listener, losing an idle connection would end the process.
  client.on('error', (error) => console.error(`Lost a database connection: ${error.message}`));
  await client.query('select 1').catch((error: NodeJS.ErrnoException) => {
    // When a host has several addresses, the error has a code and no message.
    throw new Error(`Check DATABASE_URL, which gave: ${error.message || error.code}`);
  });
  return { db: onServer({ client, schema, logger }), close: () => client.end() };
}
