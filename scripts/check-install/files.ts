import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { blocksIn } from '../markdown-blocks.js';
import { CHECKOUT } from './run.js';

export function writeText(file: string, text: string): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

export function writeJson(file: string, value: object): void {
  writeText(file, JSON.stringify(value, null, 2));
}

export function readPage(page: string): string {
  return readFileSync(join(CHECKOUT, page), 'utf8');
}

/** Saves each block that names its file, as a reader would who follows the page. */
export function copyNamedBlocks(markdown: string, folder: string): void {
  for (const { file, code } of blocksIn(markdown)) {
    if (file !== undefined) writeText(join(folder, file), code);
  }
}
