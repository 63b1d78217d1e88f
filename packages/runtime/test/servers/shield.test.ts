import { has, selectionOf } from '@graphql-selected/runtime';
import type { UntypedSelection } from '@graphql-selected/runtime';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import type { GraphQLResolveInfo } from 'graphql';
import { applyMiddleware } from 'graphql-middleware';
import { rule, shield } from 'graphql-shield';
import { expect, test } from 'vitest';
import { typeDefs } from './witness.js';

test("graphql-shield's strict cache hashes a parent that holds a selection", async () => {
  const book = (_parent: unknown, _args: unknown, _context: unknown, info: GraphQLResolveInfo) => ({
    selection: selectionOf(info),
    reviews: [{ stars: 5, text: 'Private.' }],
  });
  const asksNoText = rule({ cache: 'strict' })(
    ({ selection }: { selection: UntypedSelection }) => !has(selection, 'reviews.text'),
  );
  const schema = applyMiddleware(
    makeExecutableSchema({ typeDefs, resolvers: { Query: { book } } }),
    shield({ Book: { reviews: asksNoText } }),
  );
  const source = '{ a: book { reviews { stars } } b: book { reviews { text } } }';
  const { data } = await graphql({ schema, source, contextValue: {} });
  expect(data).toEqual({ a: { reviews: [{ stars: 5 }] }, b: { reviews: null } });
});
