import { PGlite } from '@electric-sql/pglite';
import { drizzle as overNodePostgres } from 'drizzle-orm/node-postgres';
import { drizzle as overPglite } from 'drizzle-orm/pglite';
import { drizzle as overPostgresJs } from 'drizzle-orm/postgres-js';
import * as nodePostgres from 'orchid-orm/node-postgres';
import * as postgresJs from 'orchid-orm/postgres-js';
import { afterAll, expect } from 'vitest';
import { DRIVER, openDatabase, SERVER_URL } from './database.js';

const isPostgresJs = DRIVER !== 'node-postgres';
const quiet = { onnotice() {} };

/**
 * A Drizzle database on the driver under test, closed after the file's tests. It is empty, and by
 * default has one connection, so that a setting holds for every statement.
 */
export async function connectDrizzle(tables, { max = 1, statementTimeout = '0' } = {}) {
  const statements = [];
  const logger = { logQuery: (text, values) => statements.push({ text, values }) };
  const config = { ...tables, logger };
  if (!SERVER_URL) {
    const db = overPglite({ ...config, client: await PGlite.create() });
    afterAll(() => db.$client.close());
    return { db, statements, script: (text: string) => db.$client.exec(text) };
  }
  const { url, close } = await openDatabase(statementTimeout);
  const db = isPostgresJs
    ? overPostgresJs({ ...config, connection: { url, max, ...quiet } })
    : overNodePostgres({ ...config, connection: { connectionString: url, max } });
  const client = db.$client;
  checkDriver(client);
  afterAll(() => client.end().then(close));
  const script = (text: string) => (isPostgresJs ? client.unsafe(text) : client.query(text));
  return { db, statements, script };
}

/** The same for Orchid, which reaches PGlite through node-postgres. */
export async function connectOrchid(tables, { statementTimeout = '0', ...options } = {}) {
  const statements = [];
  const log = { beforeQuery: (one) => statements.push(one), afterQuery() {}, onError() {} };
  const { url, close } = await openDatabase(statementTimeout);
  const { orchidORM } = isPostgresJs ? postgresJs : nodePostgres;
  const db = orchidORM({ databaseURL: url, max: 1, log, ...quiet, ...options }, tables);
  checkDriver(db.$adapterNotInTransaction.pool);
  afterAll(() => db.$close().then(close));
  return { db, statements, script: (text: string) => db.$getAdapter().query(text) };
}

/** Only postgres.js has `unsafe`, and only its version 4 has `batch`. */
function checkDriver(client) {
  expect(client.batch ? 'postgres-4' : client.unsafe ? 'postgres-3' : 'node-postgres').toBe(DRIVER);
}

/** Orchid's intervals have their zero units on postgres.js alone, and a graph's never do. */
export const withoutZeroUnits = (interval) =>
  interval && Object.fromEntries(Object.entries(interval).filter(([, count]) => count));
