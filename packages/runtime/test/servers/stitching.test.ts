import { fieldPaths, selectionOf } from '@graphql-selected/runtime';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { stitchSchemas } from '@graphql-tools/stitch';
import type { GraphQLResolveInfo } from 'graphql';
import { expect, test } from 'vitest';
import { listenWithApollo } from './listen.js';
import { expectExact, expectExactOver, post, typeDefs, witness } from './witness.js';

type Info = GraphQLResolveInfo;

test('a subschema, which gets a document that the gateway has rewritten', async () => {
  const seen = witness();
  const schema = makeExecutableSchema({ typeDefs, resolvers: seen.resolvers });
  await expectExactOver(await listenWithApollo(stitchSchemas({ subschemas: [{ schema }] })), seen);
});

test('each service of a merged type sees its own share, and the gateway what the client sent', async () => {
  const seen = witness();
  const paths: Record<string, string[]> = {};
  const noting =
    (name: string, result: object) => (_p: unknown, _a: unknown, _c: unknown, info: Info) => {
      paths[name] = fieldPaths(selectionOf(info));
      return result;
    };
  const prices = makeExecutableSchema({
    typeDefs: 'type Book { id: ID! price: Int tax: Int } type Query { priced(id: ID!): Book }',
    resolvers: { Query: { priced: noting('prices', { id: 1, price: 9 }) } },
  });
  const byId = {
    fieldName: 'priced',
    selectionSet: '{ id }',
    args: ({ id }: { id: string }) => ({ id }),
  };
  const gateway = stitchSchemas({
    subschemas: [
      { schema: makeExecutableSchema({ typeDefs, resolvers: seen.resolvers }) },
      { schema: prices, merge: { Book: byId } },
    ],
    typeDefs: 'type Offer { until: String code: String } extend type Book { offer: Offer }',
    resolvers: { Book: { offer: noting('gateway', {}) } },
  });

  await post(await listenWithApollo(gateway), { query: '{ book { isbn price offer { code } } }' });
  expect(expectExact(seen)).toEqual(['Book.id {}', 'Book.isbn {}']);
  expect(paths['prices']).toEqual(expect.arrayContaining(['price']));
  expect(paths['prices']).not.toContain('tax');
  expect(paths['gateway']).toEqual(['code']);
});
