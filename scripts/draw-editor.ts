// Draws the README's picture of the editor, from what TypeScript's language service answers for the
// README's schema. With `--check`, it fails if the committed picture is another.
import { readFileSync, writeFileSync } from 'node:fs';
import { generate } from '@graphql-codegen/cli';
import { askEditor } from './draw-editor/ask-editor.js';
import { drawSvg } from './draw-editor/draw-svg.js';
import { blocksIn } from './markdown-blocks.js';

const PICTURE = 'docs/editor.svg';

/** The cursor is at the end of each. */
const TYPED = ['select.Order(info).', 'only(order.items)?.args.', "has(order, 'items."];

const schema = blocksIn(readFileSync('README.md', 'utf8')).find(
  ({ file }) => file === 'schema.graphql',
);
if (!schema) throw new Error('README.md has no block that begins with "# schema.graphql".');

const generates = { 'selections.ts': { plugins: ['@graphql-selected/codegen-plugin'] } };
const [output] = (await generate({ schema: schema.code, generates, silent: true }, false)) as [
  { content: string },
];
const svg = drawSvg(TYPED.map((line) => askEditor(output.content, line)));

if (!process.argv.includes('--check')) {
  writeFileSync(PICTURE, svg);
} else if (readFileSync(PICTURE, 'utf8') !== svg) {
  console.error(`${PICTURE} is out of date: run "npm run draw".`);
  process.exitCode = 1;
}
