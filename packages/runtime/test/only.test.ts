import { only } from '@graphql-selected/runtime';
import { expect, test } from 'vitest';
import { names, selected } from './support/library.js';

test('a field that is not selected has no entry', () => {
  expect(only(selected('{ book { id } }')['reviews'])).toBeUndefined();
});

test('aliases that agree in arguments are one entry, with the fields of all', () => {
  const book = selected('{ book { a: reviews { stars } b: reviews(first: 3) { text } } }');
  const reviews = only(book['reviews'])!;
  expect(reviews.args['first']).toBe(3);
  expect(names(reviews.fields)).toEqual(['stars', 'text']);
  expect(reviews.nodes).toHaveLength(2);
});

test("aliases that differ in arguments are the client's error", () => {
  const book = selected('{ book { few: reviews { stars } many: reviews(first: 9) { text } } }');
  expect(() => only(book['reviews'])).toThrow(
    expect.objectContaining({
      message: expect.stringMatching(/^Book\.reviews .* "few" and "many"/),
      extensions: { code: 'BAD_USER_INPUT' },
    }),
  );
});
