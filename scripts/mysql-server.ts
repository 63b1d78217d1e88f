import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createConnection } from 'mysql2/promise';
import { HOST, freePort, inTemporaryDirectory, untilReady } from './server-start.js';
import type { DatabaseServer } from './server-start.js';

/** Starts an empty MySQL server on a free port of the loopback interface. */
export async function startMysql(): Promise<DatabaseServer> {
  // Debian's `mysqld` is MariaDB, so the PATH cannot be trusted.
  const program = process.env.MYSQLD;
  if (!program) throw new Error("Install MySQL's server, and set MYSQLD to the path of mysqld.");
  return inTemporaryDirectory('mysql', async (directory) => {
    const port = await freePort(HOST);
    const password = randomUUID();
    const options = [
      '--no-defaults',
      `--datadir=${join(directory, 'data')}`,
      '--innodb-flush-log-at-trx-commit=0',
      '--innodb-doublewrite=OFF',
      '--skip-log-bin',
      ...(process.getuid?.() === 0 ? ['--user=root'] : []),
    ];
    execFileSync(program, [...options, '--initialize-insecure'], { stdio: 'pipe' });

    const setUp = join(directory, 'set-up.sql');
    const account = `tester@'${HOST}'`;
    const statements = [
      `alter user root@localhost identified by '${password}';`,
      `create user ${account} identified by '${password}';`,
      `grant all on *.* to ${account};`,
      'create database test;',
    ];
    writeFileSync(setUp, statements.join('\n'));
    const listening = [`--bind-address=${HOST}`, `--port=${port}`, '--mysqlx=OFF'];
    const files = [`--socket=${join(directory, 'socket')}`, `--init-file=${setUp}`];
    const server = spawn(program, [...options, ...listening, ...files, '--skip-name-resolve']);
    await untilReady('MySQL', server, server.stderr, 'ready for connections');
    const url = `mysql://tester:${password}@${HOST}:${port}/test`;
    await logInOnce(url);
    return { server, url };
  });
}

/** Only the first login needs the server's public key, so no test's driver has to ask for it. */
async function logInOnce(url: string): Promise<void> {
  const connection = await createConnection(`${url}?allowPublicKeyRetrieval=true`);
  await connection.end();
}
