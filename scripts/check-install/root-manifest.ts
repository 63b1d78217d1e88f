import { join } from 'node:path';
import { writeJson } from './files.js';
import { entryPoints, PACKAGES, readManifest } from './manifests.js';
import { CHECKOUT, run } from './run.js';

/**
 * A git URL installs the root package, which must repeat what the packages export and need. An
 * install alone would miss a dependency that something else happens to bring.
 */
export function checkRootManifest(): void {
  const root = readManifest(CHECKOUT);
  const missing = entryPoints()
    .filter((entry) => !(`./${entry}` in root.exports))
    .map((entry) => `"./${entry}" in "exports"`);

  for (const folder of PACKAGES) {
    const { dependencies = {}, peerDependencies = {} } = readManifest(CHECKOUT, 'packages', folder);
    for (const [name, range] of Object.entries(dependencies)) {
      if (root.dependencies?.[name] === range) continue;
      missing.push(`"${name}": "${range}" in "dependencies"`);
    }
    for (const [name, range] of Object.entries(peerDependencies)) {
      if (name.startsWith('@graphql-selected/')) continue;
      // npm checks an optional peer's range even if the subpath that needs it is never imported.
      const wanted = root.peerDependenciesMeta?.[name]?.optional ? '*' : range;
      if (root.peerDependencies?.[name] === wanted) continue;
      missing.push(`"${name}": "${wanted}" in "peerDependencies"`);
    }
  }
  if (missing.length > 0) throw new Error(`The root package.json needs ${missing.join(', ')}.`);
}

/** Older than any subpath supports. A project that uses only the runtime may still have them. */
const UNSUPPORTED_PEERS = { '@nestjs/common': '9', 'drizzle-orm': '0.44' };

/** Fails with ERESOLVE if the root package restricts an optional peer. It installs nothing. */
export async function checkAnyPeerResolves(folder: string, gitUrl: string): Promise<void> {
  writeJson(join(folder, 'package.json'), { private: true, dependencies: UNSUPPORTED_PEERS });
  await run(folder, ['npm', 'install', '--package-lock-only', '--no-audit', '--no-fund', gitUrl]);
}
