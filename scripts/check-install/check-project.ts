import { deepStrictEqual } from 'node:assert';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeJson } from './files.js';
import { entryPoints, readManifest } from './manifests.js';
import { CHECKOUT, run } from './run.js';
import type { VersionSet } from './version-sets.js';

const TEMPLATE = join(CHECKOUT, 'scripts', 'check-install', 'project');

const STRICT = {
  target: 'es2022',
  // graphql 17's declarations name `AbortSignal`.
  lib: ['es2022', 'webworker'],
  module: 'nodenext',
  types: [],
  rootDir: '.',
  outDir: 'out',
  strict: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  noUnusedLocals: true,
};

/** What project/main.mjs must print. */
const EXPECTED = {
  response: { data: { order: { id: '1', items: [], more: [] } } },
  seen: {
    paths: ['id', 'items.sku', 'items.product.name'],
    hasProduct: true,
    limits: [10, 3],
    statuses: [null, 'OPEN'],
    besideOfficial: ['10 any', '3 OPEN'],
  },
  unitTested: ['id'],
  othersNeeded: ['graphql'],
  columns: ['sku'],
  projected: { drizzle: ['sku', 'note'], plain: ['sku', 'note'] },
  loaded: {
    response: { data: { order: { items: [{ sku: 'a' }] } } },
    parameters: ['1', 'OPEN'],
    limit: '10',
  },
  copiesOfRuntime: 1,
};

/**
 * In an ESM and a CommonJS project inside `folder`, generates with codegen.yml and with codegen.ts,
 * compiles, and runs a resolver.
 *
 * @param folder Where `versions` and our packages are installed.
 * @param prefix What comes before `runtime` or `orm` in an import.
 */
export async function checkProject(
  folder: string,
  versions: VersionSet,
  prefix: string,
): Promise<string> {
  for (const type of ['module', 'commonjs']) {
    const cwd = join(folder, type);
    writeProject(cwd, type, versions, prefix);
    await run(cwd, ['graphql-codegen', '--config', 'codegen.yml'], folder);
    await run(cwd, ['graphql-codegen', '--config', 'codegen.ts'], folder);
    await run(cwd, ['tsc'], folder);
    await run(cwd, ['tsc', '--project', 'tsconfig.integrations.json'], folder);
    deepStrictEqual(JSON.parse(await run(cwd, ['node', 'main.mjs'], folder)), EXPECTED);
  }
  // Jest has a module loader and globals of its own.
  if ('jest' in versions.packages) await run(join(folder, 'commonjs'), ['jest'], folder);
  return describeInstalled(folder, versions);
}

function writeProject(cwd: string, type: string, versions: VersionSet, prefix: string): void {
  mkdirSync(cwd);
  for (const file of readdirSync(TEMPLATE)) {
    const text = readFileSync(join(TEMPLATE, file), 'utf8');
    writeFileSync(join(cwd, file), text.replaceAll('@graphql-selected/', prefix));
  }

  // These projects lack @nestjs/graphql, which no other entry point may need.
  const imports = entryPoints()
    .filter((entry) => entry !== 'nestjs/loader')
    .map((entry) => prefix + entry);
  if (!prefix.startsWith('@')) imports.push('graphql-selected');
  writeFileSync(
    join(cwd, 'entry-points.ts'),
    imports.map((name, index) => `export * as entry${index} from '${name}';\n`).join(''),
  );

  const compilerOptions = { ...STRICT, ...versions.compilerOptions };
  writeJson(join(cwd, 'package.json'), { private: true, type });
  writeJson(join(cwd, 'tsconfig.json'), { compilerOptions, files: ['resolver.ts'] });
  // Apart, because the declarations of the ORMs and Nest do not pass these flags themselves.
  writeJson(join(cwd, 'tsconfig.integrations.json'), {
    compilerOptions: { ...compilerOptions, skipLibCheck: true, experimentalDecorators: true },
    files: ['integrations.ts', 'projectors.ts', 'loader.ts', 'entry-points.ts'],
  });
}

async function describeInstalled(folder: string, versions: VersionSet): Promise<string> {
  const node = await run(folder, ['node', '--print', 'process.versions.node'], folder);
  const tools = ['@graphql-codegen/cli', 'graphql', 'typescript', 'jest']
    .filter((name) => name in versions.packages)
    .map((name) => `${name} ${readManifest(folder, 'node_modules', name).version}`);
  return `ESM and CommonJS on Node ${node.trim()}, ${tools.join(', ')}`;
}
