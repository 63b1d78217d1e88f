// Runs the code of a page as it stands there.
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { blocksIn } from '../../../../scripts/markdown-blocks.js';
import type { Untyped } from './data.js';

export const blocksOf = (page: string) =>
  blocksIn(readFileSync(new URL(`../../../../${page}`, import.meta.url), 'utf8'));

/** `modules` has what the block imports. */
export function importBlock(page: string, name: string, modules: Untyped): Untyped {
  const { code } = blocksOf(page).find(({ file }) => file === name)!;
  const exports = {};
  const compiled = ts.transpile(code, {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2022,
  });
  new Function('require', 'exports', compiled)((module: string) => modules[module], exports);
  return exports;
}
