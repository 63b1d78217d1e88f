import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { HOST, freePort, inTemporaryDirectory, untilReady } from './server-start.js';
import type { DatabaseServer } from './server-start.js';

/** Starts an empty MariaDB server on a free port of the loopback interface. */
export async function startMariadb(): Promise<DatabaseServer> {
  const [install, daemon] = [findProgram('mariadb-install-db'), findProgram('mariadbd')];
  return inTemporaryDirectory('mariadb', async (directory) => {
    const port = await freePort(HOST);
    const password = randomUUID();
    const common = [
      '--no-defaults',
      `--datadir=${join(directory, 'data')}`,
      '--innodb-log-file-size=16M',
      '--innodb-flush-log-at-trx-commit=0',
      // MariaDB runs as root only when it is told to.
      ...(process.getuid?.() === 0 ? ['--user=root'] : []),
    ];
    execFileSync(install, [...common, '--skip-test-db', '--skip-name-resolve'], { stdio: 'pipe' });

    const setUp = join(directory, 'set-up.sql');
    const account = `tester@'${HOST}'`;
    writeFileSync(
      setUp,
      `create database test;\ngrant all on *.* to ${account} identified by '${password}';\n`,
    );
    const server = spawn(daemon, [
      ...common,
      `--bind-address=${HOST}`,
      `--port=${port}`,
      `--socket=${join(directory, 'socket')}`,
      `--init-file=${setUp}`,
      '--skip-name-resolve',
      '--character-set-server=utf8mb4',
    ]);
    await untilReady('MariaDB', server, server.stderr, 'ready for connections');
    return { server, url: `mysql://tester:${password}@${HOST}:${port}/test` };
  });
}

/** Debian keeps the server in /usr/sbin, which is on root's PATH only. */
function findProgram(name: string): string {
  const directories = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  const found = directories.map((directory) => join(directory, name)).find(existsSync);
  if (found) return found;
  throw new Error(`${name} is not on the PATH. Install MariaDB (apt-get install mariadb-server).`);
}
