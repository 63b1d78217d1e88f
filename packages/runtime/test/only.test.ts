import { only } from '@graphql-selected/runtime';
import { parse } from 'graphql';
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

test("one alias is the field's own entry", () => {
  const { reviews } = selected('{ book { top: reviews { stars } } }');
  expect(only(reviews)).toBe(reviews![0]);
});

test('whether variables agree is for each request to say', () => {
  const document = parse(`query ($a: Int, $b: Int) { book {
    a: reviews(first: $a) { stars } b: reviews(first: $b) { text }
  } }`);
  const first = (a: number, b: number) => only(selected(document, { a, b })['reviews'])!.args;
  expect(first(1, 1)).toMatchObject({ first: 1 });
  expect(() => first(1, 2)).toThrow('"a" and "b"');
  expect(first(2, 2)).toMatchObject({ first: 2 });
});

test('aliases of a leaf are one entry', () => {
  expect(only(selected('{ book { a: id b: id } }')['id'])).toMatchObject({ key: 'a', name: 'id' });
});

test("implementers' defaults that differ are refused, unless the client gives the argument", () => {
  expect(() => only(selected('{ works { title } }')['title'])).toThrow('both as "title"');
  expect(only(selected('{ works { title(length: 1) } }')['title'])!.args).toEqual({ length: 1 });
});

test("rejected arguments give the executor's error", () => {
  const source = 'query ($n: Int = 1) { book { a: page(number: 1) b: page(number: $n) } }';
  expect(() => only(selected(source, { n: null })['page'])).toThrow(/^Argument .*null/);
});
