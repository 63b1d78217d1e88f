// What a field's parent holds, for the kinds of field that the shared suite's schema lacks.
import { inArray } from 'drizzle-orm';
import { expect, test, vi } from 'vitest';
import { reads } from '../../../src/index.js';
import type { Untyped } from '../../support/data.js';
import { createApp, whereOn } from '../support/app.js';
import { openSuite } from './open.js';

const suite = await openSuite();
const { store } = suite;
const root =
  (call: (inputs: Untyped) => unknown) =>
  (_: unknown, __: unknown, context: unknown, info: unknown) =>
    call({ info, context });

test('a relation with arguments, no options and a resolver is left to it, with every column', async () => {
  const posts = (user: Untyped) => [{ id: 1, title: `${user.lastName} ${user.posts}` }];
  const app = createApp(suite, {
    mapping: { User: { fields: { posts: undefined } } },
    resolvers: () => ({ User: { posts } }),
  });
  const { data, statements } = await app.execute('{ user(id: 1) { posts { title } } }');
  expect(data.user.posts).toEqual([{ title: 'Moss undefined' }]);
  expect(statements).toHaveLength(1);
});

test('true says that a resolver reads only its column', async () => {
  const app = createApp(suite, {
    mapping: { User: { fields: { firstName: true } } },
    resolvers: () => ({ User: { firstName: (user: Untyped) => user.firstName.toUpperCase() } }),
  });
  const { data, statements } = await app.execute('{ user(id: 1) { firstName } }');
  expect(data.user).toEqual({ firstName: 'ADA' });
  expect(statements[0]!.sql).not.toContain('last_name');
});

test('false leaves alone a type that only shares its name with a model', async () => {
  const app = createApp(suite, {
    mapping: { Profile: false },
    resolvers: () => ({ User: { profile: reads([], () => ({ bio: 'from elsewhere' })) } }),
  });
  const { data, statements } = await app.execute('{ user(id: 1) { profile { bio user { id } } } }');
  expect(data.user.profile).toEqual({ bio: 'from elsewhere', user: null });
  expect(statements).toHaveLength(1);
});

test('a resolver on a count or a page may rework it, and read any part', async () => {
  const app = createApp(suite, {
    typeDefs: 'extend type PostConnection { summary: String! }',
    resolvers: () => ({
      User: { postCount: (user: Untyped) => user.postCount * 10 + user.id },
      PostConnection: { summary: (page: Untyped) => `${page.nodes[0].body} of ${page.totalCount}` },
    }),
  });
  expect(await app.query('{ user(id: 4) { postCount feed(first: 1) { summary } } }')).toEqual({
    user: { postCount: 24, feed: { summary: 'body 5 of 2' } },
  });
});

test("rows shown as a type with no model are whole, and obey their own type's where", async () => {
  const app = createApp(suite, {
    hidesRows: true,
    typeDefs: 'type Card { lastName: String! } extend type User { boss: Card }',
    mapping: { User: { fields: { boss: { relation: 'manager' } } } },
  });
  const { users } = await app.query('{ users { boss { lastName } } }', { viewer: 1 });
  expect(users.map(({ boss }: Untyped) => boss?.lastName ?? null)).toEqual([
    null,
    'Moss',
    null,
    null,
    null,
  ]);
});

test('two types of one table each have their own where, and a root call obeys both', async () => {
  const app = createApp(suite, {
    hidesRows: true,
    typeDefs: 'type Moss { id: Int! } extend type Query { mosses: [Moss!]! viaUser: [Moss!]! }',
    mapping: {
      Moss: { model: 'users', where: whereOn(store, 'User', () => [{ lastName: 'Moss' }]) },
    },
    resolvers: (loader) => ({
      Query: { mosses: root(loader.Moss.many), viaUser: root(loader.User.many) },
    }),
  });
  expect(await app.query('{ mosses { id } viaUser { id } }', { viewer: 1 })).toEqual({
    mosses: [{ id: 1 }, { id: 3 }],
    viaUser: [{ id: 1 }],
  });
});

