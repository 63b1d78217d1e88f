import { sql } from 'drizzle-orm';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { Shipping } from '../src/shipping.js';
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

const reads = ({ sql }) => sql.map((statement) => statement.reads);
const tables = ({ sql }) => sql.map(({ table }) => table).sort();

describe('columns and relations', () => {
  test('reads the selected columns and the key', async () => {
    const response = await ask('{ order(id: 1) { total placedAt } }');
    expect(response.data).toEqual({
      order: { total: 25750, placedAt: '2025-01-01T16:00:00.000Z' },
    });
    expect(reads(response)).toEqual(['orders: id total placed_at']);
  });

  test('reads each relation by its foreign key, and passes a nested limit to the SQL', async () => {
    const response = await ask(`{
      order(id: 2) { customer { name } items(limit: 2) { product { name inventory { inStock } } } }
    }`);
    expect(response.data.order).toEqual({
      customer: { name: 'Hillside Studio' },
      items: [
        { product: { name: 'Glass jug', inventory: { inStock: 36 } } },
        { product: { name: 'Steel lamp', inventory: { inStock: 13 } } },
      ],
    });
    expect(reads(response)).toEqual([
      'orders: id customer_id',
      'customers: id name',
      'order_items: id order_id product_id',
      'products: id name',
      'inventory: product_id in_stock',
    ]);
    expect(response.sql[2]).toMatchObject({
      text: expect.stringContaining('order by order_items.id limit 2'),
      parameters: [2],
    });
  });

  test('a limit comes from a variable, or from the default', async () => {
    const query = 'query ($n: Int) { order(id: 2) { items(limit: $n) { sku } } }';
    expect((await askChecked(query, { n: 3 })).sql[1].text).toMatch(/ limit 3$/);
    expect((await askChecked(query)).sql[1].text).toMatch(/ limit 20$/);
  });

  test('what @skip and @include leave out is not loaded', async () => {
    const query = `query ($all: Boolean!) {
      order(id: 1) { id ... @include(if: $all) { customer { name } items { sku } } }
    }`;
    expect(tables(await askChecked(query, { all: true }))).toEqual([
      'customers',
      'order_items',
      'orders',
    ]);
    expect(tables(await askChecked(query, { all: false }))).toEqual(['orders']);
  });

  test('only __typename reads only keys', async () => {
    const response = await askChecked('{ order(id: 1) { __typename payment { __typename } } }');
    expect(reads(response)).toEqual(['orders: id', 'payments: order_id method']);
  });

  test('the shipping service is called ahead only if tracking is selected', async () => {
    const prefetch = vi.spyOn(Shipping.prototype, 'prefetch');
    await askChecked('{ order(id: 4) { total } }');
    expect(prefetch).not.toHaveBeenCalled();
    const response = await askChecked('{ order(id: 4) { tracking { number } } }');
    expect(prefetch.mock.calls).toEqual([[4]]);
    expect(reads(response)).toEqual(['orders: id']);
    prefetch.mockRestore();
  });

  test('a row that is missing is null', async () => {
    const { data } = await ask(
      '{ product(id: 10) { inventory { inStock } } order(id: 3) { payment { amount } } }',
    );
    expect(data).toEqual({ product: { inventory: null }, order: { payment: null } });
  });

  test('every field of the schema resolves', async () => {
    await askChecked(`{ orders(first: 12) { nodes {
      id status placedAt total tracking { carrier number }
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
      expect(sql).toHaveLength(7);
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
      { reads: 'order_items: id order_id quantity', text: expect.stringMatching(/ limit 1$/) },
      { reads: 'order_items: id order_id sku', text: expect.stringMatching(/ limit 2$/) },
    ]);
  });

  test('one key can differ beneath two aliases of a single row', async () => {
    const { data, sql } = await askChecked(`{ order(id: 1) {
      a: customer { name orders(limit: 1) { id } }
      b: customer { email orders(limit: 3) { total } }
    } }`);
    expect([data.order.a.orders.length, data.order.b.orders.length]).toEqual([1, 3]);
    expect(tables({ sql })).toEqual(['customers', 'orders', 'orders', 'orders']);
  });

  test('one fragment serves several root fields', async () => {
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

  test('a cycle costs one statement per relation', async () => {
    const { sql } = await askChecked(`{ customer(id: 1) { orders(limit: 2) { items(limit: 2) {
      product { reviews(first: 2, minRating: 2) { author { orders(limit: 2, status: PAID) {
        customer { orders(limit: 1) { items(limit: 1) { sku } } }
      } } } }
    } } } }`);
    expect(sql).toHaveLength(10);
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
    expect(reads({ sql })).toEqual(['orders: id', 'payments: order_id method amount last4']);
  });

  test("the interface's field is read when one type alone selects it", async () => {
    await askChecked('{ order(id: 4) { payment { ... on BankTransfer { paidAt } } } }');
  });

  test('each type of the union gets its own columns', async () => {
    const { data, sql } = await ask(`{ search(text: "COPPER B", limit: 2) {
      ... on Product { sku } ... on Customer { email }
    } }`);
    expect(data.search).toEqual([{ sku: 'BOW-COP' }, { email: 'copper.bakery@example.com' }]);
    expect(sql).toMatchObject([{ reads: 'products: id sku' }, { reads: 'customers: id email' }]);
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
    expect(sql).toMatchObject([{ reads: 'orders: count(*)' }]);
  });

  test('nodes and edges share one statement', async () => {
    const { sql } = await askChecked('{ orders { nodes { total } edges { node { status } } } }');
    expect(sql).toMatchObject([{ reads: 'orders: id total status' }]);
  });

  test('cursors with no node selected still read the keys', async () => {
    for (const fields of ['edges { cursor }', 'pageInfo { endCursor }']) {
      const { sql } = await ask(`{ orders(first: 2) { ${fields} } }`);
      expect(sql).toMatchObject([{ reads: 'orders: id' }]);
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

  test.each([
    [
      '{ order(id: 1) { items(limit: -1) { id } } }',
      'The limit of Order.items must be a whole number',
    ],
    [
      '{ order(id: 1) { items { product { reviews(first: -2) { id } } } } }',
      'The limit of Product.reviews must be',
    ],
    [
      '{ orders(first: 101) { totalCount } }',
      'The argument first of Query.orders must be from 0 to 100.',
    ],
    ['{ search(text: "a", limit: -1) { __typename } }', 'The limit of Query.search must be'],
    [
      '{ search(text: "\\u0000") { __typename } }',
      'The argument "text" has a NUL character: remove it.',
    ],
    [
      '{ orders(after: "7") { totalCount } }',
      'The cursor in the argument after of Query.orders is damaged',
    ],
  ])('%s is refused', async (query, message) => {
    expect((await ask(query)).errors).toMatchObject([
      { message: expect.stringContaining(message), extensions: { code: 'BAD_USER_INPUT' } },
    ]);
  });

  test('limits that multiply are refused', async () => {
    const query = `{ orders(first: 100) { nodes ${'{ customer { orders(limit: 100) '.repeat(6)} { id } ${'} }'.repeat(6)} } }`;
    expect((await ask(query)).errors).toMatchObject([
      { extensions: { code: 'SELECTION_TOO_LARGE' } },
    ]);
  });

  test('a billion paths in fragments are refused', async () => {
    const query = `{ order(id: 1) { ...F0 } } ${doubling.join(' ')} fragment F30 on Order { id }`;
    expect((await ask(query)).errors).toMatchObject([
      { extensions: { code: 'SELECTION_TOO_LARGE' } },
    ]);
  });

  test('a deep query is answered, as are the smallest and the greatest limit', async () => {
    await askChecked(deep(8));
    await askChecked(
      '{ order(id: 2) { none: items(limit: 0) { id } items(limit: 2147483647) { id } } }',
    );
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
      expect(errors[0].message).toBe('The database could not answer Order.items (SQLSTATE 42P01).');
      expect(JSON.stringify(errors)).not.toContain('order_items');
      expect(logged.mock.calls[0][1].message).toContain('order_items');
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
