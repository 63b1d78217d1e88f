// Takes a fresh clone to where the example runs: it builds the repository's packages, installs
// Prisma and generates its client. Nothing is fetched but npm packages.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** @type {(command: string, options?: import('node:child_process').SpawnSyncOptions) => void} */
const run = (command, options) => {
  const { status } = spawnSync(command, { shell: true, stdio: 'inherit', ...options });
  if (status !== 0) process.exit(status ?? 1);
};

run('npm run --silent build -- --filter=@graphql-selected/load...', { cwd: '../..' });

const record = 'node_modules/.package-lock.json';
if (!existsSync(record) || statSync(record).mtimeMs < statSync('package-lock.json').mtimeMs) {
  run('npm ci --ignore-scripts --include=dev --loglevel=error');
}

const env = {
  ...process.env,
  // Otherwise the CLI asks Prisma's servers for a newer version.
  CHECKPOINT_DISABLE: '1',
  // It downloads its migration engine unless this names a file. `generate` never runs it.
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
};
run('prisma generate --no-hints', { env });
