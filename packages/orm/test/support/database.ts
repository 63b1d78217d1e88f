import { readFileSync } from 'node:fs';
import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import pg from 'pg';

/** A PostgreSQL server on which the tests may create databases. Without it they use PGlite. */
export const SERVER_URL = process.env['TEST_DATABASE_URL'] ?? process.env['TEST_POSTGRES_URL'];

/** The driver for that server: `node-postgres`, `postgres-3` or `postgres-4`. */
export const DRIVER = process.env['TEST_DRIVER'] ?? 'node-postgres';

/** Whether to run the tests of query plans and server settings, which `npm test` leaves to `.ci/run`. */
export const IS_FULL_RUN = !!(SERVER_URL ?? process.env['MATRIX_RUN']);

export const fixture = (name: string) =>
  readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8');

/** An empty database that a Postgres driver can connect to. */
export async function openDatabase(statementTimeout = '0') {
  if (!SERVER_URL) {
    const lite = await PGlite.create();
    const server = new PGLiteSocketServer({ db: lite, host: '127.0.0.1', port: 0 });
    await server.start();
    const close = () => server.stop().then(() => lite.close());
    return { url: `postgres://postgres@${server.getServerConn()}/postgres`, close };
  }
  const name = `graphql_selected_${crypto.randomUUID().replaceAll('-', '')}`;
  const admin = new pg.Client(SERVER_URL);
  await admin.connect();
  await admin.query(`create database ${name}`);
  await admin.query(`alter database ${name} set timezone = 'UTC'`);
  await admin.query(`alter database ${name} set statement_timeout = '${statementTimeout}'`);
  const close = () => admin.query(`drop database ${name}`).finally(() => admin.end());
  return { url: Object.assign(new URL(SERVER_URL), { pathname: name }).href, close };
}
