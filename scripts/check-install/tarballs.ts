import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGES, readManifest } from './manifests.js';
import { CHECKOUT, run } from './run.js';

/** Packs each package as it would be published, and gives the tarballs' paths. */
export async function packTarballs(destination: string): Promise<string[]> {
  const folders = PACKAGES.map((name) => join(CHECKOUT, 'packages', name));
  const unbuilt = folders.find((folder) => !existsSync(join(folder, 'dist')));
  if (unbuilt) throw new Error(`${unbuilt} is not built. Run "npm run build" first.`);

  mkdirSync(destination);
  await run(destination, ['npm', 'pack', ...folders]);
  return folders.map((folder) => {
    const { name, version } = readManifest(folder);
    return join(destination, `${name.slice(1).replace('/', '-')}-${version}.tgz`);
  });
}

export async function lintTarballs(tarballs: readonly string[]): Promise<string> {
  for (const name of PACKAGES) {
    if (readManifest(CHECKOUT, 'packages', name).sideEffects === false) continue;
    throw new Error(`packages/${name}/package.json needs "sideEffects": false.`);
  }
  for (const tarball of tarballs) {
    await run(CHECKOUT, ['publint', 'run', tarball, '--strict'], CHECKOUT);
    await run(CHECKOUT, ['attw', tarball, '--no-definitely-typed'], CHECKOUT);
  }
  return `publint and attw pass ${PACKAGES.join(', ')}`;
}
