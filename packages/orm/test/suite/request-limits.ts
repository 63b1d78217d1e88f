import { makeExecutableSchema } from '@graphql-tools/schema';
import { execute, parse, subscribe } from 'graphql';
import { compileQuery } from 'graphql-jit';
import { createYoga } from 'graphql-yoga';
import { expect, test, vi } from 'vitest';
import { blog, blogMapping, client, typeDefs, type Orm } from '../support/harness.js';

const times = (count: number, write: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => write(index)).join(' ');

const pages = (levels: number, args = '') =>
  `{ postConnection${args} { nodes { ${`author { postConnection${args} { nodes { `.repeat(levels - 1)} id ${'} } } '.repeat(levels - 1)} } } }`;

const codes = ({ errors = [] }) => errors.map((error) => error.extensions.code);

export function requestLimits(orm: Orm) {
  /** Each user's name is 10,000 bytes. */
  const longNames = () => orm.script("update users set name = repeat('é', 5000)");

  test('by default, three nested pages of 100 load, and five of 20 run no statement', async () => {
    await blog(orm).data(pages(3, '(first: 100)'));
    const error = await blog(orm).error(pages(5));
    expect(error.message).toBe(
      'The selection could yield more than 2000000 rows: ask for less in one query.',
    );
    expect(error.extensions).toEqual({ code: 'SELECTION_TOO_LARGE' });
    expect(orm.statements).toEqual([]);
  });

  test.each([
    ['{ users(limit: 3) { posts(limit: 4) { author { id } } } }', 15],
    ['{ users { a: posts(limit: 4) { id } b: postPage(take: 5) { nodes { id } } } }', 9],
    ['{ postConnection { edges { node { tags(limit: 2) { id } } } } }', 60],
    ['{ users(limit: 2) { postPage { totalCount } } }', 2],
    ['{ a: users(limit: 3) { id } b: users(limit: 3) { id } c: postPage { cursor } }', 26],
  ])('%s could yield %i rows', async (source, maxRows) => {
    await blog(orm, { options: { maxRows } }).data(source);
    const result = await blog(orm, { options: { maxRows: maxRows - 1 } }).run(source);
    expect(codes(result)).toContain('SELECTION_TOO_LARGE');
    expect(orm.statements).toEqual([]);
  });

  test('an oversized result stays in the database', async () => {
    await longNames();
    await blog(orm, { options: { maxResultBytes: 31_000 } }).data('{ users { name } }');
    const parsed = vi.spyOn(JSON, 'parse');
    const error = await blog(orm, { options: { maxResultBytes: 29_000 } }).error(
      '{ users { name } }',
    );
    expect(parsed.mock.calls.filter(([text]) => text.length > 5000)).toEqual([]);
    parsed.mockRestore();
    expect(error.message).toBe(
      'The selection has a result of more than 29000 bytes: ask for less in one query.',
    );
    expect(error.extensions).toEqual({ code: 'SELECTION_TOO_LARGE' });
    expect(orm.statements).toHaveLength(1);
  });

  test('root aliases share the bytes, and one may take most of them', async () => {
    await longNames();
    const server = blog(orm, { options: { maxResultBytes: 45_000 } });
    const many = await server.run(
      `{ ${times(10, (n) => `u${n}: user(id: 1) { name id${n}: id }`)} }`,
    );
    expect(Object.values(many.data!).filter(Boolean).length).toBeLessThanOrEqual(4);
    expect(codes(many)).toContain('SELECTION_TOO_LARGE');

    const { users } = await server.data('{ users { name } a: posts { id } b: posts { id } }');
    expect(users).toHaveLength(3);
    expect(orm.statements).toHaveLength(4);
  });

  test('after a result is refused, the request starts no more statements', async () => {
    await longNames();
    const source = `{ ${times(16, (n) => `u${n}: user(id: 1) { name posts(limit: ${n}) { id } }`)} }`;
    const result = await blog(orm, { options: { maxResultBytes: 9000 } }).run(source);
    expect(codes(result)).toEqual(Array(16).fill('SELECTION_TOO_LARGE'));
    expect(orm.statements.length).toBeLessThanOrEqual(4);
  });

  const failing = {
    transform: () => {
      throw new Error('Hidden.');
    },
  };

  test.each([
    ['tiny rows', `{ posts { ${times(40, (n) => `a${n}: author { id }`)} } }`],
    ['aliases of a column', `{ posts { ${times(100, (n) => `t${n}: createdAt`)} } }`],
    ['long aliases', `{ posts { ${'a'.repeat(3000)}: id } }`],
    ['aliases of nodes', `{ postPage { ${times(40, (n) => `n${n}: nodes { id }`)} } }`],
    [
      'aliases of edges',
      `{ postConnection { ${times(40, (n) => `e${n}: edges { __typename }`)} } }`,
    ],
    [
      'aliases of a cursor',
      `{ postConnection { edges { ${times(60, (n) => `c${n}: cursor`)} } } }`,
    ],
    [
      'aliases of pageInfo',
      `{ postConnection { ${times(200, (n) => `p${n}: pageInfo { hasNextPage }`)} } }`,
    ],
    ['errors of a transform', `{ posts { ${times(5, (n) => `h${n}: headline`)} } }`],
    ['errors of an unlisted field', `{ users { ${times(8, (n) => `p${n}: password`)} } }`],
  ])('counts what the response makes of a small result: %s', async (_name, source) => {
    const mapping = blogMapping({ Post: { headline: failing } });
    const run = (maxResultBytes) => blog(orm, { mapping, options: { maxResultBytes } }).run(source);
    expect(codes(await run(10_000))).toEqual(['SELECTION_TOO_LARGE']);
    expect(codes(await run(100_000))).not.toContain('SELECTION_TOO_LARGE');
  });

  test.each([times(60, (n) => `a${n}: a`), `${'a'.repeat(12_000)}: a`])(
    'counts the aliases inside a JSON column that has a type (%#)',
    async (fields) => {
      const graph = orm.createGraph(blogMapping(), { maxResultBytes: 10_000 });
      const schema = makeExecutableSchema({
        typeDefs:
          'type Query { samples: [Sample] } type Sample { data: Data } type Data { a: [String] }',
        resolvers: { Query: { samples: (_parent, _args, _context, info) => graph.many({ info }) } },
      });
      const run = (inner) => client(orm, schema).run(`{ samples { data { ${inner} } } }`);
      expect(codes(await run('a'))).toEqual([]);
      expect(codes(await run(fields))).toEqual(['SELECTION_TOO_LARGE']);
    },
  );

  const managers = `fragment Wide on User { ${times(30, (n) => `m${n}: manager { ...Managers }`)} }
    fragment Managers on User { ${times(30, (n) => `m${n}: manager { id }`)} }`;

  test('root aliases cannot multiply the relations that are planned', async () => {
    // The last call has too many rows, so that no statement runs even if the others are planned.
    const roots = times(40, (n) => `u${n}: user(id: 1) { ...Wide }`);
    const { errors } = await blog(orm).run(`{ ${roots} users(limit: 3000000) { id } } ${managers}`);
    expect(errors![0].message).toBe(
      'The selection is too large to plan: ask for less in one query.',
    );
    expect(errors![0].extensions).toEqual({ code: 'SELECTION_TOO_LARGE' });
    expect(orm.statements).toEqual([]);
  });

  test.each([
    ['root aliases', times(200, (n) => `p${n}: posts(filter: $filter) { id }`)],
    [
      'aliases of a relation',
      `users { ${times(200, (n) => `p${n}: posts(filter: $filter) { id }`)} }`,
    ],
  ])('%s cannot multiply a large variable', async (_name, fields) => {
    const source = `query ($filter: JSON) { ${fields} last: users(limit: 3000000) { id } }`;
    const { errors } = await blog(orm).run(source, { filter: { title: 'a'.repeat(1_000_000) } });
    expect(errors![0].message).toContain('is too large to plan');
    expect(orm.statements).toEqual([]);
  });

  test('the calls of one resolver count its arguments once', async () => {
    const users = (_parent, _args, _context, info) =>
      Array.from({ length: 200 }, () => graph.one({ info, match: { id: 1 } }));
    const { graph, data } = blog(orm, { resolvers: () => ({ Query: { users } }) });
    const source = 'query ($keys: JSON) { users(filter: $keys) { id } }';
    expect((await data(source, { keys: 'a'.repeat(1_000_000) })).users).toHaveLength(200);
  });

  test('Infinity lifts the limits', async () => {
    await blog(orm, { options: { maxRows: Infinity, maxResultBytes: Infinity } }).data(pages(5));
    expect(orm.statements[0].text).not.toContain('octet_length');
  });

  /** Each call could yield 3 rows, and a request may have 5. A post's `writer` is another call. */
  function smallSchema() {
    const graph = orm.createGraph(blogMapping(), { maxRows: 5 });
    const posts = (_parent, _args, context, info) => graph.many({ info, context, limit: 3 });
    const writer = (_parent, _args, _context, info) =>
      graph.many({ info, limit: 1 }).then(([user]) => user);
    async function* events() {
      yield* ['same', 'same', 'same'];
    }
    return makeExecutableSchema({
      typeDefs,
      resolvers: {
        Query: { posts },
        Post: { writer },
        Subscription: { posts: { subscribe: events, resolve: posts } },
      },
    });
  }

  test.each([undefined, 7, {}])(
    'a request is told from others with the context %j',
    async (contextValue) => {
      const schema = smallSchema();
      const [one, two] = ['{ posts { id } }', '{ a: posts { id } b: posts { id } }'].map((text) =>
        parse(text),
      );
      const run = (document) => execute({ schema, document, contextValue });
      const results = await Promise.all([one, one, two, one].map(run));
      expect(results.map((result) => !!result.errors)).toEqual([false, false, true, false]);
    },
  );

  const SUBSCRIBERS = {
    'graphql-js': (schema, document) => subscribe({ schema, document }),
    Yoga: (schema, document) =>
      createYoga({ schema }).getEnveloped({}).subscribe({ schema, document, contextValue: {} }),
    'graphql-jit': (schema, document) =>
      compileQuery(schema, document).subscribe(undefined, {}, {}),
  };

  test.each(Object.entries(SUBSCRIBERS))(
    'each event of a subscription has its own limits, on %s',
    async (_name, start) => {
      const failures = async (fields) => {
        const failed = [];
        const stream = await start(smallSchema(), parse(`subscription { posts { ${fields} } }`));
        for await (const { errors } of stream) failed.push(!!errors);
        return failed;
      };
      expect(await failures('id')).toEqual([false, false, false]);
      expect(await failures('writer { id }')).toEqual([true, true, true]);
    },
  );
}
