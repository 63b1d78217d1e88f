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

/** On MySQL or on MariaDB. */
export async function createMysqlDatabase() {
  const { server, name, url } = newDatabaseOn(
    process.env['TEST_MYSQL_URL'] ? 'TEST_MYSQL_URL' : 'TEST_MARIADB_URL',
  );
  const { createConnection } = await import('mysql2/promise');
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
