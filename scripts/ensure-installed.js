// Lets `npm test`, `npm start` and the rest work in a fresh clone, and after the lockfile changes.
// An argument names a project outside the workspaces, to install that one.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

const [project] = process.argv.slice(2);
const root = project ? pathToFileURL(`${project}/`) : new URL('..', import.meta.url);

/** @type {(file: string) => Record<string, { version?: string, optional?: boolean }>} */
const packagesIn = (file) => JSON.parse(readFileSync(new URL(file, root), 'utf8')).packages;

/** @returns {boolean} */
function isInstalled() {
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(new URL(record, root))) return false;
  const installed = packagesIn(record);
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) =>
      optional || !path.includes('node_modules/') || installed[path]?.version === version,
  );
}

if (!isInstalled()) {
  console.log('Installing dependencies from package-lock.json…');
  const { status } = spawnSync('npm ci --ignore-scripts --include=dev --loglevel=error', {
    cwd: root,
    shell: true,
    stdio: 'inherit',
  });
  process.exit(status ?? 1);
}
