import { perAlias, selectionOf } from '@graphql-selected/runtime';
import Fastify from 'fastify';
import type { GraphQLResolveInfo } from 'graphql';
import mercurius from 'mercurius';
import { expect, onTestFinished, test } from 'vitest';
import { expectExactOver, post, typeDefs, witness } from './witness.js';

async function serve(seen: ReturnType<typeof witness>) {
  const app = Fastify();
  onTestFinished(() => app.close());
  const callers: string[] = [];
  const { Query, ...others } = seen.resolvers;
  const works: typeof Query.works = (...received) => {
    callers.push(new Error().stack!.includes('graphql-jit') ? 'jit' : 'graphql');
    return Query.works(...received);
  };
  const resolvers = { ...others, Query: { ...Query, works } };
  await app.register(mercurius, { schema: typeDefs, resolvers, jit: 1 });
  return { url: `${await app.listen({ port: 0, host: '127.0.0.1' })}/graphql`, callers };
}

test('Mercurius, before and after it compiles the query', async () => {
  const seen = witness();
  const { url, callers } = await serve(seen);
  await expectExactOver(url, seen);
  expect(callers).toEqual(['graphql', 'jit', 'jit', 'jit', 'jit']);
});

test('the limit under jit: a skipped fragment around a repeat of the field still counts', async () => {
  const seen = witness();
  const { url } = await serve(seen);
  const query = 'query ($x: Boolean!) { book { id } ... @skip(if: $x) { book { isbn } } }';
  await post(url, { query, variables: { x: true } });
  expect(seen.take()).toEqual({ foretold: ['Book.id {}'], received: ['Book.id {}'] });
  await post(url, { query, variables: { x: true } });
  expect(seen.take()).toEqual({
    foretold: ['Book.id {}', 'Book.isbn {}'],
    received: ['Book.id {}'],
  });
});

test('perAlias under jit, through a resolver that calls it', async () => {
  const app = Fastify();
  onTestFinished(() => app.close());
  const book = (_parent: unknown, _args: unknown, _context: unknown, info: GraphQLResolveInfo) => ({
    page: perAlias(selectionOf(info)['page'], ({ args }) => args['number']),
  });
  const page = (
    parent: ReturnType<typeof book>,
    args: unknown,
    context: unknown,
    info: GraphQLResolveInfo,
  ) => parent.page(args, context, info);
  await app.register(mercurius, {
    schema: 'type Book { page(number: Int!): Int } type Query { book: Book }',
    resolvers: { Query: { book }, Book: { page } },
    jit: 1,
  });
  const url = `${await app.listen({ port: 0, host: '127.0.0.1' })}/graphql`;
  for (let request = 0; request < 3; request++) {
    const text = await post(url, { query: '{ book { a: page(number: 1) b: page(number: 2) } }' });
    expect(JSON.parse(text)).toEqual({ data: { book: { a: 1, b: 2 } } });
  }
});
