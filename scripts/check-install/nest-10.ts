import { deepStrictEqual } from 'node:assert';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { installWithNpm } from './install.js';
import { readManifest } from './manifests.js';
import { CHECKOUT, run } from './run.js';

const DEPENDENCIES = {
  graphql: '16',
  '@nestjs/common': '10',
  '@nestjs/core': '10',
  '@nestjs/graphql': '12',
  '@nestjs/apollo': '12',
  '@apollo/server': '4',
  'reflect-metadata': '0.2',
};

/** Runs each decorator in a Nest 10 application. The workspace's own tests use Nest 12. */
export async function checkNest10(folder: string, tarballs: readonly string[]): Promise<string> {
  const needed = tarballs.filter((path) => /-(runtime|nestjs)-[\d.]+\.tgz$/.test(path));
  await installWithNpm(folder, DEPENDENCIES, needed);
  cpSync(join(CHECKOUT, 'scripts', 'check-install', 'nest-10'), folder, { recursive: true });
  deepStrictEqual(JSON.parse(await run(folder, ['node', 'main.mjs'])), {
    response: { data: { order: { id: '1', items: [] } } },
    received: { paths: ['id', 'items.sku'], relations: ['items'], hasSku: true, hasTotal: false },
  });
  const { version } = readManifest(folder, 'node_modules', '@nestjs/core');
  return `@Select, @Selections and @HasFields run on Nest ${version}`;
}
