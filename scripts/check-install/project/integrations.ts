import { Select } from '@graphql-selected/nestjs';
import { createGraph, type Mapping } from '@graphql-selected/orm/drizzle';
import { resolveInfo } from '@graphql-selected/runtime/testing';
import { pgTable, text } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pg-proxy';
import { buildSchema } from 'graphql';
import {
  select,
  type SelectedItem,
  type SelectedOrder,
  type SelectedTypes,
} from './generated/alone.js';

export class OrderResolver {
  order(@Select(select.Order) order: SelectedOrder): SelectedOrder {
    return order;
  }

  // @ts-expect-error -- the accessor is for another type
  item(@Select(select.Order) item: SelectedItem): SelectedItem {
    return item;
  }
}

const items = pgTable('items', { sku: text().primaryKey(), note: text() });

/** The columns in the statement that the ORM package sends. Its own tests use a database. */
export async function columnsLoaded(sdl: string): Promise<string[]> {
  let statement: string | undefined;
  const record = (sql: string): Promise<never> => {
    statement = sql;
    return Promise.reject(new Error('There is no database.'));
  };
  const db = drizzle(record, { schema: { items } });
  const graph = createGraph<SelectedTypes, typeof db>(db, {
    Item: { table: 'items', fields: 'all' },
  });
  // @ts-expect-error -- the table is misspelt
  void ({ Item: { table: 'itms', fields: 'all' } } satisfies Mapping<SelectedTypes, typeof db>);

  const source = '{ order(id: 1) { items { sku } } }';
  const info = resolveInfo({ schema: buildSchema(sdl), source, path: 'order.items' });
  await graph.many({ info, context: {} }).catch((error: unknown) => {
    if (statement === undefined) throw error;
  });
  return ['sku', 'note'].filter((column) => statement?.includes(`"${column}"`));
}
