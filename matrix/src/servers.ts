import { startMariadb } from '../../scripts/mariadb-server.js';
import { startMongodb } from '../../scripts/mongodb-server.js';
import { startMysql } from '../../scripts/mysql-server.js';
import { startPostgres } from '../../scripts/postgres-server.js';
import type { DatabaseServer } from '../../scripts/server-start.js';

const STARTERS = {
  postgres: startPostgres,
  mariadb: startMariadb,
  mysql: startMysql,
  mongodb: startMongodb,
};

export type ServerName = keyof typeof STARTERS;

const started = new Map<ServerName, DatabaseServer>();

/** The variable that names the server, such as TEST_POSTGRES_URL. The first call starts it, unless `keep-servers.ts` has. */
export async function serverEnvironment(name: ServerName): Promise<Record<string, string>> {
  const url = process.env[keptVariable(name)] ?? (await start(name));
  return { [`TEST_${name.toUpperCase()}_URL`]: url };
}

export function keptVariable(name: ServerName): string {
  return `MATRIX_${name.toUpperCase()}_URL`;
}

/** Returns the server's URL. */
export async function start(name: ServerName): Promise<string> {
  const server = started.get(name) ?? (await STARTERS[name]());
  started.set(name, server);
  return server.url;
}

export async function stopServers(): Promise<void> {
  await Promise.all([...started.values()].map((server) => server.stop()));
}
