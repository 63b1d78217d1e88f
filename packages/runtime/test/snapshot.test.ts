import { selectionKey, snapshot } from '@graphql-selected/runtime';
import { expect, test } from 'vitest';
import { selected } from './support/library.js';

const leaf = (key: string) => [{ key, args: {} }];

test('a snapshot has keys, arguments and subfields, as ordinary objects', () => {
  const book = selected('{ book { id top: reviews(filter: { text: "a" }) { stars } } }');
  const args = { first: 3, order: 'NEWEST', filter: { text: 'a', minStars: 1, tags: ['all'] } };
  const expected = {
    id: leaf('id'),
    reviews: [{ key: 'top', args, fields: { stars: leaf('stars') } }],
  };
  expect(snapshot(book)).toStrictEqual(expected);
  expect(structuredClone(snapshot(book))).toStrictEqual(expected);
});

test('a snapshot has every possible type', () => {
  expect(snapshot(selected('{ works { ... on Book { id isbn } } }'))).toStrictEqual({
    id: leaf('id'),
    $on: { Book: { id: leaf('id'), isbn: leaf('isbn') }, Film: {} },
  });
});

test('neither a snapshot nor a key sees what an ORM did to args', () => {
  const book = selected('{ book { reviews { stars } } }');
  const before = [snapshot(book), selectionKey(book)];
  Object.assign(book['reviews']![0].args, { first: 0 });
  expect([snapshot(book), selectionKey(book)]).toEqual(before);
});

test("rejected arguments are the executor's error in a snapshot, and text in a key", () => {
  const book = selected('query ($n: Int = 1) { book { page(number: $n) } }', { n: null });
  expect(() => snapshot(book)).toThrow(/^Argument .*null/);
  expect(selectionKey(book)).toMatch(/^Book \{ page\("Argument .*null/);
});

test('a key reads as a query, with a repeated part written once', () => {
  const book = selected(
    '{ book { a: reviews(filter: {}) { stars } sequel { reviews { stars } } } }',
  );
  expect(selectionKey(book)).toBe(
    'Book { a: reviews(first: 3, order: NEWEST, filter: {minStars: 1, tags: ["all"]}) { stars } sequel { reviews(first: 3, order: NEWEST) #2 } }',
  );
});
