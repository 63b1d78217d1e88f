// What only Drizzle 1.0 has.
import { defineRelations, defineRelationsPart } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import * as pg from 'drizzle-orm/pg-core';
import { afterAll, expect, test } from 'vitest';
import { createProjector } from '../../packages/load/src/orms/drizzle.js';
import { readTables } from '../../packages/load/src/orms/drizzle/internals.js';
import { defineTables } from '../../packages/load/test/support/drizzle-tables.js';
import { startPostgres } from '../../packages/load/test/support/postgres.js';
import { infoOf } from '../../packages/load/test/support/server.js';

const { posts, tags, postTags } = defineTables({ ...pg, table: pg.snakeCase.table });
const tagged = pg
  .pgView('tagged')
  .as((query) => query.select({ postId: posts.id, tag: tags.name }).from(posts).crossJoin(tags));
const relations = defineRelations({ posts, tags, postTags, tagged }, (r) => ({
  posts: {
    tags: r.many.tags({
      from: r.posts.id.through(r.postTags.postId),
      to: r.tags.id.through(r.postTags.tagId),
      where: { name: 'tag2' },
    }),
  },
  tags: { posts: r.many.posts() },
}));

const { url, stop } = await startPostgres();
const db = drizzle({ connection: { connectionString: url, max: 1 }, relations });
afterAll(() => db.$client.end().then(stop));

test('loads a filtered relation through a join table', async () => {
  const projection = createProjector(db).Post(infoOf('{ posts { tags { name } } }', 'posts'));
  expect(await db.query.posts.findFirst({ ...projection, where: { id: 1 } })).toEqual({
    id: 1,
    tags: [{ id: 2, name: 'tag2' }],
  });
});

test('reads the join table and the filter from both sides', () => {
  const tables = readTables(db);
  const [forwards] = tables.get('posts')!.relations;
  const [backwards] = tables.get('tags')!.relations;
  expect(forwards!.through!.table).toBe(postTags);
  expect(forwards!.through).toMatchObject({ from: ['postId'], to: ['tagId'] });
  expect(backwards!.through).toMatchObject({ from: ['tagId'], to: ['postId'] });
  expect(forwards!.where).toEqual({ filter: { name: 'tag2' }, on: 'target' });
  expect(backwards!.where).toEqual({ filter: { name: 'tag2' }, on: 'source' });
});

test('does not take the key of a view’s table for the key of the view', () => {
  const { columns, primaryKey } = readTables(db).get('tagged')!;
  expect(Object.keys(columns)).toEqual(['postId', 'tag']);
  expect(primaryKey).toEqual([]);
});

test('leaves out a relation to a table that the database does not know', () => {
  const part = defineRelationsPart({ posts, postTags }, (r) => ({
    posts: { postTags: r.many.postTags({ from: r.posts.id, to: r.postTags.postId }) },
  }));
  const project = createProjector(drizzle.mock({ relations: part }));
  expect(project.Post(undefined)).toEqual({ columns: { id: true }, with: {} });
});

test('refuses relations of another shape', () => {
  const other = { ...relations.posts.relations.tags, sourceColumns: [posts.id] };
  const changed = { ...relations, posts: { ...relations.posts, relations: { tags: other } } };
  expect(() => createProjector({ _: { relations: changed } })).toThrow('Use drizzle-orm 0.45');
});
