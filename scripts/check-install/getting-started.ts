import { basename, join } from 'node:path';
import { blocksIn } from '../markdown-blocks.js';
import { readPage, writeText } from './files.js';
import { followPage } from './follow-page.js';

/** Their `typescript` blocks need Prisma, so the `tsc` of the tutorial's project checks them. */
const PAGES_WITH_PRISMA = ['README.md', 'packages/load/projectors.md', 'docs/existing-api.md'];

export function checkGettingStarted(folder: string, tarballs: readonly string[]): Promise<string> {
  for (const page of PAGES_WITH_PRISMA) {
    const blocks = blocksIn(readPage(page)).filter(({ language }) => language === 'typescript');
    for (const { code, line } of blocks) {
      writeText(join(folder, 'src', `${basename(page)}-${line}.ts`), code);
    }
  }
  return followPage('docs/getting-started.md', folder, tarballs);
}
