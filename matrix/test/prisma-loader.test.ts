import { describe, expect, test } from 'vitest';
import { reads } from '../../packages/load/src/index.js';
import { createLoader } from '../../packages/load/src/orms/prisma.js';
import { hooksSuite } from '../../packages/load/test/loader/suite/hooks.js';
import { loaderSuite } from '../../packages/load/test/loader/suite/index.js';
import { createApp } from '../../packages/load/test/loader/support/app.js';
import { prismaHooks } from './prisma-hooks.js';
import { HAS_JOINS, LACKS, MANY_TO_MANY, openPrisma } from './prisma-store.js';

const suite = loaderSuite(openPrisma, LACKS);
hooksSuite(suite, prismaHooks(suite));

const withStore = (changes) => ({ ...suite, store: { ...suite.store, ...changes } });
const onClient = (prisma, manyToMany = MANY_TO_MANY.explicit) =>
  withStore({ manyToMany, createLoader: (...inputs) => createLoader(prisma, ...inputs) });
const idsOf = (rows) => rows.map(({ id }) => id);

describe('an implicit many-to-many relation', () => {
  test.each([false, true])(
    'answers as an explicit one does (hidden rows: %s)',
    async (hidesRows) => {
      const source = `{
      postPage(first: 18) { nodes {
        tagCount two: tags(limit: 2) { name }
        tags { name posts(limit: 3) { id tagCount } }
        tagPage(last: 2) { totalCount edges { cursor node { id } } pageInfo { hasPreviousPage } }
      } }
      one: postPage(first: 1) { nodes { tags(limit: 3) { id } } }
    }`;
      const [implicit, explicit] = await Promise.all(
        [MANY_TO_MANY.implicit, MANY_TO_MANY.explicit].map((manyToMany) =>
          createApp(withStore({ manyToMany }), { hidesRows }).query(source, { viewer: 2 }),
        ),
      );
      expect(implicit).toEqual(explicit);
      expect(idsOf(implicit.one.nodes[0].tags)).toEqual(hidesRows ? [4, 1, 3] : [2, 4, 1]);
    },
  );

  test('leaves no partial list of parents on its rows', async () => {
    const app = createApp(withStore({ manyToMany: MANY_TO_MANY.implicit }), {
      typeDefs: 'extend type Tag { properties: [String!]! }',
      resolvers: () => ({ Tag: { properties: (tag) => Object.keys(tag).sort() } }),
    });
    const { postPage } = await app.query(
      '{ postPage(first: 2) { nodes { tags { properties } } } }',
    );
    expect(postPage.nodes[0].tags[0].properties).toEqual(['id', 'listed', 'name']);
  });
});

test('a limit for each parent is a lateral join only with relationJoins', async () => {
  const { statements } = await createApp(suite).execute('{ users { posts(limit: 1) { id } } }');
  expect(statements).toHaveLength(2);
  expect(statements[1]!.sql.includes('LATERAL')).toBe(HAS_JOINS);
});

test('a limit beyond maxRows does not read the lists to their ends', async () => {
  const app = createApp(suite, { options: { maxRows: 10 } });
  const { errors, statements } = await app.execute('{ users { posts(limit: 1000) { id } } }');
  expect(errors[0].extensions.code).toBe('SELECTION_TOO_LARGE');
  expect(statements[1]!.sql).toMatch(/LIMIT \S+( OFFSET \S+)?$/);
});

test('a limited list is read by the key of a parent that is gone', async () => {
  const { database } = suite.store;
  const post = { title: 'x', body: 'x', status: 'live', draft: false, createdAt: '2024-01-01' };
  await database.insert(
    'posts',
    [100, 101, 102].map((id) => ({ id, authorId: 99, ...post })),
  );
  const app = createApp(suite, {
    typeDefs: 'extend type Query { given: [User!]! }',
    resolvers: () => ({ Query: { given: () => [{ id: 99 }, { id: 4 }] } }),
  });
  const { given } = await app
    .query('{ given { posts(limit: 1, offset: 1) { id } } }')
    .finally(() => database.remove('posts', 100, 102));
  expect(given).toEqual([{ posts: [{ id: 101 }] }, { posts: [{ id: 14 }] }]);
});

