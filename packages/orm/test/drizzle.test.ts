import { AsyncLocalStorage } from 'node:async_hooks';
import { and, eq, exists, ne, or, sql } from 'drizzle-orm';
import { integer, withReplicas } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pglite';
import { describe, expect, test, vi } from 'vitest';
import { createGraph } from '../src/drizzle/index.js';
import { drizzle1 } from './suite/drizzle-1.js';
import { sharedSuite } from './suite/index.js';
import { prepared } from './suite/prepared.js';
import { drizzleBlog } from './support/drizzle-orm.js';
import { configWith } from './support/drizzle-schema.js';
import * as schema from './support/drizzle-tables.js';
import { IS_DRIZZLE_1, pgTable } from './support/drizzle-version.js';
import { blog, blogMapping, ids } from './support/harness.js';

const { db, orm } = await drizzleBlog();
const { statements } = orm;
const { comments, posts } = schema;

sharedSuite(orm);

describe('Drizzle', () => {
  const withHook = (where) => blog(orm, { options: { tables: { posts: { where } } } });

  test('a hook may hold a subquery, or return undefined', async () => {
    const server = withHook((post, { context }) =>
      and(
        context.discussed && exists(db.select().from(comments).where(eq(comments.postId, post.id))),
      ),
    );
    const source = '{ user(id: 1) { posts { id } } }';
    expect(ids((await server.data(source, {}, { discussed: true })).user.posts)).toEqual([1, 2]);
    expect(ids((await server.data(source)).user.posts)).toEqual([1, 2, 3]);
  });

  test.each([
    (post, id) => eq(post.authorId, id),
    (post, id) => ne(post.authorId, id),
    (post, id) => or(eq(post.id, 0), eq(post.authorId, id)),
    (post, id) => sql`${post.authorId} = ${id}`,
  ])('undefined in %s shows no row', async (condition) => {
    const server = withHook((post, { context }) => condition(post, context.userId));
    // Each driver either binds it as null or refuses it.
    expect((await server.run('{ posts { id } }')).data?.posts ?? []).toEqual([]);
    expect((await server.data('{ posts { id } }', {}, { userId: 2 })).posts).not.toEqual([]);
  });

  test('a hook on the imported table fails, and never tests another row instead', async () => {
    const error = await withHook(() => eq(posts.published, true)).error('{ posts { id } }');
    expect(error.extensions.code).toBe('DATABASE_ERROR');
  });

  test('mapWith decodes an expression, and a column there gives it a type', async () => {
    const mapping = blogMapping({
      Post: {
        createdAt: {
          sql: (post) => sql`${post.createdAt} + interval '1 day'`.mapWith(posts.createdAt),
        },
        headline: { sql: (post) => sql`${post.id}`.mapWith((id) => `#${id}`).as('headline') },
        score: { sql: (post) => db.$count(comments, eq(comments.postId, post.id)) },
      },
    });
    const server = blog(orm, { mapping });
    expect((await server.data('{ posts(limit: 1) { createdAt headline score } }')).posts).toEqual([
      { createdAt: new Date('2020-10-02'), headline: '#1', score: 2 },
    ]);
    const error = await server.error('{ posts(filter: { createdAt: 5 }) { id } }');
    expect(error.message).toContain('must be a time');
  });

  test('keeps a null inside an array', async () => {
    await orm.script("update lab.samples set bigs = '{1,null}'");
    expect((await blog(orm).data('{ samples { bigs } }')).samples[0].bigs).toEqual([1n, null]);
  });

  test('graph.filter gives a condition for a relational query or an update', async () => {
    const { postTags } = schema;
    const where = (link) =>
      exists(db.select().from(comments).where(eq(comments.postId, link.postId)));
    const graph = orm.createGraph(blogMapping(), { tables: { postTags: { where } } });
    const condition = graph.filter('PostTag', { tagId: 1 });
    // A relational query of Drizzle 1.0 renames its table, and leaves a condition's columns as they are.
    const found = await (IS_DRIZZLE_1
      ? db.select().from(postTags).where(condition)
      : db.query.postTags.findMany({ where: condition }));
    const updated = await db.update(postTags).set({ hidden: true }).where(condition).returning();
    for (const rows of [found, updated]) {
      expect(rows.map(({ postId }) => postId).sort()).toEqual([1, 2]);
    }
  });

  test('a db with an execute of its own is neither batched with another nor gone round', async () => {
    const execute = vi.fn((query) => db.execute(query));
    const wrapped = Object.create(db, { execute: { value: execute } });
    const resolvers = (graph) => ({
      Query: {
        users: (_parent, _args, _context, info) =>
          [db, wrapped].map((db, index) => graph.one({ info, db, match: { id: index + 1 } })),
      },
    });
    const server = blog(orm, { options: { prepare: true }, resolvers });
    expect(ids((await server.data('{ users { id } }')).users)).toEqual([1, 2]);
    expect(execute).toHaveBeenCalledOnce();
  });

  test('an execute that picks its transaction by the async context never mixes two', async () => {
    const current = new AsyncLocalStorage();
    const seen = [];
    const execute = (query) => {
      seen.push(current.getStore());
      return db.execute(query);
    };
    const load = async (db) => {
      const users = (_parent, _args, _context, info) =>
        [1, 2].map((id) => current.run(id, () => graph.one({ info, db, match: { id } })));
      const { graph, data } = blog(orm, { resolvers: () => ({ Query: { users } }) });
      await data('{ users { id } }');
      return statements.length;
    };
    await load(Object.create(db, { execute: { value: execute } }));
    expect(seen).toEqual([1, 2]);
    expect(await load(withReplicas(db, [db]))).toBe(1);
  });

  test('a page with edge fields needs a key for its junction table', async () => {
    const postTags = pgTable('post_tags', {
      postId: integer(),
      tagId: integer(),
      weight: integer(),
    });
    const keyless = drizzle.mock(configWith(postTags));
    const serve = (key) =>
      blog(
        { ...orm, createGraph: (mapping) => createGraph(keyless, mapping) },
        {
          call: { db },
          mapping: {
            Post: { table: 'posts', fields: { tagConnection: { relation: 'postTags.tag' } } },
            Tag: { table: 'tags', fields: 'all' },
            TagEdge: { table: 'postTags', fields: 'all', key },
          },
        },
      );
    const source = '{ posts(limit: 1) { tagConnection(first: 1) { edges { weight } } } }';
    expect((await serve(undefined).error(source)).message).toContain(
      'give key in the mapping of TagEdge',
    );
    expect((await serve(['postId', 'tagId']).data(source)).posts).toEqual([
      { tagConnection: { edges: [{ weight: 3 }] } },
    ]);
  });

  test('names the versions that it needs', () => {
    const session = { dialect: {} };
    for (const internals of [
      { schema: {}, session },
      { relations: { users: {} }, session },
    ]) {
      expect(() => createGraph({ _: internals }, {})).toThrow('Install 0.44, 0.45, or 1.0');
    }
  });

  test('needs a database with a schema', () => {
    expect(() => createGraph(drizzle.mock(), {})).toThrow('drizzle(client, { schema })');
  });
});

describe.runIf(IS_DRIZZLE_1)('Drizzle 1.0', () => drizzle1(orm));

describe('prepared', () => prepared(orm));
