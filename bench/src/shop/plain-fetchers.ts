import { eq } from 'drizzle-orm';
import type { Database } from '../../../examples/apollo/src/db/connect.js';
import {
  customers,
  inventory,
  orderItems,
  payments,
  products,
  reviews,
} from '../../../examples/apollo/src/db/tables.js';
import type { Fetchers } from './field-resolvers.js';

/** One statement for each call. */
export function plainFetchers(db: Database): Fetchers {
  return {
    customer: (id) => only(db.select().from(customers).where(eq(customers.id, id))),
    product: (id) => only(db.select().from(products).where(eq(products.id, id))),
    payment: (id) => only(db.select().from(payments).where(eq(payments.orderId, id))),
    inventory: (id) => only(db.select().from(inventory).where(eq(inventory.productId, id))),
    items: (id, limit) =>
      db
        .select()
        .from(orderItems)
        .where(eq(orderItems.orderId, id))
        .orderBy(orderItems.id)
        .limit(limit)
        .execute(),
    reviews: (id, first) =>
      db
        .select()
        .from(reviews)
        .where(eq(reviews.productId, id))
        .orderBy(reviews.id)
        .limit(first)
        .execute(),
  };
}

async function only<Row>(rows: Promise<Row[]>): Promise<Row | undefined> {
  return (await rows)[0];
}
