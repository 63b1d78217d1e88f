import { reads } from '@graphql-selected/load';
import { eq, ilike } from 'drizzle-orm';
import { customers, orders, products } from './db/tables.js';
import type { Resolvers } from './generated/resolvers.js';
import { select } from './generated/selections.js';
import { containing, rowId } from './input.js';
import type { Loader } from './loader.js';
import { placeOrder } from './place-order.js';

// Columns and relations need no resolver.
export const shopResolvers = (loader: Loader): Resolvers => ({
  Query: {
    customer: (_parent, { id }, context, info) =>
      loader.Customer.one({ info, context, where: eq(customers.id, rowId(id)) }),
    product: (_parent, { id }, context, info) =>
      loader.Product.one({ info, context, where: eq(products.id, rowId(id)) }),
    order: (_parent, { id }, context, info) => {
      // Looking ahead by hand lets the call to the shipping service run while the SQL does.
      if (select.Order(info).tracking) context.shipping.prefetch(rowId(id));
      return loader.Order.one({ info, context, where: eq(orders.id, rowId(id)) });
    },
    orders: (_parent, { status }, context, info) =>
      loader.Order.page({ info, context, where: status ? eq(orders.status, status) : undefined }),
    search: async (_parent, { text, limit }, context, info) => {
      const pattern = containing(text);
      const found = await Promise.all([
        loader.Product.many({ info, context, limit, where: ilike(products.name, pattern) }),
        loader.Customer.many({ info, context, limit, where: ilike(customers.name, pattern) }),
      ]);
      return found.flat().slice(0, limit);
    },
  },
  // The payload holds the row that was inserted. The loader fetches whatever else is selected.
  Mutation: { placeOrder: (_parent, { input }, { db }) => placeOrder(db, input) },
  Order: { tracking: reads(['id'], (order, _args, { shipping }) => shipping.track(order.id)) },
  Payment: { __resolveType: ({ method }) => (method === 'card' ? 'CardPayment' : 'BankTransfer') },
  SearchResult: { __resolveType: (row) => ('sku' in row ? 'Product' : 'Customer') },
});
