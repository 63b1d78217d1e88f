import { join } from 'node:path';
import { writeJson } from './files.js';
import { run } from './run.js';

/** Makes a project in `folder` with `dependencies`, and adds our tarballs or git URL to it. */
export type Install = (
  folder: string,
  dependencies: Readonly<Record<string, string>>,
  ours: readonly string[],
) => Promise<void>;

export const installWithNpm: Install = async (folder, dependencies, ours) => {
  writeJson(join(folder, 'package.json'), { private: true, dependencies });
  await run(folder, ['npm', 'install', '--no-audit', '--no-fund', ...ours]);
};

/** pnpm shows a package only what it declares, and asks the registry for each plain dependency. */
export const installWithPnpm: Install = async (folder, dependencies, ours) => {
  const tool = `${folder}-tool`;
  await installWithNpm(tool, { pnpm: '10' }, []);
  writeJson(join(folder, 'package.json'), { private: true, dependencies });
  const ownFolders = [`--store-dir=${join(tool, 'store')}`, `--cache-dir=${join(tool, 'cache')}`];
  await run(folder, ['pnpm', 'add', ...ownFolders, ...ours], tool);
};
