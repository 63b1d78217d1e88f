import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { freePort, untilReady } from '../../../../scripts/server-start.js';

const HOST = '127.0.0.1';

/** Starts PgBouncer in transaction mode, with its default settings, in front of one database. */
export async function startPgBouncer(databaseUrl: string) {
  const { hostname, port: serverPort, username, password } = new URL(databaseUrl);
  const port = await freePort(HOST);
  const directory = mkdtempSync(join(tmpdir(), 'graphql-selected-pgbouncer-'));
  const [config, users] = [join(directory, 'pgbouncer.ini'), join(directory, 'users.txt')];
  writeFileSync(users, `"${username}" "${password}"\n`);
  writeFileSync(
    config,
    [
      '[databases]',
      `* = host=${hostname} port=${serverPort}`,
      '[pgbouncer]',
      `listen_addr = ${HOST}`,
      `listen_port = ${port}`,
      'unix_socket_dir =',
      'auth_type = scram-sha-256',
      `auth_file = ${users}`,
      'pool_mode = transaction',
    ].join('\n'),
  );
  // PgBouncer refuses to run as root.
  const isRoot = process.getuid?.() === 0;
  if (isRoot) chmodSync(directory, 0o755);
  const env = { ...process.env, PATH: `${process.env['PATH']}${delimiter}/usr/sbin` };
  const server = spawn('pgbouncer', [...(isRoot ? ['-u', 'nobody'] : []), config], { env });
  await once(server, 'spawn').catch(() => {
    throw new Error('PgBouncer is not on the PATH. Install it: apt-get install pgbouncer');
  });
  const exited = once(server, 'exit');
  await untilReady('PgBouncer', server, server.stderr, 'process up');
  return {
    url: Object.assign(new URL(databaseUrl), { hostname: HOST, port }).href,
    async stop() {
      server.kill('SIGKILL');
      await exited;
      rmSync(directory, { recursive: true });
    },
  };
}
