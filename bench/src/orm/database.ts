import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import pg from 'pg';
import { SET_UP } from './blog.js';

export interface Database {
  readonly url: string;
  readonly name: string;
  readonly close: () => Promise<unknown>;
}

/** A new database with the blog in it: on the server if there is one, or else in PGlite. */
export async function openDatabase(serverUrl: string | undefined): Promise<Database> {
  const database = await (serverUrl ? onServer(serverUrl) : inPglite());
  const client = new pg.Client(database.url);
  await client.connect();
  await client.query(SET_UP).finally(() => client.end());
  return database;
}

async function inPglite(): Promise<Database> {
  const db = await PGlite.create();
  const server = new PGLiteSocketServer({ db, host: '127.0.0.1', port: 0, maxConnections: 2 });
  await server.start();
  return {
    url: `postgres://postgres@${server.getServerConn()}/postgres`,
    name: 'PGlite',
    close: () => server.stop().then(() => db.close()),
  };
}

async function onServer(serverUrl: string): Promise<Database> {
  const pathname = `graphql_selected_bench_${Date.now()}`;
  const admin = new pg.Client(serverUrl);
  await admin.connect();
  await admin.query(`create database ${pathname}`);
  const { rows } = await admin.query<{ name: string }>(
    "select format('PostgreSQL %s, jit %s', current_setting('server_version'), current_setting('jit')) as name",
  );
  return {
    url: Object.assign(new URL(serverUrl), { pathname }).href,
    name: rows[0]?.name ?? 'PostgreSQL',
    close: () => admin.query(`drop database ${pathname}`).finally(() => admin.end()),
  };
}
