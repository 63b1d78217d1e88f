// The root package's `prepare` script. A git URL installs only the root package, so this builds the
// packages and copies them into its dist/, where `@graphql-selected/x` is `graphql-selected/x`.
import { execSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

// This runs on users' machines, which should report to nobody.
execSync('turbo run build --filter=./packages/* --output-logs=errors-only', {
  env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1' },
  // `npm pack` prints its result on standard output.
  stdio: ['ignore', process.stderr, process.stderr],
});

rmSync('dist', { recursive: true, force: true });
for (const folder of readdirSync('packages', { withFileTypes: true })) {
  if (!folder.isDirectory()) continue;
  const built = join('packages', folder.name, 'dist');
  for (const file of readdirSync(built, { recursive: true, encoding: 'utf8' })) {
    if (statSync(join(built, file)).isDirectory()) continue;
    // A package may import itself by name, so all subpaths share the one runtime. The plugin's
    // default `runtimeModule` and the examples in hovers change along with the imports.
    const text = readFileSync(join(built, file), 'utf8');
    const copy = join('dist', folder.name, file);
    mkdirSync(dirname(copy), { recursive: true });
    writeFileSync(copy, text.replaceAll('@graphql-selected/', 'graphql-selected/'));
  }
}
