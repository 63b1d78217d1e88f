// The workspace's own tests use Nest 12. This runs the versions before it.
import { deepStrictEqual } from 'node:assert';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeText } from './files.js';
import { installWithNpm } from './install.js';
import { readManifest } from './manifests.js';
import { CHECKOUT, run } from './run.js';

const VERSIONS = {
  10: { graphql: '12', others: { '@apollo/server': '4', mercurius: '14', typeorm: '0.3' } },
  11: {
    graphql: '13',
    others: {
      '@apollo/server': '5',
      '@as-integrations/express5': '1',
      mercurius: '16',
      typeorm: '1',
    },
  },
};

const COMMON = { graphql: '16', 'reflect-metadata': '0.2', 'sql.js': '1', vitest: '4' };

// Node loads each package, so that there is one copy of graphql.
const VITEST_CONFIG = `export default {
  oxc: { decorator: { legacy: true, emitDecoratorMetadata: true } },
  test: { testTimeout: 120_000, hookTimeout: 120_000 },
};`;

/** Runs each parameter decorator, and the tests of `LoaderModule` on Apollo and Mercurius. */
export async function checkOlderNest(
  major: keyof typeof VERSIONS,
  folder: string,
  tarballs: readonly string[],
): Promise<string> {
  const { graphql, others } = VERSIONS[major];
  const dependencies = {
    ...COMMON,
    ...others,
    ...nestPackages(['common', 'core', 'platform-express', 'platform-fastify'], String(major)),
    ...nestPackages(['graphql', 'apollo', 'mercurius'], graphql),
  };
  const needed = tarballs.filter((path) => /-(runtime|load|nestjs)-[\d.]+\.tgz$/.test(path));
  await installWithNpm(folder, dependencies, needed);

  cpSync(join(CHECKOUT, 'scripts', 'check-install', 'older-nest'), folder, { recursive: true });
  deepStrictEqual(JSON.parse(await run(folder, ['node', 'main.mjs'])), {
    response: { data: { order: { id: '1', items: [] } } },
    received: { paths: ['id', 'items.sku'], relations: ['items'], hasSku: true, hasTotal: false },
  });

  copyLoaderTests(join(folder, 'test'));
  writeText(join(folder, 'vitest.config.mjs'), VITEST_CONFIG);
  await run(folder, ['vitest', 'run', '--maxWorkers=1'], folder);
  const { version } = readManifest(folder, 'node_modules', '@nestjs/core');
  return `the decorators and LoaderModule run on Nest ${version}`;
}

function nestPackages(names: readonly string[], version: string): Record<string, string> {
  return Object.fromEntries(names.map((name) => [`@nestjs/${name}`, version]));
}

/** The copies import the installed package in place of its source. */
function copyLoaderTests(destination: string): void {
  const tests = join(CHECKOUT, 'packages', 'nestjs', 'test', 'loader');
  for (const file of readdirSync(tests, { recursive: true, encoding: 'utf8' })) {
    if (!file.endsWith('.ts')) continue;
    const code = readFileSync(join(tests, file), 'utf8');
    writeText(
      join(destination, file),
      code.replace(/(\.\.\/)+src\/loader\.js/, '@graphql-selected/nestjs/loader'),
    );
  }
}
