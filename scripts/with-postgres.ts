// Runs a command with TEST_DATABASE_URL naming a PostgreSQL server that lasts as long as it does.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { startPostgres } from './postgres-server.js';

const [program, ...args] = process.argv.slice(2);
if (!program) fail('Usage: with-postgres <command> [arguments]');

const server = await startPostgres().catch((error: Error) => fail(error.message));
try {
  const env = { ...process.env, TEST_DATABASE_URL: server.url };
  const command = spawn(program, args, { env, stdio: 'inherit' });
  // Outlive the command, to clean up after it.
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.on(signal, () => command.kill(signal));
  }
  const [status] = (await once(command, 'exit')) as [number | null];
  process.exitCode = status ?? 1;
} finally {
  await server.stop();
}

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}
