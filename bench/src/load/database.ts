import { Socket } from 'node:net';
import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import { drizzle } from 'drizzle-orm/node-postgres';
import pg from 'pg';
import { schema } from '../../../examples/apollo/src/db/connect.js';
import type { Database } from '../../../examples/apollo/src/db/connect.js';
import { setUp } from '../../../examples/apollo/src/db/set-up.js';

export interface MeteredShop {
  readonly db: Database;
  /** How many bytes the driver has read from its socket so far. */
  readonly bytesRead: () => number;
  readonly close: () => Promise<void>;
}

/** The example's shop in a new PGlite, behind a socket so that its answers can be weighed. */
export async function openShop(): Promise<MeteredShop> {
  const pglite = await PGlite.create();
  const server = new PGLiteSocketServer({ db: pglite, host: '127.0.0.1', port: 0 });
  await server.start();
  const socket = new Socket();
  const connectionString = `postgres://postgres@${server.getServerConn()}/postgres`;
  const client = new pg.Client({ connectionString, stream: () => socket });
  await client.connect();
  const db = drizzle({ client, schema });
  await setUp(db);

  const close = async (): Promise<void> => {
    await client.end();
    await server.stop();
    await pglite.close();
  };
  return { db, bytesRead: () => socket.bytesRead, close };
}
