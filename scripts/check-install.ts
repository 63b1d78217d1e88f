// Installs the built packages as users do, in projects outside the checkout, and runs a resolver in
// each. Name some checks to run only those: `npm run check:install -- git newest`. With `--except`,
// it runs all the others.
import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { checkProject } from './check-install/check-project.js';
import { checkCodeFirst } from './check-install/code-first.js';
import { checkEngines } from './check-install/engines.js';
import { checkGettingStarted } from './check-install/getting-started.js';
import { commitWorkingTree } from './check-install/git-repository.js';
import { installWithNpm, installWithPnpm } from './check-install/install.js';
import type { Install } from './check-install/install.js';
import { checkOlderNest } from './check-install/older-nest.js';
import { checkOtherRuntimes } from './check-install/other-runtimes.js';
import { checkQuickStart } from './check-install/quick-start.js';
import { checkAnyPeerResolves, checkRootManifest } from './check-install/root-manifest.js';
import { lintTarballs, packTarballs } from './check-install/tarballs.js';
import { CURRENT, NEWEST, OLDEST } from './check-install/version-sets.js';
import type { VersionSet } from './check-install/version-sets.js';

type Check = (folder: string) => Promise<string>;

let packed: Promise<string[]> | undefined;
const tarballs = (): Promise<string[]> => (packed ??= packTarballs(join(scratch, 'tarballs')));

async function fromTarballs(
  folder: string,
  versions: VersionSet,
  install: Install,
): Promise<string> {
  await install(folder, versions.packages, await tarballs());
  return checkProject(folder, versions, '@graphql-selected/');
}

const CHECKS: Record<string, Check> = {
  git: async (folder) => {
    checkRootManifest();
    const url = await commitWorkingTree(join(scratch, 'repository'));
    await checkAnyPeerResolves(`${folder}-peers`, url);
    await installWithNpm(folder, CURRENT.packages, [url]);
    return checkProject(folder, CURRENT, 'graphql-selected/');
  },
  oldest: (folder) => fromTarballs(folder, OLDEST, installWithNpm),
  newest: (folder) => fromTarballs(folder, NEWEST, installWithNpm),
  pnpm: (folder) => fromTarballs(folder, CURRENT, installWithPnpm),
  'code-first': async (folder) => checkCodeFirst(folder, await tarballs()),
  'nest-10': async (folder) => checkOlderNest(10, folder, await tarballs()),
  'nest-11': async (folder) => checkOlderNest(11, folder, await tarballs()),
  'quick-start': async (folder) => checkQuickStart(folder, await tarballs()),
  'getting-started': async (folder) => checkGettingStarted(folder, await tarballs()),
  runtimes: async (folder) => checkOtherRuntimes(folder, await tarballs()),
  engines: async (folder) => checkEngines(folder, await tarballs()),
  lint: async () => lintTarballs(await tarballs()),
};

const { values, positionals: named } = parseArgs({
  options: { except: { type: 'boolean', default: false } },
  allowPositionals: true,
});
const unknown = named.find((name) => !Object.hasOwn(CHECKS, name));
if (unknown !== undefined) {
  console.error(`There is no check "${unknown}". Allowed: ${Object.keys(CHECKS).join(', ')}.`);
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), 'selected-install-'));

async function passes([name, check]: [string, Check]): Promise<boolean> {
  try {
    const folder = join(scratch, name);
    const summary = await check(folder);
    console.log(`ok ${name}, after ${process.uptime().toFixed(0)} s: ${summary}`);
    // Now, while the slower checks still run.
    await rm(folder, { recursive: true, force: true });
    return true;
  } catch (error) {
    console.error(`FAILED ${name}: ${error instanceof Error ? error.message : String(error)}`);
    return false;
  }
}

// At once, because an install spends much of its time waiting for the registry.
const results = await Promise.all(
  Object.entries(CHECKS)
    .filter(([name]) => named.length === 0 || named.includes(name) !== values.except)
    .map(passes),
);

if (results.every(Boolean)) {
  await rm(scratch, { recursive: true });
} else {
  console.error(`What failed is kept in ${scratch}.`);
  process.exitCode = 1;
}
