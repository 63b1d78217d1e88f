import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

test('the package imports no Node module, so that it runs on workerd', () => {
  const source = new URL('../src/', import.meta.url);
  const importers = readdirSync(source, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts'))
    .filter((path) => readFileSync(new URL(path, source), 'utf8').includes("from 'node:"));
  expect(importers).toEqual([]);
});
