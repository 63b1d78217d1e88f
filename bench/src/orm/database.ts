import pg from 'pg';
import { startPostgres } from '../../../scripts/postgres-server.js';
import { SET_UP } from './blog.js';

export interface Database {
  readonly url: string;
  readonly name: string;
  readonly close: () => Promise<unknown>;
}

/** A new database with the blog in it: on the server if there is one, or else on a throwaway one. */
export async function openDatabase(
  serverUrl: string | undefined,
  setUp = SET_UP,
): Promise<Database> {
  const server = serverUrl ? { url: serverUrl, stop: () => undefined } : await startPostgres();
  const pathname = `graphql_selected_bench_${Date.now()}`;
  const url = Object.assign(new URL(server.url), { pathname }).href;
  await run(server.url, `create database ${pathname}`);
  await run(url, setUp);
  // Otherwise autovacuum would do this while a contender is timed.
  await run(url, 'vacuum analyze');
  const { rows } = await run(
    url,
    "select format('PostgreSQL %s, jit %s', current_setting('server_version'), current_setting('jit')) as name",
  );
  return {
    url,
    name: rows[0].name,
    close: () => run(server.url, `drop database ${pathname}`).finally(server.stop),
  };
}

async function run(url: string, script: string): Promise<pg.QueryResult<{ name: string }>> {
  const client = new pg.Client(url);
  await client.connect();
  return client.query(script).finally(() => client.end());
}
