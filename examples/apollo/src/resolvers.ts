import { connectionNodes, has, selectionOf } from '@graphql-selected/runtime';
import type { WithSelections } from '@graphql-selected/runtime';
import { and, eq, gt, ilike } from 'drizzle-orm';
import { customers, orderItems, orders, products } from './db/tables.js';
import type { Resolvers } from './generated/resolvers.js';
import { select } from './generated/selections.js';
import type { SelectedTypes } from './generated/selections.js';
import { containing, fromCursor, rowId, toCursor } from './input.js';
import { lists } from './lists.js';
import { placeOrder } from './place-order.js';

// A projection holds the selected columns and joins, so those fields need no resolver.
export const resolvers: WithSelections<Resolvers, SelectedTypes> = {
  Query: {
    customer: async (_parent, { id }, { db, project, checkCost }, info) => {
      checkCost(selectionOf(info));
      const where = eq(customers.id, rowId(id));
      return (await db.query.customers.findFirst({ ...project.Customer(info), where })) ?? null;
    },

    product: async (_parent, { id }, { db, project, checkCost }, info) => {
      checkCost(selectionOf(info));
      const where = eq(products.id, rowId(id));
      return (await db.query.products.findFirst({ ...project.Product(info), where })) ?? null;
    },

    // A nested argument: looking ahead to the limit of `items` saves their statement.
    order: async (_parent, { id }, { db, project, checkCost }, info) => {
      const order = selectionOf(info);
      checkCost(order);
      const options = project.Order(order);
      const limit = select.Order(info).items?.[0].args.limit;
      const items = { ...project.OrderItem(order.items), orderBy: orderItems.id, limit };
      const row = await db.query.orders.findFirst({
        columns: options.columns,
        // `[0]` is the first alias alone. Where `only` would refuse aliases that differ, we leave
        // them all to `Order.items`.
        with: { ...options.with, ...(order.items?.length === 1 && { items }) },
        where: eq(orders.id, rowId(id)),
      });
      return row ?? null;
    },

    // A connection: the page, the row after it and the count are each read only if selected.
    orders: async (_parent, { first, after, status }, { db, project, checkCost }, info) => {
      const page = selectionOf(info);
      checkCost(page, { first });
      const matching = status ? eq(orders.status, status) : undefined;
      const where = and(matching, after ? gt(orders.id, fromCursor(after)) : undefined);

      const options = { ...project.Order(connectionNodes(page)), where, orderBy: orders.id };
      const [nodes, beyond, totalCount] = await Promise.all([
        // Cursors need rows too, even if no node is selected.
        page.nodes || page.edges || has(page, 'pageInfo.endCursor')
          ? db.query.orders.findMany({ ...options, limit: first })
          : [],
        has(page, 'pageInfo.hasNextPage')
          ? db.select({ id: orders.id }).from(orders).where(where).offset(first).limit(1)
          : [],
        page.totalCount && db.$count(orders, matching),
      ]);
      const edges = nodes.map((node) => ({ node, cursor: toCursor(node.id) }));
      const pageInfo = { hasNextPage: beyond.length > 0, endCursor: edges.at(-1)?.cursor ?? null };
      return { nodes, edges, pageInfo, totalCount };
    },

    // A union: `$on` has the exact selection for each of its types.
    search: async (_parent, { text, limit }, { db, project, checkCost }, info) => {
      const result = selectionOf(info);
      checkCost(result, { limit });
      const pattern = containing(text);
      const productRows = await db.query.products.findMany({
        ...project.Product(result.$on.Product),
        where: ilike(products.name, pattern),
        orderBy: products.id,
        limit,
      });
      const found = productRows.map((row) => ({ ...row, __typename: 'Product' }));
      if (found.length === limit) return found;

      const customerRows = await db.query.customers.findMany({
        ...project.Customer(result.$on.Customer),
        where: ilike(customers.name, pattern),
        orderBy: customers.id,
        limit: limit - found.length,
      });
      return [...found, ...customerRows.map((row) => ({ ...row, __typename: 'Customer' }))];
    },
  },

  Mutation: {
    placeOrder: async (_parent, { input }, { db, project, checkCost }, info) => {
      const payload = selectionOf(info);
      // Before the write, so that a query that is refused places no order.
      checkCost(payload);
      const placed = await placeOrder(db, input);
      if ('refusal' in placed) return placed;
      if (!payload.order) return {};

      const where = eq(orders.id, placed.id);
      const order = await db.query.orders.findFirst({ ...project.Order(payload.order), where });
      return { order: order ?? null };
    },
  },

  Payment: {
    __resolveType: ({ method }) => (method === 'card' ? 'CardPayment' : 'BankTransfer'),
  },

  ...lists,
};
