import type { Database } from '../../../examples/apollo/src/db/connect.js';
import * as tables from '../../../examples/apollo/src/db/tables.js';

type Row<Name extends Exclude<keyof typeof tables, 'shop'>> = (typeof tables)[Name]['$inferSelect'];

/** How a field's resolver gets its rows, knowing nothing of what is selected beneath it. */
export interface Fetchers {
  customer: (id: number) => Promise<Row<'customers'> | undefined>;
  product: (id: number) => Promise<Row<'products'> | undefined>;
  payment: (orderId: number) => Promise<Row<'payments'> | undefined>;
  inventory: (productId: number) => Promise<Row<'inventory'> | undefined>;
  items: (orderId: number, limit: number) => Promise<Row<'orderItems'>[]>;
  reviews: (productId: number, first: number) => Promise<Row<'reviews'>[]>;
}

export interface FieldContext {
  db: Database;
  fetch: Fetchers;
}

type Resolver<Parent, Args = object> = (
  parent: Parent,
  args: Args,
  context: FieldContext,
) => unknown;

interface FieldResolvers {
  Query: { orders: Resolver<unknown, { first: number }> };
  Order: Record<'customer' | 'payment', Resolver<Row<'orders'>>> & {
    items: Resolver<Row<'orders'>, { limit: number }>;
  };
  OrderItem: { product: Resolver<Row<'orderItems'>> };
  Product: {
    inventory: Resolver<Row<'products'>>;
    reviews: Resolver<Row<'products'>, { first: number }>;
  };
  Review: { author: Resolver<Row<'reviews'>> };
}

/** One resolver per relation, for as much of the shop as the benchmark's query reaches. */
export const fieldResolvers = {
  Query: {
    orders: async (_parent, { first }, { db }) => ({
      nodes: await db.select().from(tables.orders).orderBy(tables.orders.id).limit(first),
    }),
  },
  Order: {
    customer: (order, _args, { fetch }) => fetch.customer(order.customerId),
    payment: (order, _args, { fetch }) => fetch.payment(order.id),
    items: (order, { limit }, { fetch }) => fetch.items(order.id, limit),
  },
  OrderItem: { product: (item, _args, { fetch }) => fetch.product(item.productId) },
  Product: {
    inventory: (product, _args, { fetch }) => fetch.inventory(product.id),
    reviews: (product, { first }, { fetch }) => fetch.reviews(product.id, first),
  },
  Review: { author: (review, _args, { fetch }) => fetch.customer(review.authorId) },
} satisfies FieldResolvers;
