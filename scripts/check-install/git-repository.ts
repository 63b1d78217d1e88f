import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CHECKOUT, run } from './run.js';

/**
 * Commits a copy of the checkout to a new repository, and gives its git URL. The checkout's own URL
 * would leave out the changes that are not committed yet.
 */
export async function commitWorkingTree(folder: string): Promise<string> {
  const listed = await run(CHECKOUT, ['git', 'ls-files', '-z', '-co', '--exclude-standard']);
  for (const file of listed.split('\0')) {
    if (file && existsSync(join(CHECKOUT, file))) cpSync(join(CHECKOUT, file), join(folder, file));
  }

  const settings = ['user.name=check-install', 'user.email=', 'commit.gpgSign=false'];
  await run(folder, ['git', 'init']);
  await run(folder, ['git', 'add', '--all']);
  await run(folder, ['git', ...settings.flatMap((one) => ['-c', one]), 'commit', '-qm', 'Copy']);
  return `git+${pathToFileURL(folder).href}`;
}
