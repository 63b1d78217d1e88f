import { sql } from 'drizzle-orm';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { randomQuery } from './support/random-query.js';
import { referenceShop } from './support/reference.js';
import { post, startShop } from './support/shop.js';

const { db, url, ask } = await startShop();
const reference = await referenceShop(db);

/** Asks the shop, and checks its answer against plain resolvers. */
async function askChecked(query, variables?) {
  const { sql, ...response } = await ask(query, variables);
  expect(response).toEqual({ data: (await reference(query, variables)).data });
  return { ...response, sql };
}

describe('columns and joins', () => {
  test('reads the selected columns and the keys, and joins nothing', async () => {
    const { data, sql } = await ask('{ order(id: 1) { total placedAt } }');
    expect(data).toEqual({ order: { total: 25750, placedAt: '2025-01-01T16:00:00.000Z' } });
    expect(sql).toMatchObject([{ columns: ['orders: id total placed_at'], tables: ['orders'] }]);
  });

  test('joins single rows, and passes a nested limit to the SQL of the order', async () => {
    const { data, sql } = await ask(`{
      order(id: 2) { customer { name } items(limit: 2) { product { name inventory { inStock } } } }
    }`);
    expect(data.order).toEqual({
      customer: { name: 'Hillside Studio' },
      items: [
        { product: { name: 'Glass jug', inventory: { inStock: 36 } } },
        { product: { name: 'Steel lamp', inventory: { inStock: 13 } } },
      ],
    });
    expect(sql).toMatchObject([
      {
        columns: [
          'orders: id customer_id',
          'customers: id name',
          'order_items: id product_id',
          'products: id name',
          'inventory: product_id in_stock',
        ],
        text: expect.stringContaining('order by orders_items.id limit $2'),
        parameters: [1, 2, 1, 1, 2, 1],
      },
    ]);
  });

  test('a limit comes from a variable, or from the default', async () => {
    const query = 'query ($n: Int) { order(id: 2) { items(limit: $n) { sku } } }';
    expect((await askChecked(query, { n: 3 })).sql).toMatchObject([{ parameters: [3, 2, 1] }]);
    expect((await askChecked(query)).sql).toMatchObject([{ parameters: [20, 2, 1] }]);
  });

  test('what @skip and @include leave out is not loaded', async () => {
    const query = `query ($all: Boolean!) {
      order(id: 1) { id ... @include(if: $all) { customer { name } items { sku } } }
    }`;
    const tablesWith = async (all) => (await askChecked(query, { all })).sql.map((s) => s.tables);
    expect(await tablesWith(true)).toEqual([['orders', 'customers', 'order_items']]);
    expect(await tablesWith(false)).toEqual([['orders']]);
  });

  test('only __typename reads only keys', async () => {
    const { sql } = await askChecked(`{ order(id: 1) {
      __typename payment { __typename } items { product { inventory { __typename } } }
    } }`);
    expect(sql.map(({ columns }) => columns)).toEqual([
      [
        'orders: id',
        'payments: order_id method',
        'order_items: id product_id',
        'products: id',
        'inventory: product_id',
      ],
    ]);
  });

  test('a row that is missing is null', async () => {
    const { data } = await ask(
      '{ product(id: 10) { inventory { inStock } } order(id: 3) { payment { amount } } }',
    );
    expect(data).toEqual({ product: { inventory: null }, order: { payment: null } });
  });

  test('every field of the schema resolves', async () => {
    await askChecked(`{ orders(first: 12) { nodes {
      id status placedAt total
      customer { id name email orders { id } }
      payment { amount paidAt ... on CardPayment { last4 } ... on BankTransfer { reference } }
      items { id sku quantity unitPrice product {
        id sku name description price inventory { inStock warehouse }
        reviews { id rating body author { name } }
      } }
    } } }`);
  });

  test('the number of statements does not grow with the number of rows', async () => {
    const query = `query ($n: Int!) { orders(first: $n) { nodes {
      customer { name }
      items(limit: 5) { product { inventory { inStock } reviews { author { name } } } }
    } } }`;
    for (const n of [1, 10, 100]) {
      const { data, sql } = await askChecked(query, { n });
      expect(data.orders.nodes).toHaveLength(n);
      expect(sql.map(({ tables }) => tables)).toEqual([
        ['orders', 'customers'],
        ['orders', 'order_items', 'products', 'inventory'],
        ['products', 'reviews', 'customers'],
      ]);
    }
  });
});

