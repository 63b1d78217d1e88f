import { ApolloServer } from '@apollo/server';
import { startStandaloneServer } from '@apollo/server/standalone';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { useDeferStream } from '@graphql-yoga/plugin-defer-stream';
import { inArray } from 'drizzle-orm';
import Fastify from 'fastify';
import { graphql, parse } from 'graphql';
import { applyMiddleware } from 'graphql-middleware';
import { createYoga } from 'graphql-yoga';
import mercurius from 'mercurius';
import { describe, expect, onTestFinished, test } from 'vitest';
import { batchReferences, reads } from '../../../src/index.js';
import type { Untyped } from '../../support/data.js';
import { createApp, whereOn } from '../support/app.js';
import { referenceSchema } from '../support/reference.js';
import { openSuite } from './open.js';

const suite = await openSuite();
const { store } = suite;
const { takeStatements } = store.database;

const QUERY = `query ($n: Int, $more: Boolean = true) {
  users {
    fullName
    postCount
    a: posts(limit: $n) { title author { firstName } }
    b: posts(order: TOP) @include(if: $more) { id }
    feed(first: 1) { totalCount nodes { id } }
  }
  givenPosts(sources: [KEY]) { title assets { url ... on Image { width } } }
}`;
/** The list `b` has no limit, so it answers both counts. */
const STATEMENTS = 7;

const post = (body: object, headers = {}) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json', ...headers },
  body: JSON.stringify(body),
});

/** Sends pairs of requests from two viewers. The later ones find the document cached, or compiled. */
async function expectRightAnswers(send: (request: Untyped) => Response | Promise<Response>) {
  const schema = referenceSchema(suite.lacks);
  for (const n of [1, 2, 3]) {
    takeStatements();
    const checks = [1, 3].map(async (viewer) => {
      const response = await send(post({ query: QUERY, variables: { n } }, { viewer }));
      const expected = await graphql({
        schema,
        source: QUERY,
        variableValues: { n },
        contextValue: { viewer },
      });
      expect(await response.json()).toEqual(JSON.parse(JSON.stringify(expected)));
    });
    await Promise.all(checks);
    expect(takeStatements()).toHaveLength(2 * STATEMENTS);
  }
}

test('Apollo Server', async () => {
  const server = new ApolloServer({ schema: createApp(suite, { hidesRows: true }).schema });
  onTestFinished(() => server.stop());
  const { url } = await startStandaloneServer(server, {
    listen: { port: 0, host: '127.0.0.1' },
    context: async ({ req }) => ({ viewer: Number(req.headers['viewer']) }),
  });
  await expectRightAnswers((request) => fetch(url, request));
});

test('Mercurius with jit', async () => {
  const app = Fastify();
  onTestFinished(() => app.close());
  const { schema } = createApp(suite, { hidesRows: true });
  await app.register(mercurius, {
    schema,
    jit: 1,
    context: ({ headers }) => ({ viewer: Number(headers['viewer']) }),
  });
  const url = await app.listen({ port: 0, host: '127.0.0.1' });
  await expectRightAnswers((request) => fetch(`${url}/graphql`, request));
});