test.each([
  [{ OR: [] }],
  [{ OR: [{}] }],
  [{ OR: [{ title: undefined }, { id: { gt: undefined } }] }],
  [{ OR: [{}, { id: 2 }] }],
  [{ AND: [{ OR: [] }] }],
  [{ NOT: [] }],
  [{ OR: [], draft: false }],
  [{ id: { in: [] } }],
  [{ comments: { some: {} } }],
  [{}],
])('the condition %j means what it means to findMany', async (where) => {
  const rows = await suite.store.prisma.post.findMany({ where, orderBy: { id: 'asc' } });
  const own = idsOf(rows.filter(({ authorId }) => authorId === 1));
  const mapping = {
    User: { fields: { posts: { where: () => where, limit: 20 }, postCount: { count: 'posts' } } },
  };
  const { users } = await createApp(suite, { mapping }).query(
    '{ users { postCount posts { id } } }',
  );
  expect(idsOf(users[0].posts)).toEqual(own);
  expect(users[0].postCount).toBe(own.length);
});

test("an empty where on one of a table's types shows all its rows", async () => {
  const mapping = {
    Asset: { where: () => ({}) },
    Image: { where: () => ({ OR: [] }) },
    Video: { where: () => ({}) },
  };
  const { assets } = await createApp(suite, { mapping }).query('{ assets { id } }');
  expect(idsOf(assets)).toEqual([3, 6, 9]);
});

describe('extensions', () => {
  const filtering =
    (where) =>
    ({ args, query }) =>
      query({ ...args, where: { ...args.where, ...where } });
  const withoutDrafts = () =>
    suite.store.prisma.$extends({ query: { post: { findMany: filtering({ draft: false }) } } });
  const SOURCE = `{
    users {
      posts(limit: 3) { id } all: posts { id } feed(first: 3) { nodes { id } } comments { post { id } }
    }
    search { ... on Tag { posts(limit: 20) { id } } }
  }`;
  const postIdsIn = (data) => new Set(JSON.stringify(data).match(/\d+/g)!.map(Number));

  test.each(['explicit', 'implicit'])(
    'one on findMany hides rows everywhere (%s)',
    async (kind) => {
      const drafts = (data) => [...postIdsIn(data)].filter((id) => id % 4 === 0);
      expect(drafts(await createApp(suite).query(SOURCE))).not.toEqual([]);
      const data = await createApp(onClient(withoutDrafts(), MANY_TO_MANY[kind])).query(SOURCE);
      expect(drafts(data)).toEqual([]);
      expect(idsOf(data.users[0].posts)).toEqual([2, 7, 9]);
    },
  );

  test("so does one on the request's own client, and in its transaction", async () => {
    const app = createApp(suite, { options: { db: ({ context }) => context.db } });
    const read = async (db) =>
      idsOf((await app.query('{ users { posts(limit: 3) { id } } }', { db })).users[0].posts);
    expect(await read(withoutDrafts())).toEqual([2, 7, 9]);
    expect(await withoutDrafts().$transaction(read)).toEqual([2, 7, 9]);
  });

  test('so does a model extension that replaces findMany', async () => {
    const { prisma } = suite.store;
    const findMany = (args) =>
      prisma.post.findMany({ ...args, where: { ...args.where, draft: false } });
    const app = createApp(onClient(prisma.$extends({ model: { post: { findMany } } })));
    const { users } = await app.query('{ users { posts(limit: 3) { id } } }');
    expect(idsOf(users[0].posts)).toEqual([2, 7, 9]);
  });

  test('a count obeys those on groupBy and count, and not one on findMany', async () => {
    const source = '{ user(id: 1) { postCount } postPage { totalCount } }';
    const counts = (postCount, totalCount) => ({ user: { postCount }, postPage: { totalCount } });
    expect(await createApp(onClient(withoutDrafts())).query(source)).toEqual(counts(8, 18));
    const everywhere = suite.store.prisma.$extends({
      query: { post: { $allOperations: filtering({ draft: false }) } },
    });
    expect(await createApp(onClient(everywhere)).query(source)).toEqual(counts(6, 14));
  });

  test("a result extension's field is a column, and its inputs stay off the row", async () => {
    const domain = { needs: { email: true }, compute: ({ email }) => email.split('@')[1] };
    const loud = { needs: { title: true }, compute: ({ title }) => title.toUpperCase() };
    const prisma = suite.store.prisma.$extends({ result: { user: { domain }, post: { loud } } });
    const app = createApp(onClient(prisma), {
      typeDefs:
        'extend type User { domain: String! seen: [String!]! } extend type Post { loud: String! }',
      resolvers: () => ({ User: { seen: reads(['domain'], (user) => Object.keys(user).sort()) } }),
    });
    const { users, givenUsers } = await app.query(
      '{ users { domain seen posts(limit: 1) { loud } } givenUsers(sources: [KEY]) { domain } }',
    );
    expect(users[0]).toEqual({
      domain: 'example.com',
      seen: ['domain', 'id'],
      posts: [{ loud: 'TITLE D' }],
    });
    expect(givenUsers[0]).toEqual({ domain: 'example.com' });
  });
});