describe('aliases', () => {
  test('two aliases of items each get their own rows and columns', async () => {
    const { data, sql } = await ask(
      '{ order(id: 5) { one: items(limit: 1) { quantity } two: items(limit: 2) { sku } } }',
    );
    expect(data.order).toEqual({
      one: [{ quantity: 1 }],
      two: [{ sku: 'LAM-ENA' }, { sku: 'PLA-GLA' }],
    });
    expect(sql.slice(1)).toMatchObject([
      { columns: ['orders: id', 'order_items: id quantity order_id'], parameters: [1, [5]] },
      { columns: ['orders: id', 'order_items: id sku order_id'], parameters: [2, [5]] },
    ]);
  });

  test('aliases of a single row share one join, and one key beneath them can differ', async () => {
    const { data, sql } = await askChecked(`{ order(id: 1) {
      a: customer { name orders(limit: 1) { id } }
      b: customer { email orders(limit: 3) { total } }
    } }`);
    expect([data.order.a.orders.length, data.order.b.orders.length]).toEqual([1, 3]);
    expect(sql.map(({ tables }) => tables)).toEqual([
      ['orders', 'customers'],
      ['customers', 'orders'],
      ['customers', 'orders'],
    ]);
  });

  test('one alias of items comes with its order, whatever its key', async () => {
    const { sql } = await askChecked('{ order(id: 5) { lines: items(limit: 2) { sku } } }');
    expect(sql).toHaveLength(1);
  });

  test('an order that came with its items shares a fragment with orders that did not', async () => {
    await askChecked(`{
      a: order(id: 2) { ...Items }
      b: order(id: 5) { ...Items more: items(limit: 3) { id } }
      orders(first: 3) { nodes { ...Items } }
    } fragment Items on Order { items(limit: 1) { sku } }`);
  });

  test('an alias may be the name of another field, or of something inherited', async () => {
    await askChecked(`{ order(id: 2) {
      customer: items(limit: 1) { id: sku } items: customer { id } constructor: items { sku }
    } }`);
  });

  test('a cycle costs one statement per list', async () => {
    const { sql } = await askChecked(`{ customer(id: 1) { orders(limit: 2) { items(limit: 2) {
      product { reviews(first: 2, minRating: 2) { author { orders(limit: 2, status: PAID) {
        customer { orders(limit: 1) { items(limit: 1) { sku } } }
      } } } }
    } } } }`);
    expect(sql).toHaveLength(7);
  });
});

describe('the interface and the union', () => {
  test("a fragment on one type of the interface reads only that type's column", async () => {
    const { data, sql } = await ask(`{ orders(first: 2, status: PAID) { nodes {
      payment { __typename ... on Payment { amount } ... on CardPayment { last4 } }
    } } }`);
    expect(data.orders.nodes.map(({ payment }) => payment)).toEqual([
      { __typename: 'CardPayment', amount: 25750, last4: '4001' },
      { __typename: 'BankTransfer', amount: 15250 },
    ]);
    expect(sql).toMatchObject([
      {
        columns: ['orders: id', 'payments: order_id method amount last4'],
      },
    ]);
  });

  test("the interface's field is read when one type alone selects it", async () => {
    await askChecked('{ order(id: 4) { payment { ... on BankTransfer { paidAt } } } }');
  });

  test('each type of the union gets its own columns', async () => {
    const { data, sql } = await ask(`{ search(text: "COPPER B", limit: 2) {
      ... on Product { sku } ... on Customer { email }
    } }`);
    expect(data.search).toEqual([{ sku: 'BOW-COP' }, { email: 'copper.bakery@example.com' }]);
    expect(sql).toMatchObject([
      { columns: ['products: id sku'] },
      { columns: ['customers: id email'] },
    ]);
  });

  test('a type with no fragment is still in the results', async () => {
    const { data } = await ask('{ search(text: "copper b") { ... on Product { sku } } }');
    expect(data.search).toEqual([{ sku: 'BOW-COP' }, {}, {}]);
  });

  test.each(['%', '_', '\\', "'; drop table products; --"])(
    'searching for %s is text',
    async (text) => {
      const { data } = await ask('query ($text: String!) { search(text: $text) { __typename } }', {
        text,
      });
      expect(data).toEqual({ search: [] });
    },
  );
});

