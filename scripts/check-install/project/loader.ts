import { createLoader } from '@graphql-selected/load/drizzle';
import { eq, relations } from 'drizzle-orm';
import { pgTable, text } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pg-proxy';
import { buildSchema, graphql, type GraphQLResolveInfo } from 'graphql';
import type { SelectedTypes } from './generated/alone.js';

const orders = pgTable('orders', { id: text().primaryKey() });
const items = pgTable('items', { sku: text().primaryKey(), orderId: text(), status: text() });
const orderRelations = relations(orders, ({ many }) => ({ items: many(items) }));
const itemRelations = relations(items, ({ one }) => ({
  order: one(orders, { fields: [items.orderId], references: [orders.id] }),
}));

/**
 * The loader's response, and the parameters and limit of its last statement, which show that the
 * schema's defaults survive `attach`. The package's own tests use a database.
 */
export async function loaded(sdl: string): Promise<object> {
  let parameters: unknown[] = [];
  let limit: string | undefined;
  const answer = (sql: string, given: unknown[]): Promise<{ rows: string[][] }> => {
    parameters = given;
    limit = /limit (\d+)$/.exec(sql)?.[1];
    return Promise.resolve({ rows: sql.includes('"items"') ? [['a', '1']] : [['1']] });
  };
  const db = drizzle(answer, { schema: { orders, items, orderRelations, itemRelations } });
  const loader = createLoader<SelectedTypes, typeof db>(db, {
    Order: {
      fields: {
        items: {
          where: (table, { args }) =>
            args.filter ? eq(table.status, args.filter.status) : undefined,
          limit: ({ args }) => args.limit,
        },
      },
    },
  });
  // @ts-expect-error -- the column is misspelt
  void createLoader<SelectedTypes, typeof db>(db, { Item: { orderBy: ['skew'] } });

  const order = (_args: unknown, context: unknown, info: GraphQLResolveInfo): Promise<unknown> =>
    loader.Order.one({ info, context });
  const response = await graphql({
    schema: loader.attach(buildSchema(sdl)),
    source: '{ order(id: 1) { items(filter: {}) { sku } } }',
    rootValue: { order },
  });
  return { response, parameters, limit };
}