test("a join table's type hides the rows that it leads to", async () => {
  const where = (table: Untyped) => inArray(table.tagId, [1, 3]);
  const app = createApp(suite, {
    typeDefs: 'type PostTag { tagId: Int! } extend type Query { unused: PostTag }',
    mapping: { PostTag: { where } },
  });
  const { postPage } = await app.query(
    '{ postPage(first: 2) { nodes { tags(limit: 5) { id } tagCount } } }',
  );
  expect(postPage.nodes[0]).toEqual({ tags: [{ id: 1 }, { id: 3 }], tagCount: 2 });
});

test('a row inside a payload is loaded whole, and columns adds what the resolver reads', async () => {
  const app = createApp(suite, {
    typeDefs: 'type Payload { post: Post } extend type Query { payload: Payload sorted: [Post!]! }',
    resolvers: (loader) => ({
      Query: {
        payload: root(async (inputs) => ({ post: await loader.Post.one(inputs) })),
        sorted: root(async (inputs) => {
          const posts = await loader.Post.many({
            ...inputs,
            limit: 3,
            columns: ['author.firstName'],
          });
          return posts.sort((one: Untyped, other: Untyped) =>
            one.author.firstName.localeCompare(other.author.firstName),
          );
        }),
      },
    }),
  });
  const { data, statements } = await app.execute('{ payload { post { body author { id } } } }');
  expect(data.payload.post).toEqual({ body: 'body 1', author: { id: 2 } });
  expect(statements).toHaveLength(2);
  expect(await app.query('{ sorted { id } }')).toEqual({
    sorted: [{ id: 2 }, { id: 1 }, { id: 3 }],
  });
});

test("the user's functions are called once: a where for equal arguments, a resolver for each row", async () => {
  const where = vi.fn(() => undefined);
  const initials = vi.fn(() => 'x');
  const db = vi.fn(() => store.db);
  const app = createApp(suite, {
    mapping: { User: { fields: { posts: { where } } } },
    resolvers: () => ({ User: { initials } }),
    options: { db },
  });
  await app.query(
    '{ users { initials a: posts { id } b: posts { id } c: posts(limit: 1) { id } } user(id: 1) { id } }',
  );
  expect([where, initials, db].map(({ mock }) => mock.calls.length)).toEqual([2, 6, 1]);
});

test('a where that throws fails its own field, and no other', async () => {
  const where = () => {
    throw new Error('Sign in first.');
  };
  const app = createApp(suite, { mapping: { User: { fields: { manager: { where } } } } });
  const { data, errors } = await app.execute('{ user(id: 2) { manager { id } postCount } }');
  expect(data.user).toEqual({ manager: null, postCount: 4 });
  expect(errors).toMatchObject([{ message: 'Sign in first.', path: ['user', 'manager'] }]);
});

test('a row that the user caches carries nothing from one viewer to the next', async () => {
  let cached: unknown;
  const app = createApp(suite, {
    hidesRows: true,
    resolvers: (loader) => ({
      Query: { user: root((inputs) => (cached ??= loader.User.one(inputs))) },
    }),
  });
  const countFor = async (viewer: number) =>
    (await app.query('{ user(id: 1) { posts { id } } }', { viewer })).user.posts.length;
  expect([await countFor(1), await countFor(2)]).toEqual([8, 6]);
});

test('a later mutation of the same request sees new rows', async () => {
  let id = 100;
  const comment = async () => {
    await store.database.insert('comments', [
      { id: id++, postId: 18, authorId: null, text: 'new' },
    ]);
    return { id: 18 };
  };
  const app = createApp(suite, {
    typeDefs: 'type Mutation { comment: Post }',
    resolvers: () => ({ Mutation: { comment } }),
  });
  const data = await app
    .query(
      'mutation { a: comment { ...F } b: comment { ...F } } fragment F on Post { commentCount }',
    )
    .finally(() => store.database.remove('comments', 100, 200));
  expect(data).toEqual({ a: { commentCount: 1 }, b: { commentCount: 2 } });
});
