import { createLoader } from '@graphql-selected/load/drizzle';
import type { DrizzleLoader } from '@graphql-selected/load/drizzle';
import { eq, gte } from 'drizzle-orm';
import type { Database } from './db/connect.js';
import type { SelectedTypes } from './generated/selections.js';

export type Loader = DrizzleLoader<SelectedTypes, Database>;

/** Types find their tables by name, and fields their columns and relations. This is the rest. */
export function shopLoader(db: Database): Loader {
  return createLoader<SelectedTypes, Database>(
    db,
    {
      Customer: {
        fields: {
          orders: {
            where: (orders, { args }) => (args.status ? eq(orders.status, args.status) : undefined),
            limit: ({ args }) => args.limit,
          },
          __typename: { columns: [] },
        },
      },
      Order: { fields: { items: { limit: ({ args }) => args.limit } } },
      Product: {
        fields: {
          reviews: {
            where: (reviews, { args }) => gte(reviews.rating, args.minRating ?? 1),
            limit: ({ args }) => args.first,
          },
          // `__typename` lists the columns that a `__resolveType` reads.
          __typename: { columns: ['sku'] },
        },
      },
      Payment: { fields: { __typename: { columns: ['method'] } } },
    },
    // `placeOrder` returns the row that it inserted, and the loader fills in the rest.
    { ownRows: 'complete', guardColumns: true },
  );
}
