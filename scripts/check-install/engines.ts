import { basename, join } from 'node:path';
import { writeText } from './files.js';
import { installWithNpm } from './install.js';

const PRODUCTION = /-(runtime|load|orm)-/;

/**
 * Fails if a package that users run in production has a dependency that needs a newer Node than
 * this one. npm only warns of that, but Yarn 1 and `engine-strict` refuse to install it.
 */
export async function checkEngines(folder: string, tarballs: readonly string[]): Promise<string> {
  writeText(join(folder, '.npmrc'), 'engine-strict=true\n');
  const ours = tarballs.filter((tarball) => PRODUCTION.test(basename(tarball)));
  await installWithNpm(folder, { graphql: '16' }, ours);
  return `runtime, load and orm install with --engine-strict on Node ${process.versions.node}`;
}