describe('Yoga', () => {
  const url = 'http://localhost/graphql';

  test('answers queries', async () => {
    const { schema } = createApp(suite, { hidesRows: true });
    const yoga = createYoga({
      schema,
      context: ({ request }) => ({ viewer: Number(request.headers.get('viewer')) }),
    });
    await expectRightAnswers((request) => yoga.fetch(url, request));
  });

  test('leaves what is under @defer out of the first statement, and loads it for all rows at once', async () => {
    const yoga = createYoga({ schema: createApp(suite).schema, plugins: [useDeferStream()] });
    const query =
      '{ users { id ... @defer { firstName posts(limit: 1) { body author { id } } } } }';
    takeStatements();
    const response = await yoga.fetch(url, post({ query }, { accept: 'multipart/mixed' }));
    const [first, ...later] = (await response.text()).match(/^\{.*\}/gm)!;
    expect(first).not.toContain('Ada');
    expect(later.join()).toContain(
      '{"firstName":"Ada","posts":[{"body":"body 2","author":{"id":1}}]}',
    );
    const statements = takeStatements();
    expect(statements[0]!.sql).not.toContain('first_name');
    expect(statements).toHaveLength(4);
  });

  test('gives each event of a subscription new rows, and limits of its own', async () => {
    const event = { id: 18 };
    async function* subscribe() {
      for (const id of [100, 101]) {
        await store.database.insert('comments', [{ id, postId: 18, authorId: null, text: 'new' }]);
        yield event;
      }
    }
    onTestFinished(() => store.database.remove('comments', 100, 101));
    const { schema } = createApp(suite, {
      typeDefs: 'type Subscription { commented: Post }',
      resolvers: () => ({
        Subscription: { commented: { subscribe, resolve: (post: unknown) => post } },
      }),
      options: { maxRows: 2 },
    });
    const query = 'subscription { commented { body comments { id } } }';
    const response = await createYoga({ schema }).fetch(
      url,
      post({ query }, { accept: 'text/event-stream' }),
    );
    expect((await response.text()).match(/\{"data.*/g)).toEqual([
      '{"data":{"commented":{"body":"body 18","comments":[{"id":100}]}}}',
      '{"data":{"commented":{"body":"body 18","comments":[{"id":100},{"id":101}]}}}',
    ]);
  });
});

describe('a federation subgraph', () => {
  const typeDefs = parse(`
    type User @key(fields: "id") { id: ID! firstName: String shout: String posts(limit: Int): [Post!]! }
    type Post { title: String! }
  `);
  const source = `query ($references: [_Any!]!) {
    _entities(representations: $references) { ... on User { shout posts(limit: 1) { title } } }
  }`;

  async function resolve(referenceResolverOf: (loader: Untyped) => object, ids: string[]) {
    const loader = store.createLoader({
      User: {
        where: whereOn(store, 'User', () => [{ active: true }]),
        fields: { posts: { limit: ({ args }: Untyped) => args.limit } },
      },
    });
    const shout = reads(['firstName'], (user) => `${user.firstName}!`);
    const resolvers: Untyped = { User: { shout, ...referenceResolverOf(loader) } };
    const schema = loader.attach(buildSubgraphSchema({ typeDefs, resolvers }));
    const references = ids.map((id) => ({ __typename: 'User', id }));
    takeStatements();
    const result = await graphql({
      schema,
      source,
      variableValues: { references },
      contextValue: {},
    });
    expect(result.errors).toBeUndefined();
    const statements = takeStatements();
    expect(statements).toHaveLength(2);
    expect(statements.map(({ sql }) => sql).join()).not.toContain('last_name');
    return result.data?.['_entities'];
  }
  const found = [
    { shout: 'Bob!', posts: [{ title: 'title b' }] },
    { shout: 'Ada!', posts: [{ title: 'title d' }] },
  ];

  test('needs no __resolveReference, since a reference is a key', async () => {
    expect(await resolve(() => ({}), ['2', '1'])).toEqual(found);
  });

  test('answers null for a hidden entity with batchReferences and a root call', async () => {
    const __resolveReference = (loader: Untyped) =>
      batchReferences(async (references: Untyped[], context, info) => {
        const ids = references.map(({ id }) => Number(id));
        const users = await loader.User.many({
          info,
          context,
          where: inArray(store.tables.users.id, ids),
        });
        return ids.map((id) => users.find((user: Untyped) => user.id === id) ?? null);
      });
    const entities = await resolve(
      (loader) => ({ __resolveReference: __resolveReference(loader) }),
      ['2', '1', '3'],
    );
    expect(entities).toEqual([...found, null]);
  });
});

describe('graphql-middleware', () => {
  function withMiddleware(order: string, middleware: Untyped) {
    const { loader, plain, schema } = createApp(suite, { hidesRows: true });
    return order === 'before'
      ? loader.attach(applyMiddleware(plain, middleware))
      : applyMiddleware(schema, middleware);
  }

  test.each(['before', 'after'])('on every field, %s attach, changes no answer', async (order) => {
    const seen = new Set();
    const schema = withMiddleware(order, async (resolve: Untyped, ...inputs: Untyped[]) => {
      seen.add(inputs[3].fieldName);
      return resolve(...inputs);
    });
    const yoga = createYoga({
      schema,
      context: ({ request }) => ({ viewer: Number(request.headers.get('viewer')) }),
    });
    await expectRightAnswers((request) => yoga.fetch('http://localhost/graphql', request));
    expect([...seen]).toEqual(expect.arrayContaining(['posts', 'postCount', 'author', 'title']));
  });

  test.each(['before', 'after'])('%s attach, can refuse a relation', async (order) => {
    const schema = withMiddleware(order, { User: { manager: () => new Error('Not allowed.') } });
    const result = await graphql({
      schema,
      source: '{ user(id: 2) { manager { id } } }',
      contextValue: { viewer: 1 },
    });
    expect(result).toMatchObject({
      data: { user: { manager: null } },
      errors: [{ message: 'Not allowed.' }],
    });
  });

  test('after attach, can change the arguments and the context that the loader reads with', async () => {
    const posts = (
      resolve: Untyped,
      parent: unknown,
      args: Untyped,
      context: unknown,
      info: unknown,
    ) =>
      args.limit
        ? resolve(parent, { limit: 1 }, context, info)
        : resolve(parent, args, GUEST, info);
    const GUEST = { viewer: 0 };
    const source = '{ user(id: 1) { few: posts(limit: 9) { id } posts { id } } }';
    const { data }: Untyped = await graphql({
      schema: withMiddleware('after', { User: { posts } }),
      source,
      contextValue: { viewer: 1 },
    });
    expect([data.user.few.length, data.user.posts.length]).toEqual([1, 6]);
  });
});
