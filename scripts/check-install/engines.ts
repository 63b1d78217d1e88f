import { basename, join } from 'node:path';
import { writeJson } from './files.js';
import { run } from './run.js';

const PRODUCTION = /-(runtime|load|orm)-/;

/**
 * Fails if a package that users run in production has a dependency that needs a newer Node than
 * this one. npm only warns of that, but Yarn 1 and `engine-strict` refuse to install it.
 */
export async function checkEngines(folder: string, tarballs: readonly string[]): Promise<string> {
  writeJson(join(folder, 'package.json'), { private: true, dependencies: { graphql: '16' } });
  const ours = tarballs.filter((tarball) => PRODUCTION.test(basename(tarball)));
  await run(folder, ['npm', 'install', '--engine-strict', '--no-audit', '--no-fund', ...ours]);
  return `runtime, load and orm install with --engine-strict on Node ${process.versions.node}`;
}
