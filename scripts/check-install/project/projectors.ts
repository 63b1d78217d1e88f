import { batch, createProjector } from '@graphql-selected/load';
import { createProjector as createDrizzleProjector } from '@graphql-selected/load/drizzle';
import { selectionOf, type WithSelections } from '@graphql-selected/runtime';
import { resolveInfo } from '@graphql-selected/runtime/testing';
import { pgTable, text } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pg-proxy';
import { buildSchema } from 'graphql';
import type { Resolvers, SelectedTypes } from './generated/beside.js';

export const resolvers: WithSelections<Resolvers, SelectedTypes> = {
  Order: {
    items: batch((orders, _args, _context, info) => {
      // @ts-expect-error -- the field is one of Order, not of Item
      void selectionOf(info).items;
      return orders.map(({ id }) => [{ sku: selectionOf(info).sku ? id : '' }]);
    }),
  },
};

const items = pgTable('items', { sku: text().primaryKey(), note: text(), cost: text() });

/** The columns that two projectors ask for. The package's own tests use a database. */
export function columnsProjected(sdl: string): object {
  const db = drizzle(() => Promise.resolve({ rows: [] }), { schema: { items } });
  const onDrizzle = createDrizzleProjector<SelectedTypes, typeof db>(db, {});
  const onRows = createProjector<SelectedTypes, { Item: typeof items.$inferSelect }>({
    Item: { key: 'sku', columns: ['sku', 'note', 'cost'] },
  });

  const source = '{ order(id: 1) { items { note } } }';
  const info = resolveInfo({ schema: buildSchema(sdl), source, path: 'order.items' });
  void db.query.items.findMany({ ...onDrizzle.Item(info), limit: 1 });
  return { drizzle: Object.keys(onDrizzle.Item(info).columns), plain: onRows.Item(info).columns };
}
