// Each function returns the URL of a new, empty database on a server that the matrix has started.
import { randomUUID } from 'node:crypto';
import pg from 'pg';

export async function createPostgresDatabase() {
  const { server, name, url } = newDatabaseOn('TEST_POSTGRES_URL');
  const client = new pg.Client(server);
  await client.connect();
  await client.query(`create database ${name}`).finally(() => client.end());
  return url;
}

export async function createMariadbDatabase() {
  const { server, name, url } = newDatabaseOn('TEST_MARIADB_URL');
  // Only the matrix installs it, so the name is hidden from the compiler.
  const { createConnection } = await import('mysql2/promise' as string);
  const connection = await createConnection(server);
  await connection.query(`create database ${name}`).finally(() => connection.end());
  return url;
}

/** MongoDB creates a database when it is first written to. */
export function createMongodbDatabase() {
  return newDatabaseOn('TEST_MONGODB_URL').url;
}

function newDatabaseOn(variable: string) {
  const server = process.env[variable];
  if (!server) throw new Error(`${variable} is not set. Run this test through matrix/runs.ts.`);
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  return { server, name, url: new URL(name, server).href };
}
