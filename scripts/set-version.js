// Usage: npm run set-version -- 0.3.0
// Sets the version of every package, the ranges by which they need each other, the lockfile, and the
// names of the tarballs in the docs.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';

const [version = ''] = process.argv.slice(2);
if (!/^\d+\.\d+\.\d+(-[\w.]+)?$/.test(version)) {
  console.error('Give the new version, as in: npm run set-version -- 0.3.0');
  process.exit(2);
}

const OURS = /^(graphql-selected$|@graphql-selected\/)/;
const TARBALL = /(graphql-selected-[a-z-]+-)\d[\w.-]*(?=\.tgz)/g;

/** @type {(...patterns: string[]) => string[]} */
const trackedFiles = (...patterns) =>
  execFileSync('git', ['ls-files', ...patterns], { encoding: 'utf8' })
    .trim()
    .split('\n');

/** @type {(file: string, change: (text: string) => string) => void} */
function rewrite(file, change) {
  const text = readFileSync(file, 'utf8');
  const changed = change(text);
  if (changed !== text) writeFileSync(file, changed);
}

/**
 * For a package.json, and for each copy of one in a lockfile.
 * @type {(key: string, value: unknown) => unknown}
 */
function withVersion(key, value) {
  if (typeof value === 'string')
    return OURS.test(key) && value.startsWith('^') ? `^${version}` : value;
  const { name, version: old } = /** @type {{ name?: unknown, version?: unknown }} */ (value ?? {});
  return typeof name === 'string' && OURS.test(name) && old ? { ...Object(value), version } : value;
}

for (const file of trackedFiles('*package.json', 'package-lock.json')) {
  rewrite(file, (text) =>
    text.includes('graphql-selected')
      ? `${JSON.stringify(JSON.parse(text, withVersion), null, 2)}\n`
      : text,
  );
}
for (const file of trackedFiles('*.md'))
  rewrite(file, (text) => text.replace(TARBALL, `$1${version}`));
