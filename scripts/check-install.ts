// Installs the built packages as users do, in projects outside the checkout, and runs a resolver in
// each. Name some checks to run only those: `npm run check:install -- git newest`.
import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkProject } from './check-install/check-project.js';
import { commitWorkingTree } from './check-install/git-repository.js';
import { checkRootManifest } from './check-install/root-manifest.js';
import { lintTarballs, packTarballs } from './check-install/tarballs.js';
import { CURRENT, NEWEST, OLDEST } from './check-install/version-sets.js';

type Check = (folder: string) => Promise<string>;

let packed: Promise<string[]> | undefined;
const tarballs = (): Promise<string[]> => (packed ??= packTarballs(join(scratch, 'tarballs')));

const CHECKS: Record<string, Check> = {
  git: async (folder) => {
    checkRootManifest();
    const url = await commitWorkingTree(join(scratch, 'repository'));
    return checkProject(folder, CURRENT, [url], 'graphql-selected/');
  },
  oldest: async (folder) => checkProject(folder, OLDEST, await tarballs(), '@graphql-selected/'),
  newest: async (folder) => checkProject(folder, NEWEST, await tarballs(), '@graphql-selected/'),
  lint: async () => lintTarballs(await tarballs()),
};

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !Object.hasOwn(CHECKS, name));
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
    .filter(([name]) => chosen.length === 0 || chosen.includes(name))
    .map(passes),
);

if (results.every(Boolean)) {
  await rm(scratch, { recursive: true });
} else {
  console.error(`What failed is kept in ${scratch}.`);
  process.exitCode = 1;
}