describe('the connection', () => {
  test('totalCount alone is one count', async () => {
    const { data, sql } = await ask('{ orders(status: OPEN) { totalCount } }');
    expect(data).toEqual({ orders: { totalCount: 40 } });
    expect(sql).toMatchObject([{ columns: ['orders: count(*) as count'] }]);
  });

  test('nodes and edges share one statement', async () => {
    const { sql } = await askChecked('{ orders { nodes { total } edges { node { status } } } }');
    expect(sql).toMatchObject([{ columns: ['orders: id total status'] }]);
  });

  test('cursors with no node selected still read the keys', async () => {
    for (const fields of ['edges { cursor }', 'pageInfo { endCursor }']) {
      const { sql } = await askChecked(`{ orders(first: 2) { ${fields} } }`);
      expect(sql).toMatchObject([{ columns: ['orders: id'] }]);
    }
  });

  test('only __typename needs no SQL', async () => {
    expect((await askChecked('{ orders { __typename pageInfo { __typename } } }')).sql).toEqual([]);
  });

  test('cursors lead through every order once', async () => {
    const query = `query ($after: String) { orders(first: 40, after: $after) {
      totalCount nodes { id } pageInfo { hasNextPage endCursor }
    } }`;
    const pages = [(await ask(query)).data.orders];
    while (pages.at(-1).pageInfo.hasNextPage) {
      pages.push((await ask(query, { after: pages.at(-1).pageInfo.endCursor })).data.orders);
    }
    expect(pages.map(({ totalCount }) => totalCount)).toEqual([120, 120, 120]);
    expect(pages.flatMap(({ nodes }) => nodes.map(({ id }) => Number(id)))).toEqual(
      Array.from({ length: 120 }, (_, index) => index + 1),
    );
  });
});

