import { buildSchema, graphql } from 'graphql';
import * as tables from '../../src/db/tables.js';
import { typeDefs } from '../../src/server.js';

export const schema = buildSchema(typeDefs);

/** Answers queries with no look-ahead and no SQL: plain resolvers over a copy of every table. */
export async function referenceShop(db) {
  const all = (table, key = table.id) => db.select().from(table).orderBy(key);
  const customers = await all(tables.customers);
  const products = await all(tables.products);
  const orders = await all(tables.orders);
  const items = await all(tables.orderItems);
  const reviews = await all(tables.reviews);
  const inventory = await all(tables.inventory, tables.inventory.productId);
  const payments = await all(tables.payments, tables.payments.orderId);

  const byId = (rows, id) => rows.find((row) => String(row.id) === String(id));
  const withStatus = (status) => orders.filter((order) => !status || order.status === status);
  for (const customer of customers) {
    customer.__typename = 'Customer';
    customer.orders = ({ limit, status }) =>
      withStatus(status)
        .filter((order) => order.customerId === customer.id)
        .slice(0, limit);
  }
  for (const product of products) {
    product.__typename = 'Product';
    product.inventory = inventory.find((row) => row.productId === product.id);
    product.reviews = ({ first, minRating }) =>
      reviews
        .filter((review) => review.productId === product.id && review.rating >= (minRating ?? 1))
        .slice(0, first);
  }
  for (const order of orders) {
    order.customer = byId(customers, order.customerId);
    order.tracking = { carrier: 'Parcel Post', number: `PP-${`${order.id}`.padStart(6, '0')}` };
    order.payment = payments.find((row) => row.orderId === order.id);
    order.items = ({ limit }) => items.filter((item) => item.orderId === order.id).slice(0, limit);
  }
  for (const item of items) item.product = byId(products, item.productId);
  for (const review of reviews) review.author = byId(customers, review.authorId);
  for (const payment of payments)
    payment.__typename = payment.last4 ? 'CardPayment' : 'BankTransfer';

  const rootValue = {
    order: ({ id }) => byId(orders, id),
    customer: ({ id }) => byId(customers, id),
    product: ({ id }) => byId(products, id),
    search: ({ text, limit }) =>
      [...products, ...customers]
        .filter(({ name }) => name.toLowerCase().includes(text.toLowerCase()))
        .slice(0, limit),
    orders: ({ first, status }) => {
      const matching = withStatus(status);
      const nodes = matching.slice(0, first);
      const edges = nodes.map((node) => ({ node }));
      const pageInfo = { hasNextPage: matching.length > first };
      return { nodes, edges, pageInfo, totalCount: matching.length };
    },
  };
  return async (source, variableValues?) =>
    JSON.parse(JSON.stringify(await graphql({ schema, source, rootValue, variableValues })));
}
