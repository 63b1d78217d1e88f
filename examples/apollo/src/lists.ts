// A list that takes arguments is one statement per alias, for all its parents. Each asks for the
// parents again with the list as a relation, because Drizzle applies that limit to each parent.
import { batch } from '@graphql-selected/load';
import type { WithSelections } from '@graphql-selected/runtime';
import { eq, gte, sql } from 'drizzle-orm';
import type { Column, SQL } from 'drizzle-orm';
import { customers, orderItems, orders, products, reviews } from './db/tables.js';
import type { Resolvers } from './generated/resolvers.js';
import type { SelectedTypes } from './generated/selections.js';

export const lists: WithSelections<Resolvers, SelectedTypes> = {
  Customer: {
    orders: batch(async (parents, { limit, status }, { db, project }, info) => {
      const where = status ? eq(orders.status, status) : undefined;
      const rows = await db.query.customers.findMany({
        columns: { id: true },
        where: among(customers.id, parents),
        with: { orders: { ...project.Order(info), where, orderBy: orders.id, limit } },
      });
      const found = new Map(rows.map((row) => [row.id, row.orders]));
      return parents.map(({ id }) => found.get(id) ?? []);
    }),
  },

  Order: {
    items: batch(async (parents, { limit }, { db, project }, info) => {
      // `Query.order` may have loaded them with the order.
      if (parents.every(({ items }) => items)) return parents.map(({ items = [] }) => items);
      const rows = await db.query.orders.findMany({
        columns: { id: true },
        where: among(orders.id, parents),
        with: { items: { ...project.OrderItem(info), orderBy: orderItems.id, limit } },
      });
      const found = new Map(rows.map((row) => [row.id, row.items]));
      return parents.map(({ id }) => found.get(id) ?? []);
    }),
  },

  Product: {
    reviews: batch(async (parents, { first, minRating }, { db, project }, info) => {
      const where = minRating ? gte(reviews.rating, minRating) : undefined;
      const rows = await db.query.products.findMany({
        columns: { id: true },
        where: among(products.id, parents),
        with: { reviews: { ...project.Review(info), where, orderBy: reviews.id, limit: first } },
      });
      const found = new Map(rows.map((row) => [row.id, row.reviews]));
      return parents.map(({ id }) => found.get(id) ?? []);
    }),
  },
};

/** The keys go in one array parameter, because a statement takes only so many. */
function among(column: Column, rows: { id: number }[]): SQL {
  return sql`${column} = any(${sql.param([...new Set(rows.map(({ id }) => id))])})`;
}
