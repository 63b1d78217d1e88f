import { ApolloServer } from '@apollo/server';
import { startStandaloneServer } from '@apollo/server/standalone';
import { useDeferStream } from '@graphql-yoga/plugin-defer-stream';
import Fastify from 'fastify';
import { parse } from 'graphql';
import { compileQuery } from 'graphql-jit';
import type { CompiledQuery } from 'graphql-jit';
import { createYoga } from 'graphql-yoga';
import mercurius from 'mercurius';
import { describe, expect, onTestFinished, test } from 'vitest';
import { blog, readyEvents, schemaWith, users } from './blog.js';

const query = '{ users(ids: []) { a: posts { id } b: posts(limit: 2) { title } } }';
const subscription = 'subscription { changed { posts { id } } }';
const callsOfEvents = ['1a,1b posts(1) id', '2a,2b posts(1) id'];

function post(body: object, accept = 'application/json') {
  const headers = { 'content-type': 'application/json', accept };
  return { method: 'POST', headers, body: JSON.stringify(body) };
}

/** Holds each request until a second one comes, so that both reach `posts` in the same tick. */
function pairedBlog() {
  const { calls, resolvers } = blog();
  const callers: string[] = [];
  const waiting: (() => void)[] = [];
  const pairedUsers = () =>
    new Promise((resolve) => {
      const request = callers.push(new Error().stack!.includes('graphql-jit') ? 'jit' : 'other');
      waiting.push(() => resolve(users([`${request}a`, `${request}b`])));
      if (waiting.length === 2) for (const release of waiting.splice(0)) release();
    });
  return { calls, callers, schema: schemaWith(resolvers, { Query: { users: pairedUsers } }) };
}

/** Sends three pairs of requests: the later ones find the document cached, or compiled. */
async function expectSeparateBatches(calls: string[], send: () => Response | Promise<Response>) {
  const answer = async () => (await send()).json();
  const responses = [];
  for (let pair = 0; pair < 3; pair++) responses.push(...(await Promise.all([answer(), answer()])));

  const requests = [1, 2, 3, 4, 5, 6];
  expect(calls).toEqual(requests.flatMap((n) => [`${n}a,${n}b a(1) id`, `${n}a,${n}b b(2) title`]));
  const user = (id: string) => ({
    a: [{ id: `id ${id}.0` }],
    b: [{ title: `title ${id}.0` }, { title: `title ${id}.1` }],
  });
  expect(responses).toEqual(
    expect.arrayContaining(
      requests.map((n) => ({ data: { users: [user(`${n}a`), user(`${n}b`)] } })),
    ),
  );
}

test('Apollo Server keeps requests and aliases apart', async () => {
  const { calls, schema } = pairedBlog();
  const server = new ApolloServer({ schema });
  onTestFinished(() => server.stop());
  const { url } = await startStandaloneServer(server, { listen: { port: 0, host: '127.0.0.1' } });
  await expectSeparateBatches(calls, () => fetch(url, post({ query })));
});

describe('Yoga', () => {
  const url = 'http://localhost/graphql';

  test('keeps requests and aliases apart', async () => {
    const { calls, schema } = pairedBlog();
    const yoga = createYoga({ schema });
    await expectSeparateBatches(calls, () => yoga.fetch(url, post({ query })));
  });

  async function sendIncremental(query: string) {
    const { calls, resolvers } = blog();
    const yoga = createYoga({ schema: schemaWith(resolvers), plugins: [useDeferStream()] });
    const response = await yoga.fetch(url, post({ query }, 'multipart/mixed'));
    const [first, ...later] = (await response.text()).match(/^\{.*\}/gm)!;
    return { calls, first, later: later.join() };
  }

  test('batches a field under @defer', async () => {
    const { calls, first, later } = await sendIncremental(
      '{ users(ids: [1, 2, 3]) { id ... @defer { posts { title } } } }',
    );
    expect(calls).toEqual(['1,2,3 posts(1) title']);
    expect(first).not.toContain('title');
    expect(later).toContain('{"data":{"posts":[{"title":"title 3.0"}]},"path":["users",2]}');
  });

  test('loads both parts of a field that is selected at once and under @defer', async () => {
    const { calls, first, later } = await sendIncremental(
      '{ users(ids: [1, 2]) { posts { id ... @defer { body } } ... @defer { posts { title } } } }',
    );
    expect(calls).toEqual(['1,2 posts(1) id,body', '1,2 posts(1) title']);
    expect(first).toContain('"id 2.0"');
    expect(later).toContain('"body 2.0"');
    expect(later).toContain('"title 2.0"');
  });

  test('keeps apart the events of a subscription, even with one payload', async () => {
    const { calls, resolvers } = blog();
    // Yoga runs one event at a time, but an event that fails leaves its other rows running.
    const waiting: (() => void)[] = [];
    const slowUser = (id: string) => new Promise((resolve) => waiting.push(() => resolve({ id })));
    const resolve = () => {
      if (!waiting.length) return [slowUser('1a'), slowUser('1b'), Promise.reject(new Error())];
      setTimeout(() => waiting.forEach((release) => release()));
      return [slowUser('2a'), slowUser('2b')];
    };
    const schema = schemaWith(resolvers, readyEvents(['tick', 'tick']), {
      Subscription: { changed: { resolve } },
    });
    const { subscribe } = createYoga({ schema, logging: false }).getEnveloped({});
    const events = await subscribe({ schema, document: parse(subscription), contextValue: {} });
    await Promise.all([events.next(), events.next()]);
    expect(calls).toEqual(callsOfEvents);
  });
});

describe('Mercurius with jit', () => {
  async function serve(schema: ReturnType<typeof schemaWith>) {
    const app = Fastify();
    onTestFinished(() => app.close());
    await app.register(mercurius, { schema, jit: 1 });
    return app;
  }

  test('keeps requests and aliases apart', async () => {
    const { calls, callers, schema } = pairedBlog();
    const url = await (await serve(schema)).listen({ port: 0, host: '127.0.0.1' });
    await expectSeparateBatches(calls, () => fetch(`${url}/graphql`, post({ query })));
    expect(callers.slice(2)).toEqual(Array(4).fill('jit'));
  });

  test('batches each event of a compiled subscription on its own', async () => {
    const { calls, resolvers } = blog();
    const schema = schemaWith(resolvers, readyEvents(['tick', 'tick']));
    const compiled = compileQuery(schema, parse(subscription)) as CompiledQuery;
    const events = (await compiled.subscribe!(undefined, {}, {})) as AsyncIterator<unknown>;
    await Promise.all([events.next(), events.next()]);
    expect(calls).toEqual(callsOfEvents);
  });
});
