import { deepStrictEqual } from 'node:assert';
import { inspect, stripVTControlCharacters } from 'node:util';
import { selectionOf } from '@graphql-selected/runtime';
import { buildSchema } from 'graphql';
import { expect, test } from 'vitest';
import { rootInfo } from './support/execute.js';
import { doublingFragments, selected } from './support/library.js';

const book = selected('{ book { id top: reviews(first: 1) { stars } } }');
const top = 'top: reviews(first: 1, order: "NEWEST") { stars }';

function failureOf(assertion: () => void) {
  try {
    assertion();
  } catch (error) {
    return error as Error & { actual: unknown };
  }
  throw new Error('The assertion passed.');
}

test('console.log shows a selection as a query', () => {
  expect(inspect(book)).toBe(`Book { id ${top} }`);
  expect(inspect(book['reviews'])).toBe(`[ ${top} ]`);
});

test('a template string has the printed form', () => {
  expect(`${book}`).toBe(inspect(book));
  expect(`${book['reviews']}`).toBe(top);
});

test('console.log shows a block that repeats once, and the usual possible type last', () => {
  expect(inspect(selected('{ book { a: cover { url } b: cover { url } } }'))).toBe(
    'Book { a: cover { url } b: cover #2 }',
  );
  expect(inspect(selected('{ search { __typename ... on Film { id } } }'))).toBe(
    'Result { __typename ... on Film { __typename id } }',
  );
  expect(inspect(selected('{ search { ... on Work { __typename } } }'))).toBe(
    'Result { __typename ... on Author { } }',
  );
  expect(inspect(selected('{ search { ... on Book { __typename } } }'))).toBe(
    'Result { __typename ... on Book { __typename } ... on * { } }',
  );
});

test('console.log shows what only some possible types select', () => {
  expect(inspect(selected('{ works { id ... on Book { isbn } } }'))).toBe(
    'Work { id ... on Book { id isbn } }',
  );
  expect(inspect(selected('{ works { ... on Film { id } ... on Book { isbn } } }'))).toBe(
    'Work { id ... on Book { isbn } }',
  );
});

test('console.log shows a rejected argument in place of throwing', () => {
  const rejected = selected('query ($n: Int = 1) { book { page(number: $n) } }', { n: null });
  expect(inspect(rejected)).toMatch(/^Book \{ page\(.*null/s);
});

test('console.log shows a big integer', () => {
  const schema = buildSchema('scalar Big type T { f(n: Big): ID } type Query { t: T }');
  const info = rootInfo(schema, 'query ($n: Big) { t { f(n: $n) } }', { n: 2n ** 64n });
  expect(inspect(selectionOf(info))).toBe('T { f(n: "18446744073709551616") }');
});

test('console.log and a JSON logger end on a billion paths', () => {
  const doubling = selected(doublingFragments(30));
  expect(inspect(doubling, { depth: null }).length).toBeLessThan(2000);
  expect(JSON.stringify(doubling).length).toBeLessThan(4000);
});

test('a failing assertion of node:assert shows neither the AST nor the schema', () => {
  const { message } = failureOf(() => deepStrictEqual(book, {}));
  expect(message).toContain("alias: 'top'");
  expect(message).not.toMatch(/kind|astNode|loc\b/);
});

test('a failing snapshot or comparison in a test runner shows each entry as a query', async () => {
  const { processError } = await import('@vitest/utils/error');
  const { diff } = processError(failureOf(() => expect(book).toEqual({ id: [] })));
  expect(stripVTControlCharacters(diff!)).toContain('top: reviews(first: 1');
  expect(diff!.length).toBeLessThan(500);
});
