import { sql, sum } from 'drizzle-orm';
import { integer } from 'drizzle-orm/pg-core';
import { expect, test } from 'vitest';
import { createGraph } from '../../src/drizzle/index.js';
import { connectDrizzle } from '../support/connect.js';
import { configOf, IS_DRIZZLE_1, pgTable } from '../support/drizzle-version.js';
import { defineColumns, SET_UP } from './columns.js';
import { serveThings, valuesSuite } from './suite.js';

const things = pgTable('things', {
  id: integer().primaryKey(),
  ...defineColumns((column) => column),
});
const { db, statements, script } = await connectDrizzle(configOf({ things }));
await script(`set timezone = 'UTC'; ${SET_UP}`);

const select = async (value) =>
  (await db.select({ value }).from(things).orderBy(things.id)).map((row) => row.value);

const orm = {
  statements,
  script,
  needsIsoDates: IS_DRIZZLE_1 ? ['day', 'zoned', 'local', 'universal'] : [],
  createGraph: (mapping) => createGraph(db, mapping),
  expression: (table, raw) => raw(sql, (key) => table[key]),
  // Drizzle 1.0 leaves an array of a custom type as text, although its own types say that it is a list.
  read: async (name) =>
    (await select(things[name])).map((value) =>
      name === 'flags' && typeof value === 'string' ? value.slice(1, -1).split(',') : value,
    ),
};

valuesSuite(orm);

test.each([
  [
    'a sum',
    (table) => sql`${sum(table.price)} over (partition by ${table.id})`.mapWith(String),
    ['10.50', '9007199254740993.1', null],
  ],
  [
    'a big integer',
    (table) => sql`${table.big}`.mapWith(BigInt),
    [2n ** 53n + 1n, 2n ** 53n, null],
  ],
  ['a boolean', (table) => sql`${table.truth}`.mapWith(Boolean), [true, false, null]],
  ['a list', (table) => sql`${table.words}`.mapWith((words) => words.length), [2, 0, null]],
  ['empty text', (table) => sql`${table.word}`.mapWith(String), ['{a}', '', null]],
])('mapWith gets %s as it does from Drizzle', async (_what, expression, expected) => {
  expect(await select(expression(things))).toEqual(expected);
  expect(await serveThings(orm, expression).read('computed')).toEqual(expected);
});

test('an expression without a decoder is JSON', async () => {
  const [price] = await serveThings(orm, (table) => sql`${table.price}`).read('computed');
  expect(price).toBe(10.5);
});

test('an expression may be wider than the column that gives it its type', async () => {
  const server = serveThings(orm, (table) =>
    sql`${table.id} * 2147483647::int8`.mapWith(things.whole),
  );
  const source = 'query ($filter: Raw) { things(filter: $filter) { id } }';
  const filter = { computed__in: [2147483647, 2 * 2147483647] };
  expect((await server.data(source, { filter })).things).toEqual([{ id: 1 }, { id: 2 }]);
});
