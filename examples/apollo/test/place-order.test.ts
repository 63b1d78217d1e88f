import { expect, test, vi } from 'vitest';
import { post, startShop } from './support/shop.js';

const { db, url, ask } = await startShop();

const placing = (payload) =>
  `mutation ($input: PlaceOrderInput!) { placeOrder(input: $input) ${payload} }`;
const state = async () =>
  (await ask('{ orders { totalCount } product(id: 1) { inventory { inStock } } }')).data;

test('places an order, and loads what the payload selects', async () => {
  const items = [{ productId: 2, quantity: 2 }, { productId: 3 }, { productId: 2 }];
  const { data, sql } = await ask(
    placing(`{
      refusal
      order { status total }
      again: order { items(limit: 2) { quantity product { inventory { inStock } } } }
    }`),
    { input: { customerId: 1, items } },
  );
  expect(data.placeOrder).toEqual({
    refusal: null,
    order: { status: 'OPEN', total: 3 * 1000 + 1250 },
    again: {
      items: [
        { quantity: 2, product: { inventory: { inStock: 24 - 3 } } },
        { quantity: 1, product: { inventory: { inStock: 31 - 1 } } },
      ],
    },
  });
  // The order itself is the row that the insert returned.
  expect(sql.slice(5).map(({ table }) => table)).toEqual(['order_items', 'products', 'inventory']);
});

test('loads no order if the payload selects none, with as many writes for any number of items', async () => {
  for (const productIds of [[4], [4, 5, 6, 7]]) {
    const input = { customerId: 1, items: productIds.map((productId) => ({ productId })) };
    const { data, sql } = await ask(placing('{ refusal }'), { input });
    expect(data).toEqual({ placeOrder: { refusal: null } });
    const verbs = sql.map(({ text }) => text.split(' ')[0]);
    expect(verbs).toEqual(['select', 'select', 'insert', 'insert', 'update']);
  }
});

const one = { productId: 1 };
test.each([
  ['There is no customer "999".', { customerId: 999, items: [one] }],
  ['There is no product "x" on sale.', { items: [one, { productId: 'x' }] }],
  ['There is no product "10" on sale.', { items: [one, { productId: 10 }] }],
  ['The quantity of MUG-STO must be 1 or more.', { items: [{ ...one, quantity: -1 }] }],
  ['There is not enough MUG-STO in stock.', { items: [{ ...one, quantity: 17 }, one] }],
  ['An order needs from 1 to 100 items.', { items: [] }],
  ['An order needs from 1 to 100 items.', { items: Array(101).fill(one) }],
])('changes nothing and says: %s', async (refusal, input) => {
  const before = await state();
  const { data } = await ask(placing('{ refusal order { id } }'), {
    input: { customerId: 1, ...input },
  });
  expect(data).toEqual({ placeOrder: { refusal, order: null } });
  expect(await state()).toEqual(before);
});

test('a failing write is logged, and its SQL is not shown to the client', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  await db.execute('alter table example_shop.order_items rename to moved');
  const { errors } = await ask(placing('{ refusal }'), { input: { customerId: 1, items: [one] } });
  await db.execute('alter table example_shop.moved rename to order_items');
  expect(errors[0].message).toBe('The database failed: see the log of the server.');
  expect(logged.mock.calls[0][0].message).toContain('order_items');
  logged.mockRestore();
});

test('each mutation of a request sees the stock that it left', async () => {
  const buy = `placeOrder(input: { customerId: 1, items: [{ productId: 8 }] }) {
    order { items { product { inventory { inStock } } } }
  }`;
  const { data } = await ask(`mutation { a: ${buy} b: ${buy} }`);
  const left = [data.a, data.b].map(({ order }) => order.items[0].product.inventory.inStock);
  expect(left).toEqual([15, 14]);
});

test('two buyers cannot take the same stock', async () => {
  const input = { customerId: 1, items: [{ productId: 9, quantity: 20 }] };
  const responses = await Promise.all(
    [1, 2].map(() => post(url, placing('{ refusal }'), { input })),
  );
  expect(new Set(responses.map(({ data }) => data.placeOrder.refusal))).toEqual(
    new Set([null, 'There is not enough BOW-STE in stock.']),
  );
});
