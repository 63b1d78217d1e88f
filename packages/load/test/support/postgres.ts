import { PGlite } from '@electric-sql/pglite';
import { pg_stat_statements } from '@electric-sql/pglite/contrib/pg_stat_statements';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import { SET_UP_SQL } from './data.js';
import type { Statement } from './store.js';

/** The sample data on PGlite, behind a socket that any driver can use with a pool of one. */
export async function startPostgres() {
  const db = await PGlite.create({ extensions: { pg_stat_statements } });
  await db.exec(`create extension pg_stat_statements; ${SET_UP_SQL}`);
  const server = new PGLiteSocketServer({ db, host: '127.0.0.1', port: 0, maxConnections: 4 });
  await server.start();

  return {
    url: `postgres://postgres@${server.getServerConn()}/postgres`,
    /** The database's own record, so that no ORM's logger is taken on trust. */
    async takeStatements() {
      const { rows } = await db.query<Statement>(
        `select query as sql, rows::int, calls::int from pg_stat_statements
         where query ilike 'select%' and query not like '%pg\\_%'`,
      );
      await db.query('select pg_stat_statements_reset()');
      return rows;
    },
    async stop() {
      await server.stop();
      await db.close();
    },
  };
}
