import { expect, test } from 'vitest';
import { flatten, identifier, raw, sql } from '../src/sql/fragment.js';

test.each([
  "'; drop table users; --",
  5,
  ['select 1'],
  { content: 'select 1' },
  { native: 'select 1' },
])('the sql tag binds %j as a parameter', (value) => {
  expect(flatten(sql`a = ${value} and b`)).toEqual({
    texts: ['a = ', ' and b'],
    leaves: [{ param: value }],
  });
});

test('text gets into a statement only by name', () => {
  expect(flatten(sql`${raw('select')} ${identifier('a"b')}`).texts).toEqual(['select "a""b"']);
});
