import { buildSubgraphSchema } from '@apollo/subgraph';
import { selectionOf } from '@graphql-selected/runtime';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { parse } from 'graphql';
import type { GraphQLResolveInfo } from 'graphql';
import { expect, test } from 'vitest';
import { listenWithApollo } from './listen.js';
import { expectExact, expectExactOver, post, typeDefs, witness } from './witness.js';

test('Apollo Server, which keeps parsed documents', async () => {
  const seen = witness();
  const url = await listenWithApollo(makeExecutableSchema({ typeDefs, resolvers: seen.resolvers }));
  await expectExactOver(url, seen);
  expect(seen.documents()).toBe(1);
});

test("a subgraph's __resolveReference, which gets the info of _entities", async () => {
  const seen = witness();
  const reference = (typeName: string) => ({
    __resolveReference: (_key: unknown, _context: unknown, info: GraphQLResolveInfo) =>
      seen.result(info, typeName),
  });
  const { Book, Film } = seen.resolvers;
  const schema = buildSubgraphSchema({
    typeDefs: parse(typeDefs.replaceAll('implements Work', '$& @key(fields: "id")')),
    resolvers: {
      ...seen.resolvers,
      Book: { ...Book, ...reference('Book') },
      Film: { ...Film, ...reference('Film') },
    },
  });
  const url = await listenWithApollo(schema);

  for (const first of [1, 2]) {
    await post(url, {
      query: `query ($keys: [_Any!]!, $first: Int) { _entities(representations: $keys) {
        ... on Work { title } ... on Book { reviews(first: $first) { stars } } ... on Film { minutes }
      } }`,
      variables: { first, keys: ['Book', 'Film'].map((__typename) => ({ __typename, id: 1 })) },
    });
    expect(expectExact(seen)).toEqual([
      `Book.reviews {"first":${first},"order":"NEWEST"}`,
      'Book.reviews.stars {}',
      'Book.title {"length":50}',
      'Film.minutes {}',
      'Film.title {"length":20}',
    ]);
  }
});

test('the __resolveReference of an entity interface', async () => {
  const asked: string[][] = [];
  const schema = buildSubgraphSchema({
    typeDefs: parse(`
      extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"])
      interface Media @key(fields: "id") { id: ID! title: String }
      type Image implements Media @key(fields: "id") { id: ID! title: String width: Int }
      type Query { media: Media }`),
    resolvers: {
      Media: {
        __resolveType: () => 'Image',
        __resolveReference: (_key: unknown, _context: unknown, info: GraphQLResolveInfo) => {
          const media = selectionOf(info, 'Media');
          asked.push(Object.keys(media), Object.keys(media.$on!['Image']!));
          return { id: 1 };
        },
      },
    },
  });
  await post(await listenWithApollo(schema), {
    query: `query ($keys: [_Any!]!) { _entities(representations: $keys) {
      ... on Media { title } ... on Image { width }
    } }`,
    variables: { keys: [{ __typename: 'Media', id: 1 }] },
  });
  expect(asked).toEqual([['title'], ['title', 'width']]);
});
