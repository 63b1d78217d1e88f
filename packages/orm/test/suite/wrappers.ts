import { buildSubgraphSchema } from '@apollo/subgraph';
import { parse } from 'graphql';
import { expect, test } from 'vitest';
import { blog, blogMapping, client, ids, onlyStatement, type Orm } from '../support/harness.js';

export function wrappers(orm: Orm) {
  const payloads = (method: string, options: { path: string; [name: string]: unknown }) =>
    blog(orm, {
      resolvers(graph) {
        const resolve = async (_parent, _args, _context, info) => ({
          __typename: 'AddPostPayload',
          ok: true,
          [options.path.split('.').at(-1)!]: await graph[method]({ info, ...options }),
        });
        return { Mutation: { addPost: resolve, tryAddPost: resolve } };
      },
    });
  const firstPost = { path: 'post', match: { id: 1 } };

  test('path finds the entity in a payload, under every alias', async () => {
    const { addPost } = await payloads('one', firstPost).data(`mutation {
      addPost(title: "") { post { title tags(limit: 1) { id } } again: post { tags(limit: 2) { name } } }
    }`);
    expect(addPost).toEqual({
      post: { title: 'Alpha', tags: [{ id: 1 }] },
      again: { tags: [{ name: 'red' }, { name: 'blue' }] },
    });
    onlyStatement(orm);
  });

  test('runs no statement if nothing is selected at the path', async () => {
    const { addPost } = await payloads('one', firstPost).data(
      'mutation { addPost(title: "") { ok } }',
    );
    expect(addPost).toEqual({ ok: true });
    expect(orm.statements).toEqual([]);
  });

  test.each([{ path: '$on.AddPostPayload.post' }, { type: 'AddPostPayload' }])(
    'finds the entity in a union with %j',
    async (options) => {
      const { tryAddPost } = await payloads('one', { ...firstPost, ...options }).data(
        'mutation { tryAddPost(title: "") { ... on AddPostPayload { post { title } } } }',
      );
      expect(tryAddPost).toEqual({ post: { title: 'Alpha' } });
    },
  );

  test('uses the arguments of each alias at the path', async () => {
    const { addPost } = await payloads('many', { path: 'posts', filter: true }).data(`mutation {
      addPost(title: "") { a: posts(filter: { score: 5 }) { id } b: posts(filter: { score: 9 }) { id } }
    }`);
    expect([ids(addPost.a), ids(addPost.b)]).toEqual([[1, 3], [4]]);
    onlyStatement(orm);
  });

  test.each([
    ['psot', 'The path "psot" is wrong: AddPostPayload has no field "psot".'],
    ['ok', 'The path "ok" ends at AddPostPayload.ok, which returns a scalar.'],
  ])('refuses the path %s', async (path, message) => {
    const error = await payloads('one', { path }).error('mutation { addPost(title: "") { ok } }');
    expect(error.message).toBe(message);
  });

  test('args takes the place of the arguments', async () => {
    const server = blog(orm, { call: { args: { first: 1, filter: { score: 5 } } } });
    const { postPage } = await server.data('{ postPage(take: 4) { totalCount nodes { id } } }');
    expect(postPage).toEqual({ totalCount: 2, nodes: [{ id: 1 }] });
  });

  test("reads inside the caller's transaction", async () => {
    let seen;
    const server = blog(orm, {
      resolvers: (graph) => ({
        Mutation: {
          addPost: (_parent, { title }, _context, info) =>
            orm.addPost(title, async (id, options) => {
              seen = await graph.one({ info, path: 'post', match: { id }, ...options });
              throw new Error('Roll back.');
            }),
        },
      }),
    });
    const error = await server.error(
      'mutation { addPost(title: "New") { post { title author { name } } } }',
    );
    expect(error.message).toBe('Roll back.');
    expect(seen).toMatchObject({ title: 'New', author: { name: 'Cy' } });
    expect((await server.data('{ posts(filter: { title: "New" }) { id } }')).posts).toEqual([]);
  });

  test("works from federation's __resolveReference", async () => {
    const graph = orm.createGraph(blogMapping());
    const entity = (type: string) => ({
      __resolveReference: ({ id }, context, info) =>
        graph.one({ info, context, type, match: { id } }),
    });
    const schema = buildSubgraphSchema({
      typeDefs: parse(`
        type User @key(fields: "id") { id: Int! name: String posts(limit: Int): [Post!]! }
        type Post @key(fields: "id") { id: Int! title: String! }
      `),
      resolvers: { User: entity('User'), Post: entity('Post') },
    });
    const { _entities } = await client(orm, schema).data(
      `query ($all: [_Any!]!) {
        _entities(representations: $all) {
          ... on User { name posts(limit: 1) { title } }
          ... on Post { title }
        }
      }`,
      {
        all: [
          { __typename: 'User', id: 1 },
          { __typename: 'Post', id: 4 },
          { __typename: 'Post', id: 99 },
        ],
      },
    );
    expect(_entities).toEqual([
      { name: 'Ada', posts: [{ title: 'Alpha' }] },
      { title: 'Delta' },
      null,
    ]);
    expect(orm.statements).toHaveLength(2);
  });
}