describe('bad input', () => {
  const deep = (levels) =>
    `{ order(id: 1) ${'{ customer { orders(limit: 1) '.repeat(levels)} { id } ${'} }'.repeat(levels)} }`;
  const doubling = Array.from(
    { length: 30 },
    (_, n) => `fragment F${n} on Order {
      a: customer { orders(limit: 1) { ...F${n + 1} } } b: customer { orders(limit: 1) { ...F${n + 1} } }
    }`,
  );
  const wide = Array.from({ length: 1001 }, (_, n) => `i${n}: id`).join(' ');

  test.each([
    [
      '{ order(id: 1) { items(limit: -1) { id } } }',
      '"limit" of items must be from 0 to 100, but is -1.',
    ],
    [
      '{ order(id: 1) { items(limit: 2000000000) { id } } }',
      '"limit" of items must be from 0 to 100, but is 2000000000.',
    ],
    [
      '{ order(id: 1) { items { id } more: items(limit: 101) { id } } }',
      '"limit" of items must be from 0 to 100, but is 101.',
    ],
    [
      '{ order(id: 1) { items { product { reviews(first: -2) { id } } } } }',
      '"first" of items.product.reviews must be from 0 to 100, but is -2.',
    ],
    ['{ orders(first: 101) { totalCount } }', '"first" must be from 0 to 100, but is 101.'],
    [
      '{ search(text: "a", limit: -1) { __typename } }',
      '"limit" must be from 0 to 100, but is -1.',
    ],
    ['{ search(text: "\\u0000") { __typename } }', '"text" has a NUL character: remove it.'],
    [
      '{ orders(after: "7") { totalCount } }',
      '"after" is not a cursor: pass the endCursor of an earlier page.',
    ],
  ])('%s is refused before any SQL', async (query, message) => {
    expect(await ask(query)).toMatchObject({
      errors: [{ message: `The argument ${message}`, extensions: { code: 'BAD_USER_INPUT' } }],
      sql: [],
    });
  });

  test.each([
    ['a deep query', deep(8), 'is more than 15 levels deep'],
    ['a wide query', `{ order(id: 1) { ${wide} } }`, 'has more than 1000 fields'],
    [
      'a billion paths in fragments',
      `{ order(id: 1) { ...F0 } } ${doubling.join(' ')} fragment F30 on Order { id }`,
      'is more than 15 levels deep',
    ],
    [
      'limits that multiply',
      '{ orders(first: 100) { nodes { customer { orders(limit: 100) { items(limit: 100) { id } } } } } }',
      'could hold more than 250000 values: lower a limit',
    ],
  ])('%s is refused before any SQL', async (_name, query, message) => {
    expect(await ask(query)).toMatchObject({
      errors: [
        { message: expect.stringContaining(message), extensions: { code: 'SELECTION_TOO_LARGE' } },
      ],
      sql: [],
    });
  });

  test('the deepest query allowed is answered, as are the limits 0 and 100', async () => {
    await askChecked(deep(7));
    await askChecked('{ order(id: 2) { none: items(limit: 0) { id } items(limit: 100) { id } } }');
  });

  test('the root fields of a request share one budget, and the next request has its own', async () => {
    const half = Array.from({ length: 600 }, (_, n) => `i${n}: id`).join(' ');
    const both = await ask(`{ a: order(id: 1) { ${half} } b: order(id: 2) { ${half} } }`);
    expect(both.errors).toMatchObject([
      { path: ['b'], extensions: { code: 'SELECTION_TOO_LARGE' } },
    ]);
    await askChecked(`{ order(id: 2) { ${half} } }`);
  });

  test('root fields with nothing selected beneath them count too', async () => {
    const roots = Array.from(
      { length: 1001 },
      (_, n) => `o${n}: order(id: 1) { id @skip(if: true) }`,
    );
    const { errors } = await ask(`{ ${roots.join(' ')} }`);
    expect(errors).toMatchObject([
      { path: ['o1000'], extensions: { code: 'SELECTION_TOO_LARGE' } },
    ]);
  });

  test("a null limit gets the executor's error", async () => {
    const query = 'query ($n: Int) { order(id: 1) { items(limit: $n) { id } } }';
    const { errors } = await ask(query, { n: null });
    expect(errors).toMatchObject([
      { message: (await reference(query, { n: null })).errors[0].message },
    ]);
  });

  test.each(['999', 'abc', '', '-1', '1.5', '1e0', '99999999999'])(
    'there is no order "%s"',
    async (id) => {
      const { data, sql } = await askChecked(
        'query ($id: ID!) { order(id: $id) { items { id } } }',
        { id },
      );
      expect(data).toEqual({ order: null });
      expect(sql).toHaveLength(1);
    },
  );

  test('a failing statement is logged, and its SQL is not shown to the client', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => undefined);
    await db.execute(sql`alter table example_shop.order_items rename to moved`);
    try {
      const { errors } = await ask('{ order(id: 1) { a: items { id } b: items { sku } } }');
      expect(errors[0].message).toBe('The database failed: see the log of the server.');
      expect(JSON.stringify(errors)).not.toContain('order_items');
      expect(logged.mock.calls[0][0].message).toContain('order_items');
    } finally {
      await db.execute(sql`alter table example_shop.moved rename to order_items`);
      logged.mockRestore();
    }
  });
});

test('concurrent requests of one query keep their own variables', async () => {
  const query = 'query ($n: Int!) { order(id: 2) { items(limit: $n) { id } } }';
  const responses = await Promise.all([1, 2, 3, 4].map((n) => post(url, query, { n })));
  expect(responses.map(({ data }) => data.order.items.length)).toEqual([1, 2, 3, 4]);
});

test('random queries get the answers of plain resolvers', async () => {
  const numRuns = Number(process.env.PROPERTY_RUNS ?? 150);
  await fc.assert(
    fc.asyncProperty(fc.gen(), fc.nat(3), fc.boolean(), async (generate, n, flag) => {
      const query = randomQuery((below) => generate(fc.nat, below - 1));
      await askChecked(query, { n, flag });
    }),
    { seed: 1, numRuns, unbiased: true, endOnFailure: true },
  );
});
