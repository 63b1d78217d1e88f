import { deepStrictEqual, ok, rejects } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openFiles } from '../draw-editor/ask-editor.js';
import { blocksIn } from '../markdown-blocks.js';
import { readPage, writeText } from './files.js';
import { followPage } from './follow-page.js';
import { run } from './run.js';

const PAGE = 'docs/quick-start.md';
const CURSOR_AFTER = 'items?.args.';

/** Follows the page, and then does the two things that it asks a reader to do in an editor. */
export async function checkQuickStart(
  folder: string,
  tarballs: readonly string[],
): Promise<string> {
  const blocks = blocksIn(readPage(PAGE));
  const files = blocks.filter(({ file }) => file !== undefined);
  const lines = files.flatMap(({ code }) => code.trimEnd().split('\n')).length;
  ok(files.length <= 3 && lines <= 40, `${PAGE} has ${files.length} files and ${lines} lines.`);
  const summary = await followPage(PAGE, folder, tarballs);

  const main = join(folder, 'main.ts');
  const text = readFileSync(main, 'utf8');
  const cursor = text.indexOf(CURSOR_AFTER) + CURSOR_AFTER.length;
  const offered = openFiles(new Map([[main, text]])).getCompletionsAtPosition(main, cursor, {});
  deepStrictEqual(
    offered?.entries.map(({ name }) => name),
    ['limit'],
  );

  writeText(main, text.replace("'stock'", "'stok'"));
  const compile = blocks.find(({ code }) => code.startsWith('npx tsc'))?.code ?? '';
  await rejects(
    run(folder, ['sh', '-ec', compile.replace('npx ', '')], folder),
    /NoSuchField<"stok">/,
  );
  return `${summary}, from ${lines} lines. The editor completes, and the typo is named`;
}
