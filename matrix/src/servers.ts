import { startMariadb } from '../../scripts/mariadb-server.js';
import { startMongodb } from '../../scripts/mongodb-server.js';
import { startPostgres } from '../../scripts/postgres-server.js';
import type { DatabaseServer } from '../../scripts/server-start.js';

const STARTERS = { postgres: startPostgres, mariadb: startMariadb, mongodb: startMongodb };

export type ServerName = keyof typeof STARTERS;

const started = new Map<ServerName, DatabaseServer>();

/** The variable that names the server, such as TEST_POSTGRES_URL. The first call starts it. */
export async function serverEnvironment(name: ServerName): Promise<Record<string, string>> {
  const server = started.get(name) ?? (await STARTERS[name]());
  started.set(name, server);
  return { [`TEST_${name.toUpperCase()}_URL`]: server.url };
}

export async function stopServers(): Promise<void> {
  await Promise.all([...started.values()].map((server) => server.stop()));
}
