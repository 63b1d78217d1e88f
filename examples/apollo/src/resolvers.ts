import { connectionNodes, has, merge } from '@graphql-selected/runtime';
import { and, eq, gt, ilike } from 'drizzle-orm';
import { customers, orders, products } from './db/tables.js';
import type { Resolvers } from './generated/resolvers.js';
import { select } from './generated/selections.js';
import { containing, fromCursor, rowId, toCursor } from './input.js';
import { loadCustomers, loadOrders, loadProducts } from './load/loaders.js';
import { placeOrder } from './place-order.js';

// The root resolvers load all that was selected, so the fields beneath need none of their own.
export const resolvers: Resolvers = {
  Query: {
    order: async (_parent, { id }, { db, checkCost }, info) => {
      const order = select.Order(info);
      checkCost(order);
      const [row] = await loadOrders(db, order, eq(orders.id, rowId(id)));
      return row ?? null;
    },

    customer: async (_parent, { id }, { db, checkCost }, info) => {
      const customer = select.Customer(info);
      checkCost(customer);
      const [row] = await loadCustomers(db, customer, eq(customers.id, rowId(id)), 1);
      return row ?? null;
    },

    product: async (_parent, { id }, { db, checkCost }, info) => {
      const product = select.Product(info);
      checkCost(product);
      const [row] = await loadProducts(db, product, eq(products.id, rowId(id)), 1);
      return row ?? null;
    },

    // A connection: the page, the row after it and the count are each read only if selected.
    orders: async (_parent, { first, after, status }, { db, checkCost }, info) => {
      const page = select.OrderConnection(info);
      checkCost(page, { first });
      const matching = status ? eq(orders.status, status) : undefined;
      const remaining = and(matching, after ? gt(orders.id, fromCursor(after)) : undefined);

      const [nodes, beyond, totalCount] = await Promise.all([
        page.nodes || page.edges || has(page, 'pageInfo.endCursor')
          ? loadOrders(db, connectionNodes(page), remaining, first)
          : [],
        has(page, 'pageInfo.hasNextPage')
          ? db.select({ id: orders.id }).from(orders).where(remaining).offset(first).limit(1)
          : [],
        page.totalCount && db.$count(orders, matching),
      ]);
      const edges = nodes.map((node) => ({ node, cursor: toCursor(node.id) }));
      const pageInfo = { hasNextPage: beyond.length > 0, endCursor: edges.at(-1)?.cursor ?? null };
      return { nodes, edges, pageInfo, totalCount };
    },

    // A union: `$on` has the exact selection for each of its types.
    search: async (_parent, { text, limit }, { db, checkCost }, info) => {
      const result = select.SearchResult(info);
      checkCost(result, { limit });
      const { Product, Customer } = result.$on;
      const pattern = containing(text);
      const found = await loadProducts(db, Product, ilike(products.name, pattern), limit);
      const room = limit - found.length;
      if (room === 0) return found;
      return [
        ...found,
        ...(await loadCustomers(db, Customer, ilike(customers.name, pattern), room)),
      ];
    },
  },

  Mutation: {
    placeOrder: async (_parent, { input }, { db, checkCost }, info) => {
      const payload = select.PlaceOrderPayload(info);
      // Before the write, so that a query that is refused places no order.
      checkCost(payload);
      const placed = await placeOrder(db, input);
      if ('refusal' in placed) return placed;

      const order = merge(payload.order);
      const [row] = order ? await loadOrders(db, order, eq(orders.id, placed.id)) : [];
      return { order: row ?? null };
    },
  },

  Payment: {
    __resolveType: ({ method }) => (method === 'card' ? 'CardPayment' : 'BankTransfer'),
  },
};
