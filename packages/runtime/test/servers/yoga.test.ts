import { selectionOf, walk } from '@graphql-selected/runtime';
import { useDeferStream } from '@graphql-yoga/plugin-defer-stream';
import { print } from 'graphql';
import type { GraphQLResolveInfo } from 'graphql';
import { createSchema, createYoga } from 'graphql-yoga';
import { describe, expect, test } from 'vitest';
import { testRequestKeys } from '../support/request-keys.js';
import { listen } from './listen.js';
import { expectExact, expectExactOver, post, typeDefs, witness } from './witness.js';

function serve(resolvers: object, moreTypes = '') {
  const schema = createSchema({ typeDefs: typeDefs + moreTypes, resolvers: { ...resolvers } });
  return listen(createYoga({ schema, plugins: [useDeferStream()], logging: false }));
}

test('Yoga, which has an executor of its own', async () => {
  const seen = witness();
  await expectExactOver(await serve(seen.resolvers), seen);
  expect(seen.documents()).toBe(1);
});

test('fields under @defer count as selected', async () => {
  const seen = witness();
  const query = `{ book { id ... @defer { isbn reviews { stars } } ...Later @defer } }
    fragment Later on Book { reviews { text } }`;
  const response = await post(await serve(seen.resolvers), { query }, 'multipart/mixed');
  expect(response).toContain('"incremental"');
  expect(expectExact(seen)).toContain('Book.reviews.text {}');
});

test('a field that is selected both at once and under @defer', async () => {
  const seen = witness();
  const query = '{ book { id } ... @defer { book { isbn } } }';
  await post(await serve(seen.resolvers), { query }, 'multipart/mixed');
  expect(expectExact(seen)).toEqual(['Book.id {}', 'Book.isbn {}']);
});

test.each([
  ['{ book { id ... @defer { isbn reviews { stars } } } }', ['isbn', 'reviews', 'reviews.stars']],
  ['{ book { id ... @defer { id isbn } } }', ['isbn']],
  ['{ book { reviews { stars } ... @defer { reviews { stars text } } } }', ['reviews.text']],
  ['{ book { reviews { stars ... @defer { text } } } }', ['reviews.text']],
  ['{ book { id ... @defer { ... @defer(if: false) { isbn } } } }', ['isbn']],
  [
    '{ book { ...F @defer ...F ...G @defer } } fragment F on Book { id } fragment G on Book { isbn }',
    ['isbn'],
  ],
  ['{ book { id ... @defer { isbn } isbn @skip(if: true) } }', ['isbn']],
  ['query ($no: Boolean! = false) { book { id ... @defer(if: $no) { isbn } } }', []],
  ['query ($absent: Boolean) { book { id ... @defer(if: $absent) { isbn } } }', ['isbn']],
])('deferred is what Yoga leaves out of its first payload: %s', async (query, expected) => {
  const deferred: string[] = [];
  const all: string[] = [];
  const book = (_parent: unknown, _args: unknown, _context: unknown, info: GraphQLResolveInfo) => {
    walk(selectionOf(info), {
      until: (entry, { path }) => void (all.push(path), entry.deferred && deferred.push(path)),
    });
    return { id: 1, isbn: '', reviews: [{ stars: 1, text: '' }] };
  };
  const response = await post(await serve({ Query: { book } }), { query }, 'text/event-stream');
  const [first] = [...response.matchAll(/^data: (.+)$/gm)].map(([, json]) => JSON.parse(json!));
  const isInFirst = (path: string) =>
    path.split('.').reduce((data, key) => [data].flat()[0]?.[key], first.data.book) !== undefined;

  expect(deferred).toEqual(expected);
  expect(all.filter((path) => !isInFirst(path))).toEqual(expected);
  for (const path of all) expect(response).toContain(`"${path.split('.').at(-1)}"`);
});

test('a subscription, in subscribe and for each event', async () => {
  const seen = witness();
  const filters: unknown[] = [];
  const filterIn = (info: GraphQLResolveInfo) => selectionOf(info)['reviews']![0].args['filter'];
  const added = {
    async *subscribe(
      _parent: unknown,
      _args: unknown,
      _context: unknown,
      info: GraphQLResolveInfo,
    ) {
      filters.push(filterIn(info));
      yield* Array(2).fill({ isSamePayload: true });
    },
    resolve(_event: unknown, _args: unknown, _context: unknown, info: GraphQLResolveInfo) {
      filters.push(filterIn(info));
      return seen.result(info, 'Book');
    },
  };
  const url = await serve(
    { ...seen.resolvers, Subscription: { added } },
    'type Subscription { added: Book }',
  );
  const query = 'subscription ($n: Int) { added { reviews(filter: { minStars: $n }) { stars } } }';
  const events = await post(url, { query, variables: { n: 4 } }, 'text/event-stream');
  expect(events.match(/event: next/g)).toHaveLength(2);
  expectExact(seen);
  expect(filters).toEqual(Array(3).fill({ minStars: 4 }));
  // Each event has arguments of its own, to mutate as it likes.
  expect(new Set(filters).size).toBe(3);
});

describe('requestKey', () => {
  testRequestKeys((schema, document) => {
    const url = listen(createYoga({ schema, logging: false }));
    return async () => post(await url, { query: print(document) }, 'text/event-stream');
  });
});
