import { resolveInfo } from '@graphql-selected/runtime/testing';
import { relations } from 'drizzle-orm';
import { integer, pgTable, text } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pg-proxy';
import { buildSchema } from 'graphql';
import { expect, test } from 'vitest';
import { createProjector } from '../src/orms/drizzle.js';

const schema = buildSchema(`
  type Query { image: Image, found: Found }
  union Found = Image
  interface File { caption: String }
  type Image implements File { caption: String, preview: Image }
`);

const files = pgTable('files', { id: integer(), owner: text(), url: text(), previewId: integer() });
const fileRelations = relations(files, ({ one }) => ({
  preview: one(files, { fields: [files.previewId], references: [files.id] }),
}));
const db = drizzle(() => Promise.resolve({ rows: [] }), { schema: { files, fileRelations } });

const project = createProjector(db, {
  File: { key: 'owner', fields: { caption: { columns: ['preview.url'] } } },
  Image: { model: 'files', fields: { __typename: { columns: [] } } },
});
const forCaption = {
  columns: { id: true, owner: true },
  with: { preview: { columns: { id: true, url: true }, with: {} } },
};

test.each([
  ['the type itself', 'image', 'caption', forCaption],
  ['a union', 'found', '... on Image { caption }', forCaption],
  [
    'the type through a relation',
    'image',
    'preview { caption }',
    { columns: forCaption.columns, with: { preview: forCaption } },
  ],
])(
  'an interface’s key and declarations serve its type where a field returns %s',
  (_name, path, selection, expected) => {
    const info = resolveInfo({ schema, source: `{ ${path} { ${selection} } }`, path });
    expect(project.Image(info)).toEqual(expected);
  },
);
