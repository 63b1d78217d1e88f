import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { chownSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { HOST, freePort, inTemporaryDirectory, untilReady } from './server-start.js';
import type { DatabaseServer } from './server-start.js';

const DEBIAN_VERSIONS = '/usr/lib/postgresql';

interface Account {
  readonly uid: number;
  readonly gid: number;
}

/** Starts an empty PostgreSQL server on a free port of the loopback interface. */
export async function startPostgres(): Promise<DatabaseServer> {
  const binaries = findBinaries();
  const account = process.getuid?.() === 0 ? unprivilegedAccount() : undefined;
  const port = await freePort(HOST);
  const password = randomUUID();
  return inTemporaryDirectory('postgres', async (directory) => {
    if (account) chownSync(directory, account.uid, account.gid);
    writeFileSync(join(directory, 'password'), password, { mode: 0o644 });
    const options = { ...account, cwd: directory, env: { ...process.env, LC_ALL: 'C' } };
    const cluster = ['--pgdata=data', '--encoding=UTF8', '--locale=C', '--no-sync'];
    const login = ['--username=postgres', '--pwfile=password', '--auth=scram-sha-256'];
    execFileSync(join(binaries, 'initdb'), [...cluster, ...login], { ...options, stdio: 'pipe' });

    // No socket file (-k), and no fsync (-F).
    const flags = ['-D', 'data', '-h', HOST, '-p', `${port}`, '-k', '', '-F'];
    const server = spawn(join(binaries, 'postgres'), flags, options);
    await untilReady('PostgreSQL', server, server.stderr, 'ready to accept connections');
    const url = `postgres://postgres:${password}@${HOST}:${port}/postgres`;
    return { server, url, signal: 'SIGINT' };
  });
}

/** Debian keeps the server's programs off the PATH, in a directory for each version. */
function findBinaries(): string {
  const { POSTGRES_BIN: chosen, PATH = '' } = process.env;
  const versions = existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS) : [];
  const newestFirst = versions.sort((a, b) => Number(b) - Number(a));
  const debian = newestFirst.map((version) => join(DEBIAN_VERSIONS, version, 'bin'));
  const found = (chosen ? [chosen] : [...debian, ...PATH.split(delimiter)]).find((directory) =>
    ['initdb', 'postgres'].every((program) => existsSync(join(directory, program))),
  );
  if (found) return found;
  throw new Error(
    `PostgreSQL's initdb and postgres are not in ${chosen ?? `${DEBIAN_VERSIONS} or on the PATH`}. ` +
      'Install the server (apt-get install postgresql), or set POSTGRES_BIN to its bin directory.',
  );
}

/** PostgreSQL refuses to run as root. */
function unprivilegedAccount(): Account {
  const id = (flag: string): number => Number(execFileSync('id', [flag, 'nobody']).toString());
  return { uid: id('-u'), gid: id('-g') };
}
