import DataLoader from 'dataloader';
import { sql } from 'drizzle-orm';
import type { SQL } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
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

/** DataLoaders for one request. Lists are limited in SQL, for each parent. */
export function batchedFetchers(db: Database): Fetchers {
  return {
    customer: one('id', (ids) => db.select().from(customers).where(among(customers.id, ids))),
    product: one('id', (ids) => db.select().from(products).where(among(products.id, ids))),
    payment: one('orderId', (ids) =>
      db.select().from(payments).where(among(payments.orderId, ids)),
    ),
    inventory: one('productId', (ids) =>
      db.select().from(inventory).where(among(inventory.productId, ids)),
    ),
    items: many('orderId', (ids, limit) =>
      db
        .select()
        .from(orderItems)
        .where(firstPerParent(orderItems.orderId, ids, limit))
        .orderBy(orderItems.id),
    ),
    reviews: many('productId', (ids, first) =>
      db
        .select()
        .from(reviews)
        .where(firstPerParent(reviews.productId, ids, first))
        .orderBy(reviews.id),
    ),
  };
}

function among(column: PgColumn, ids: number[]): SQL {
  return sql`${column} = any(${sql.param(ids)}::integer[])`;
}

/** A condition that holds for each parent's first `limit` rows. */
function firstPerParent(parentColumn: PgColumn, parentIds: number[], limit: number): SQL {
  const { table } = parentColumn;
  const page = sql`select id from ${table} where ${parentColumn} = parent order by id limit ${limit}`;
  const parents = sql`unnest(${sql.param(parentIds)}::integer[]) parent`;
  return sql`${table}.id in (select page.id from ${parents}, lateral (${page}) page)`;
}

function one<Row>(
  key: NoInfer<keyof Row>,
  load: (ids: number[]) => Promise<Row[]>,
): (id: number) => Promise<Row | undefined> {
  const loader = new DataLoader<number, Row | undefined>(async (ids) => {
    const rows = new Map<unknown, Row>((await load([...ids])).map((row) => [row[key], row]));
    return ids.map((id) => rows.get(id));
  });
  return (id) => loader.load(id);
}

/** One loader for each limit, because a batch is one statement. */
function many<Row>(
  key: NoInfer<keyof Row>,
  load: (ids: number[], limit: number) => Promise<Row[]>,
): (id: number, limit: number) => Promise<Row[]> {
  const loaders = new Map<number, DataLoader<number, Row[]>>();
  return (id, limit) => {
    let loader = loaders.get(limit);
    if (!loader) {
      loader = new DataLoader(async (ids) => {
        const groups = new Map<unknown, Row[]>(ids.map((parentId) => [parentId, []]));
        for (const row of await load([...ids], limit)) groups.get(row[key])?.push(row);
        return [...groups.values()];
      });
      loaders.set(limit, loader);
    }
    return loader.load(id);
  };
}
