import { selectionOf, walk } from '@graphql-selected/runtime';
import { resolveInfo } from '@graphql-selected/runtime/testing';
import { buildSchema, parse, responsePathAsArray } from 'graphql';
import type { GraphQLInterfaceType, GraphQLObjectType, GraphQLResolveInfo } from 'graphql';
import { expect, test, vi } from 'vitest';
import { execute } from './support/execute.js';
import { library as schema, librarySdl, names } from './support/library.js';

test.each([
  ['book', 'book'],
  ['book.reviews', 'book.reviews'],
  ['book.more', 'book.more'],
  ['book.reviews.author', 'book.more.0.author'],
  ['works.creator', 'works.0.creator'],
])('gives the info at %s that execution gives at %s', (path, responsePath) => {
  const source = parse(`query ($n: Int = 4) {
    book { reviews { stars } more: reviews(first: $n) { author { name } } ...F }
    works { creator { name } }
  } fragment F on Book { reviews { text } }`);
  const comparable = (info: GraphQLResolveInfo) => ({
    ...Object.fromEntries(Object.entries(info).filter(([, part]) => typeof part !== 'function')),
    path: responsePathAsArray(info.path),
    variableValues: JSON.stringify(info.variableValues),
  });
  const made = resolveInfo({ schema, source, path });
  expect(comparable(made)).toEqual(comparable(execute(schema, source).at(responsePath).info));
  expect(made.schema).toBe(schema);
});

test('$on chooses the possible type', () => {
  const source = '{ works { creator { ... on Author { born } ... on Director { awards } } } }';
  const info = resolveInfo({ schema, source, path: 'works.$on.Film.creator' });
  expect(names(selectionOf(info))).toEqual(['awards']);
});

test('takes variables and an operation name', () => {
  const info = resolveInfo({
    schema,
    source: `query A { count }
      mutation B($n: Int) { addBook(title: "") { book { reviews(first: $n) { stars } } } }`,
    operationName: 'B',
    variables: { n: 8 },
    path: 'addBook.book',
  });
  expect(selectionOf(info)['reviews']![0].args['first']).toBe(8);
});

test('serves a subscription', () => {
  const live = buildSchema(`${librarySdl} type Subscription { added: Book! }`);
  const info = resolveInfo({
    schema: live,
    source: 'subscription { added { id } }',
    path: 'added',
  });
  expect([String(info.returnType), names(selectionOf(info))]).toEqual(['Book!', ['id']]);
});

test("runs none of the schema's resolvers", () => {
  const wired = buildSchema(librarySdl);
  const resolver = vi.fn();
  wired.getQueryType()!.getFields()['works']!.resolve = resolver;
  (wired.getType('Work') as GraphQLInterfaceType).resolveType = resolver;
  (wired.getType('Book') as GraphQLObjectType).isTypeOf = resolver;
  const info = resolveInfo({ schema: wired, source: '{ works { id } }', path: 'works.id' });
  expect(info.fieldName).toBe('id');
  expect(resolver).not.toHaveBeenCalled();
});

test.each([
  ['{ book { nope } }', 'book', 'Cannot query field "nope" on type "Book".'],
  ['query ($id: ID!) { book(id: $id) { id } }', 'book', 'Variable "$id"'],
  ['{ book { id } }', 'book.isbn', 'The operation has no field at "book.isbn"'],
  ['{ book { id @skip(if: true) } }', 'book.id', 'left out by @skip or @include'],
  ['', 'book', 'resolveInfo() takes { schema, source, path }, with a GraphQLSchema.'],
])('rejects %j at %s', (source, path, message) => {
  expect(() => resolveInfo({ schema, source, path })).toThrow(message);
});

test.each([
  ['{ book { id ... @defer { isbn } } }', 'book', ['isbn']],
  ['{ ... @defer { book { id ... @defer { isbn } } } }', 'book', ['isbn']],
  ['{ books @stream { id ...F @defer } } fragment F on Book { isbn }', 'books', ['isbn']],
  [
    '{ books @stream { ...F @defer } } fragment F on Book { reviews @stream { stars ... @defer { text } } }',
    'books.reviews',
    ['text'],
  ],
])('gives the info, with its own nodes, for %s', (text, path, expected) => {
  const schema = buildSchema(`${librarySdl}
    directive @defer(if: Boolean! = true, label: String) on FRAGMENT_SPREAD | INLINE_FRAGMENT
    directive @stream(if: Boolean! = true, label: String, initialCount: Int! = 0) on FIELD`);
  const source = parse(text);
  const info = resolveInfo({ schema, source, path });
  expect(info.operation).toBe(source.definitions[0]);
  expect(info.fragments['F']).toBe(source.definitions[1]);
  const deferred: string[] = [];
  walk(selectionOf(info), { until: (entry) => void (entry.deferred && deferred.push(entry.name)) });
  expect(deferred).toEqual(expected);
});
