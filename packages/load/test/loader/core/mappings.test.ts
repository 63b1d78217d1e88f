import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import { expect, test } from 'vitest';
import { reads } from '../../../src/index.js';
import type { Untyped } from '../../support/data.js';
import { createApp, whereOn } from '../support/app.js';
import { openSuite } from './open.js';

const suite = await openSuite();
const { store } = suite;
const live = whereOn(store, 'Post', () => [{ status: 'live' }]);

test('a list of mappings is merged field by field, and none of them is changed', async () => {
  const mappings = [
    { User: { fields: { posts: { limit: 2 } } } },
    { User: { fields: { posts: { orderBy: ['-id'] }, postCount: { count: 'posts' } } } },
    { Post: { where: live } },
  ];
  const loader = store.createLoader(mappings);
  const schema = makeExecutableSchema({
    typeDefs:
      'type Query { user: User } type User { posts: [Post!]! postCount: Int! } type Post { id: Int! }',
    resolvers: { Query: { user: (_, __, context, info) => loader.User.one({ info, context }) } },
  });
  const { data } = await graphql({
    schema: loader.attach(schema),
    source: '{ user { posts { id } postCount } }',
  });
  expect(data).toEqual({ user: { posts: [{ id: 16 }, { id: 13 }], postCount: 6 } });
  expect(mappings[0]).toEqual({ User: { fields: { posts: { limit: 2 } } } });
});

test('two mappings may name the same model', () => {
  expect(() =>
    store.createLoader([{ Note: { model: 'Post' } }, { Note: { model: 'Post' } }]),
  ).not.toThrow();
});

test.each<[Untyped[], string]>([
  [[{ Note: { model: 'Post' } }, { Note: { model: 'User' } }], 'two mappings give Note.model.'],
  [[{ Post: { where: live } }, { Post: { where: live } }], 'two mappings give Post.where.'],
  [[{ Post: { where: live } }, { Post: { where: undefined } }], 'two mappings give Post.where.'],
  [[{ Post: false }, { Post: { where: live } }], 'two mappings give Post.'],
  [
    [{ User: { fields: { posts: { limit: 1 } } } }, { User: { fields: { posts: { limit: 2 } } } }],
    'two mappings give User.fields.posts.limit.',
  ],
  [[{}, undefined], 'each mapping in the list must be an object'],
])('a list of mappings is refused: %#', (mappings, message) => {
  expect(() => store.createLoader(mappings)).toThrow(message);
});

const user = (fields: Untyped) => ({ mapping: { User: { fields } } });

test.each<[Untyped, string]>([
  [{ options: { ownRows: 'kep' } }, "ownRows must be 'complete' or 'keep'"],
  [{ options: { pageFields: { items: 'rows' } } }, 'pageFields.items must name a part of a page'],
  [{ options: { models: { Pst: { where: live } } } }, 'models: there is no model "Pst"'],
  [
    { options: { models: { posts: { where: undefined } } } },
    'models.posts: where must be a function',
  ],
  [{ mapping: { User: { transform: undefined } } }, 'User: transform must be a function'],
  [{ mapping: { User: { columns: ['age'] } } }, 'User.columns: users has no column "age"'],
  [
    { mapping: { Image: { transform: (row: object) => row } } },
    'Asset: its types have different transforms',
  ],
  [user({ firstName: { column: 'age' } }), 'User.firstName: users has no column "age"'],
  [
    user({ postCount: { sum: 'posts' } }),
    "give sum a relation and a column, as in { sum: 'posts.views' }",
  ],
  [user({ postCount: { count: 'posts', sum: 'posts.score' } }), 'there is no setting "sum"'],
  [user({ posts: { withDeleted: true } }), 'the ORM has no soft-delete filter on posts'],
  [user({ posts: { orderBy: ['comments.id'] } }), 'orderBy names "comments.id"'],
  [user({ posts: { orderBy: [{ by: 'score', nulls: 'middle' }] } }), 'orderBy must be a list'],
])('start-up refuses %j', (app, message) => {
  expect(() => createApp(suite, app)).toThrow(message);
});

test("a call's columns through a relation are kept beside what the whole row reads of it", async () => {
  const app = createApp(suite, {
    typeDefs: 'extend type Query { boss: Named } type Named { name: String }',
    resolvers: (loader) => ({
      Query: {
        async boss(_: unknown, __: unknown, context: unknown, info: unknown) {
          const post = await loader.Post.one({
            info,
            context,
            columns: ['author.firstName', 'author.manager.firstName', 'author.postCount'],
          });
          return {
            name: `${post.author.firstName} ${post.author.manager.firstName} ${post.author.postCount}`,
          };
        },
      },
    }),
  });
  expect(await app.query('{ boss { name } }')).toEqual({ boss: { name: 'Bob Ada 4' } });
});

test('a resolver on a part of a page loads only what it can read, or says it reads', async () => {
  const app = createApp(suite, {
    typeDefs: `
      extend type PostConnection { half: Int! }
      extend type PostEdge { label: String! size: Int! }
      extend type PageInfo { isLast: Boolean! }`,
    resolvers: () => ({
      PostConnection: { half: reads(['totalCount'], (page: Untyped) => page.totalCount / 2) },
      PostEdge: {
        label: reads(['node.title'], ({ node }: Untyped) => node.title),
        size: ({ node }: Untyped) => node.body.length,
      },
      PageInfo: { isLast: ({ hasNextPage }: Untyped) => !hasNextPage },
    }),
  });
  const run = async (selection: string) => {
    const { data, statements } = await app.execute(`{ postPage(first: 1) { ${selection} } }`);
    return [data.postPage, statements.map(({ sql }) => /count|body|title/.exec(sql)?.[0] ?? 'key')];
  };
  expect(await run('half')).toEqual([{ half: 9 }, ['count']]);
  expect(await run('edges { label }')).toEqual([{ edges: [{ label: 'title b' }] }, ['title']]);
  expect(await run('edges { size }')).toEqual([
    { edges: [{ size: 6 }] },
    [expect.stringMatching(/title|body/)],
  ]);
  expect(await run('pageInfo { isLast }')).toEqual([{ pageInfo: { isLast: false } }, ['key']]);
});
