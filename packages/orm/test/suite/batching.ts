import { AsyncResource } from 'node:async_hooks';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { parse } from 'graphql';
import { expect, test, vi } from 'vitest';
import { blog, blogMapping, client, onlyStatement, type Orm } from '../support/harness.js';

const typeDefs = `
  scalar JSON
  type Query { posts(matches: JSON): [Post]! samples(matches: JSON): [Sample]! }
  type Post { id: Int! title: String score: Int author: User comments(limit: Int): [Comment!]! }
  type User { name: String }
  type Comment { body: String }
  type Sample { id: Int! }
`;

export function batching(orm: Orm) {
  /** Each root field calls `graph.one` once for each of its matches. */
  function serve({
    mapping = blogMapping(),
    options = {},
    call = () => ({}),
    resolvers = () => ({}),
  } = {}) {
    const graph = orm.createGraph(mapping, options);
    const each = (_parent, { matches }, context, info) =>
      matches.map((match) => graph.one({ info, context, match, ...call(match) }));
    const Query = { posts: each, samples: each };
    const server = client(
      orm,
      makeExecutableSchema({ typeDefs, resolvers: [{ Query }, resolvers(graph)] }),
    );
    return (field: string, matches: object[], selection = 'id', context = {}) =>
      server.run(
        `query ($matches: JSON) { found: ${field}(matches: $matches) { ${selection} } }`,
        { matches },
        context,
      );
  }
  const byId = (...ids: unknown[]) => ids.map((id) => ({ id }));
  const idsOf = ({ data }) => data.found.map((row) => row?.id ?? null);

  test('100 references to a subgraph share one statement for each type', async () => {
    await orm.script(
      `insert into posts (author_id, title, published) select 3, 'Post ' || n, n <> 50 from generate_series(6, 100) n`,
    );
    const where = (posts) => orm.condition(posts, (sql, column) => sql`${column('published')}`);
    const graph = orm.createGraph(blogMapping(), { tables: { posts: { where } } });
    const entity = (type) => ({
      __resolveReference: ({ id }, context, info) =>
        graph.one({ info, context, type, match: { id } }),
    });
    const schema = buildSubgraphSchema({
      typeDefs: parse(`
        type User @key(fields: "id") { id: ID! name: String }
        type Post @key(fields: "id") { id: ID! title: String! author: User }
      `),
      resolvers: { User: entity('User'), Post: entity('Post') },
    });
    const run = (all) =>
      client(orm, schema).data(
        `query ($all: [_Any!]!) {
          _entities(representations: $all) { ... on Post { title author { name } } ... on User { name } }
        }`,
        { all },
      );
    const ids = Array.from({ length: 100 }, (_, index) => 105 - index);
    const posts = ids.map((id) => ({ __typename: 'Post', id: `${id}` }));
    expect((await run(posts))._entities).toEqual(
      ids.map((id) =>
        id > 100 || id === 50 ? null : { title: `Post ${id}`, author: { name: 'Cy' } },
      ),
    );
    onlyStatement(orm);

    const users = byId(2, 1).map((user) => ({ __typename: 'User', ...user }));
    const { _entities } = await run([users[0], ...posts, users[1]]);
    expect([_entities[0], _entities[101]]).toEqual([{ name: 'Bo' }, { name: 'Ada' }]);
    expect(orm.statements).toHaveLength(2);
  });

  test.each([
    ['posts', byId(4, 99, 1, '4'), [4, null, 1, 4]],
    ['posts', byId(2, 2), [2, 2]],
    [
      'posts',
      [{ title: '100% a_b\\c' }, { title: 'NULL' }, { title: '"{Beta}"' }, { title: 'Beta' }],
      [3, null, null, 2],
    ],
    [
      'posts',
      [
        { authorId: 1, published: false },
        { authorId: 1, published: true },
      ],
      [2, 1],
    ],
    [
      'posts',
      [
        { id__gt: 2, authorId: 1 },
        { id__gt: 3, authorId: 1 },
      ],
      [3, null],
    ],
    ['posts', [{ title__contains: 'LT' }, { title__contains: '%' }], [4, 3]],
    ['posts', [{ OR: byId(9, 5) }, { OR: byId(3, 2) }], [5, 2]],
    ['posts', [{ createdAt: '2020-10-01T00:00:00.000002Z' }, { createdAt: '2020-10-02' }], [2, 3]],
    ['samples', [{ mood: 'sad' }, { mood: 'glad' }], [2, 1]],
    ['samples', [{ big: '9007199254740992' }, { big: '9007199254740993' }], [2, 1]],
    ['samples', [{ address: '10.0.0.0/8' }, { address: '10.0.0.1' }], [2, 1]],
    ['samples', [{ data: [] }, { data: { a: [1, null, 'x'] } }], [2, 1]],
  ])(
    '%s by %j are one statement, and what each call finds alone',
    async (field, matches, expected) => {
      const run = serve();
      expect(idsOf(await run(field, matches))).toEqual(expected);
      onlyStatement(orm);
      for (const [index, match] of matches.entries()) {
        expect(idsOf(await run(field, [match]))).toEqual([expected[index]]);
      }
    },
  );

  test('null is a condition of its own', async () => {
    expect(idsOf(await serve()('posts', [{ score: 9 }, { score: null }, { score: 1 }]))).toEqual([
      4, 2, 5,
    ]);
    expect(orm.statements).toHaveLength(2);
  });

  test('aliases that select the same share a statement, and others do not', async () => {
    const source =
      '{ a: user(id: 2) { name } b: user(id: 1) { called: name } c: user(id: 3) { id } }';
    expect(await blog(orm).data(source)).toEqual({
      a: { name: 'Bo' },
      b: { called: 'Ada' },
      c: { id: 3 },
    });
    expect(orm.statements).toHaveLength(2);
  });

  test("a field's resolver is batched over its parents, even after an await", async () => {
    const mapping = blogMapping({ Post: { author: { columns: ['authorId'] } } });
    const resolvers = (graph) => ({
      Post: {
        async author({ authorId }, _args, context, info) {
          for (let step = 0; step < authorId * 10; step++) await Promise.resolve();
          return graph.one({ info, context, match: { id: authorId } });
        },
      },
    });
    const { data } = await serve({ mapping, resolvers })('posts', byId(4, 1), 'author { name }');
    expect(data.found).toEqual([{ author: { name: 'Bo' } }, { author: { name: 'Ada' } }]);
    expect(orm.statements).toHaveLength(2);
  });

  test('a where that is written inline is batched with those that give the same condition', async () => {
    const call = ({ id }) => ({
      where: (posts) =>
        orm.condition(posts, (sql, column) => sql`${column('authorId')} = ${id % 2 ? 1 : 2}`),
    });
    expect(idsOf(await serve({ call })('posts', byId(1, 2, 3, 4)))).toEqual([1, null, 3, 4]);
    expect(orm.statements).toHaveLength(2);
  });

  test('requests never share a statement, even with one context', async () => {
    const [run, context] = [serve(), {}];
    const results = await Promise.all([1, 2].map((id) => run('posts', byId(id), 'id', context)));
    expect(results.map(idsOf)).toEqual([[1], [2]]);
    expect(orm.statements).toHaveLength(2);
  });

  test('a call in a transaction never shares a statement with one outside it', async () => {
    const graph = orm.createGraph(blogMapping());
    async function posts(_parent, _args, _context, info) {
      const load = (id, options = {}) => graph.one({ info, match: { id }, ...options });
      const loadOutside = AsyncResource.bind(load);
      let calls;
      const added = orm.addPost('Unsaved', async (id, options) => {
        calls = [load(id, options), loadOutside(id), load(1, options), loadOutside(2)];
        await calls[0];
        throw new Error('Rolled back');
      });
      await expect(added).rejects.toThrow('Rolled back');
      return calls;
    }
    const server = client(orm, makeExecutableSchema({ typeDefs, resolvers: { Query: { posts } } }));
    expect((await server.data('{ posts { title } }')).posts).toEqual([
      { title: 'Unsaved' },
      null,
      { title: 'Alpha' },
      { title: 'Beta' },
    ]);
    expect(orm.statements.filter(({ text }) => text.includes('json_build_array'))).toHaveLength(2);
  });

  const failures = ({ errors }) => errors.map(({ path, extensions }) => [path[1], extensions.code]);

  test('a key of the wrong type fails alone, before the statement', async () => {
    const result = await serve()('posts', byId(1, 'x', 2));
    expect(idsOf(result)).toEqual([1, null, 2]);
    expect(failures(result)).toEqual([[1, 'BAD_USER_INPUT']]);
    onlyStatement(orm);
  });

  test('so does one that only the database can check', async () => {
    const onDatabaseError = vi.fn();
    const matches = ['10.0.0.1', '10.0.0.2', 'nowhere', '10.0.0.0/8'].map((address) => ({
      address,
    }));
    const result = await serve({ options: { onDatabaseError } })('samples', matches);
    expect(idsOf(result)).toEqual([1, null, null, 2]);
    expect(failures(result)).toEqual([[2, 'BAD_USER_INPUT']]);
    expect(onDatabaseError).toHaveBeenCalledOnce();
  });

  test('and one whose row makes an expression fail', async () => {
    const score = {
      sql: (posts) => orm.expression(posts, (sql, column) => sql`6 / (${column('id')} - 2)`),
    };
    const result = await serve({ mapping: blogMapping({ Post: { score } }) })(
      'posts',
      byId(1, 2, 3),
      'score',
    );
    expect(result.data.found).toEqual([{ score: -6 }, null, { score: 6 }]);
    expect(failures(result)).toEqual([[1, 'DATABASE_ERROR']]);
  });

  test('any other failure is not tried again', async () => {
    const score = { sql: (posts) => orm.expression(posts, (sql) => sql`no_such_function()`) };
    const result = await serve({ mapping: blogMapping({ Post: { score } }) })(
      'posts',
      byId(1, 2),
      'score',
    );
    expect(result.errors).toHaveLength(2);
    onlyStatement(orm);
  });

  test("the request's limits count every call", async () => {
    const rows = serve({ options: { maxRows: 250 } });
    expect(idsOf(await rows('posts', byId(1, 2), 'id comments(limit: 100) { body }'))).toEqual([
      1, 2,
    ]);
    const tooMany = await rows('posts', byId(1, 2, 3), 'comments(limit: 100) { body }');
    expect(failures(tooMany).sort()).toEqual([0, 1, 2].map((at) => [at, 'SELECTION_TOO_LARGE']));
    expect(orm.statements).toEqual([]);

    const bytes = serve({ options: { maxResultBytes: 1000 } });
    expect(idsOf(await bytes('posts', byId(1, 2)))).toEqual([1, 2]);
    const { errors } = await bytes('posts', byId(...Array(50).fill(1)));
    expect(errors.map(({ extensions }) => extensions.code)).toEqual(
      Array(50).fill('SELECTION_TOO_LARGE'),
    );
  });

  test('a statement takes at most 1,000 calls', async () => {
    const ids = Array.from({ length: 1002 }, (_, index) => (index % 5) + 1);
    expect(idsOf(await serve()('posts', byId(...ids)))).toEqual(ids);
    expect(orm.statements).toHaveLength(2);
  });
}
