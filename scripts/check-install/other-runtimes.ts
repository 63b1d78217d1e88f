import { deepStrictEqual } from 'node:assert';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { copyNamedBlocks, readPage, writeText } from './files.js';
import { installWithNpm } from './install.js';
import { readManifest } from './manifests.js';
import { CHECKOUT, run } from './run.js';

/** Each is an npm package that holds a binary, with the arguments that run the example on it. */
const RUNTIMES = {
  bun: ['--no-install', 'main.js'],
  // The README imports `selections.ts` as `selections.js`, which is TypeScript's way and not Deno's.
  deno: ['run', '--sloppy-imports', '--allow-env=NODE_ENV', 'main.js'],
  workerd: ['test', 'workerd.capnp'],
};

const DEPENDENCIES = {
  graphql: '16',
  '@graphql-codegen/cli': '7',
  esbuild: '0.28',
  bun: '1',
  deno: '2',
  workerd: '1',
};

/** Runs the README's example on the JavaScript runtimes other than Node. */
export async function checkOtherRuntimes(
  folder: string,
  tarballs: readonly string[],
): Promise<string> {
  await installWithNpm(folder, DEPENDENCIES, tarballs);
  cpSync(join(CHECKOUT, 'scripts', 'check-install', 'runtimes'), folder, { recursive: true });
  copyNamedBlocks(readPage('README.md'), folder);
  const sdl = readFileSync(join(folder, 'schema.graphql'), 'utf8');
  writeText(join(folder, 'sdl.js'), `export default ${JSON.stringify(sdl)};\n`);
  await run(folder, ['graphql-codegen'], folder);
  await run(
    folder,
    ['esbuild', 'worker.js', '--bundle', '--format=esm', '--outfile=bundle.js'],
    folder,
  );

  const passed: string[] = [];
  for (const [name, args] of Object.entries(RUNTIMES)) {
    const printed = await run(folder, [name, ...args], folder);
    deepStrictEqual(JSON.parse(printed), { id: '7', include: { limit: 3, withStock: true } });
    passed.push(`${name} ${readManifest(folder, 'node_modules', name).version}`);
  }
  return `the README's example runs on ${passed.join(', ')}`;
}
