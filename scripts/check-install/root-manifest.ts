import { entryPoints, PACKAGES, readManifest } from './manifests.js';
import { CHECKOUT } from './run.js';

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
      if (name.startsWith('@graphql-selected/') || root.peerDependencies?.[name] === range)
        continue;
      missing.push(`"${name}": "${range}" in "peerDependencies"`);
    }
  }
  if (missing.length > 0) throw new Error(`The root package.json needs ${missing.join(', ')}.`);
}
