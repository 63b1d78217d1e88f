import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';

const FILE = fileURLToPath(new URL('open-in-the-editor.ts', import.meta.url)).replaceAll('\\', '/');
let text = '';

const editor = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext, types: [] }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [FILE],
  getScriptVersion: (path) => (path === FILE ? text : ''),
  getScriptSnapshot: (path) =>
    ts.ScriptSnapshot.fromString(path === FILE ? text : (ts.sys.readFile(path) ?? '')),
});

const DATABASES = {
  drizzle: "import('./support/drizzle-schema.js').Database",
  orchid: "import('orchid-orm').OrchidORM<typeof import('./support/orchid-tables.js').tables>",
};

describe.each(Object.entries(DATABASES))('with %s, the editor completes', (orm, database) => {
  const post = (fields: string) => `{ Post: { table: 'posts', fields: { ${fields} } } }`;

  test.each([
    ['types', '{ | }', 'Comment', 'comments'],
    ['tables', "{ Post: { table: '|' } }", 'postTags', 'Post'],
    ['fields', post('|'), 'headline', 'email'],
    ['columns', post("headline: { column: '|' }"), 'title', 'email'],
    ['relations', post("tags: { relation: '|' }"), 'postTags.tag', 'manager'],
    ['arguments', post('comments: { limit: ({ args }) => args.| }'), 'order', 'first'],
    ['orderings', post("comments: { orderBy: ['|'] }"), '-body', 'title'],
  ])('%s', (_what, mapping, offered, notOffered) => {
    const source = `import { createGraph } from '../src/${orm}/index.js';
      import type { SelectedTypes } from './generated/selections.js';
      declare const db: ${database};
      createGraph<SelectedTypes, typeof db>(db, ${mapping});`;
    text = source.replace('|', '');
    const { entries } = editor.getCompletionsAtPosition(FILE, source.indexOf('|'), {})!;
    const names = entries.map(({ name }) => name);
    expect(names).toContain(offered);
    expect(names).not.toContain(notOffered);
  });
});
