// Shows that the default limits keep a process alive: `npm run check:heap` runs this under a heap
// of 1 GB. Each shape of query is grown to the most that the limits allow, executed and printed.
import assert from 'node:assert/strict';
import { getHeapStatistics } from 'node:v8';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { relations } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { integer, pgTable, text } from 'drizzle-orm/pg-core';
import { execute, parse } from 'graphql';
import { createGraph } from '../../src/drizzle/index.js';
import { openDatabase } from '../support/database.js';

const ROWS = 600_000;
const DEFAULT_BYTES = 32 * 1024 * 1024;

/** The most rows of a shape are searched for under a limit this many times lower. */
const SCALE = 64;

const items = pgTable('items', {
  id: integer().primaryKey(),
  parentId: integer(),
  name: text(),
  digit: integer(),
  digits: integer().array(),
  essay: text(),
});
const itemRelations = relations(items, ({ one, many }) => ({
  parent: one(items, { fields: [items.parentId], references: [items.id], relationName: 'tree' }),
  children: many(items, { relationName: 'tree' }),
}));

const typeDefs = `
  type Query { items(limit: Int, offset: Int): [Item!]! page(first: Int): Page! }
  type Item {
    id: Int! name: String digit: Int digits: [Int] essay: String
    later: Int hidden: Int own: Int
    parent: Item children: [Item!]! page(first: Int): Page!
  }
  type Page { nodes: [Item!]! edges: [Edge!]! totalCount: Int! }
  type Edge { cursor: String! node: Item! }`;

const { url, close } = await openDatabase();
const db = drizzle(url, { schema: { items, itemRelations }, casing: 'snake_case' });
// The first 60 rows have 60 children each. The last 20,000 hold long values.
await db.$client.query(`
  create table items as select
    n as id, case when n <= 3660 then nullif((n - 1) / 60, 0) end as parent_id,
    'The name of item number ' || n as name, n % 10 as digit,
    case when n > ${ROWS - 20_000} then array_fill(1, array[1000]) end as digits,
    case when n > ${ROWS - 20_000} then '€' || repeat('a', 2000) end as essay
  from generate_series(1, ${ROWS}) n;
  alter table items add primary key (id);
  create index on items (parent_id);
  analyze items;
`);

function server(maxResultBytes?: number) {
  const overrides = {
    page: { relation: 'children' },
    later: { transform: () => Promise.resolve(1) },
    hidden: { transform: () => assert.fail('Hidden.') },
  };
  const graph = createGraph(
    db,
    { Item: { table: 'items', fields: 'all', overrides } },
    { maxResultBytes },
  );
  const schema = makeExecutableSchema({
    typeDefs,
    resolvers: {
      Query: {
        items: (_root, args, _context, info) => graph.many({ info, ...args }),
        page: (_root, _args, _context, info) => graph.page({ info }),
      },
      Item: { own: () => Promise.resolve(1) },
    },
  });
  return async (source: string) => {
    const result = await execute({ schema, document: parse(source) });
    const isRefused = !!result.errors?.some(
      ({ extensions }) => extensions.code === 'SELECTION_TOO_LARGE',
    );
    return { result, isRefused };
  };
}

const [full, scaled] = [server(), server(DEFAULT_BYTES / SCALE)];

/** The shortest keys make the most fields of a byte. */
const key = (n: number) => (n < 26 ? (n + 10).toString(36) : `k${n}`);
const aliases = (count: number, field: string) =>
  Array.from({ length: count }, (_, n) => `${key(n)}: ${field}`).join(' ');
const list =
  (fields: string, offset = 4000) =>
  (limit: number) =>
    `{ items(limit: ${limit}, offset: ${offset}) { ${fields} } }`;
const pages = (levels: number, args: string) =>
  `{ ${`page${args} { nodes { id `.repeat(levels)} ${'} } '.repeat(levels)} }`;

const wideRoots = (count: number) => `
  { ${aliases(count, 'items(limit: 1) { ...Wide }')} }
  fragment Wide on Item { ${aliases(30, 'parent { ...Parents }')} }
  fragment Parents on Item { ${aliases(30, 'parent { id }')} }`;

const SHAPES = {
  'tiny rows': list('a: digit'),
  'aliases of a column': list(aliases(26, 'digit')),
  'aliases of a null relation': list(aliases(26, 'parent { id }')),
  'two aliases of a relation': list(aliases(2, 'parent { id }')),
  'empty lists': list(aliases(26, 'children { id }')),
  'empty pages': list('a: page(first: 0) { b: totalCount }'),
  'an async transform': list('a: later'),
  'aliases of an async transform': list(aliases(26, 'later')),
  'aliases of an async resolver': list(aliases(26, 'own')),
  'errors of a transform': list(aliases(26, 'hidden')),
  'arrays of digits': list('digits', ROWS - 20_000),
  'long text': list('essay', ROWS - 20_000),
  'root aliases': (limit) => `{ ${aliases(26, list('a: digit')(limit).slice(1, -1))} }`,
};

async function mostRows(shape: (limit: number) => string) {
  let [fits, refused] = [1, ROWS / SCALE];
  while (refused > fits * 1.01 + 1) {
    const middle = Math.round(Math.sqrt(fits * refused));
    if ((await scaled(shape(middle))).isRefused) refused = middle;
    else fits = Math.max(middle, fits + 1);
  }
  return fits * SCALE;
}

/** Prints the heap while the result and its JSON are both held, as they are in a server. */
async function report(name: string, source: string, isAllowed: boolean) {
  const { result, isRefused } = await full(source);
  const json = JSON.stringify(result);
  globalThis.gc!();
  const megabytes = (bytes: number) => `${Math.round(bytes / 2 ** 20)} MiB`;
  const sizes = `response ${megabytes(json.length)}, heap ${megabytes(getHeapStatistics().used_heap_size)}`;
  console.log(`${name}: ${isRefused ? 'refused' : sizes}`);
  assert.equal(isRefused, !isAllowed, name);
  return result;
}

try {
  assert.ok(getHeapStatistics().heap_size_limit < 1.1 * 2 ** 30, 'Run with a heap of 1 GB.');
  await report('a plain list of 100,000 rows', list('id name digit')(100_000), true);
  await report('three nested pages of 100', pages(3, '(first: 100)'), true);
  await report('five nested pages of 20', pages(5, ''), false);
  await report(
    'lists without a limit',
    list('children { parent { children { parent { children { id } } } } }', 0)(4),
    false,
  );
  await report('26 root aliases that each fit', SHAPES['root aliases'](70_000), false);
  await report('25 root aliases of 930 relations', wideRoots(25), true);
  await report('500 root aliases of 930 relations', wideRoots(500), false);
  for (const [name, shape] of Object.entries(SHAPES)) {
    const rows = await mostRows(shape);
    await report(`${name}, ${rows} rows`, shape(rows), true);
    assert.ok((await full(shape(Math.ceil(rows * 1.1)))).isRefused, `${name} could be larger.`);
  }
} finally {
  await db.$client.end();
  await close();
}
