import type { GraphQLResolveInfo } from 'graphql';
import type { Database } from '../../../examples/apollo/src/db/connect.js';
import type { Projector } from './projector.js';

export type OrderOptions = NonNullable<Parameters<Database['query']['orders']['findMany']>[0]>;

export const PROJECTOR = 'projector';
export const HAND_WRITTEN = 'hand-written options';

/** Three ways to get Drizzle's options for the nested operation. All join the same tables. */
export function optionsWith(
  project: Projector,
): Record<string, (info: GraphQLResolveInfo) => OrderOptions> {
  return {
    [PROJECTOR]: (info) => project.Order(info),
    [HAND_WRITTEN]: () => handWritten,
    'whole rows': () => wholeRows,
  };
}

const named = { columns: { id: true, name: true } };

/** The selected columns, the keys and what `__resolveType` reads. */
const handWritten: OrderOptions = {
  columns: { id: true, total: true },
  with: {
    customer: named,
    payment: { columns: { orderId: true, method: true, amount: true, last4: true } },
    items: {
      columns: { id: true, quantity: true },
      with: {
        product: {
          ...named,
          with: {
            inventory: { columns: { productId: true, inStock: true } },
            reviews: { columns: { id: true, rating: true }, with: { author: named } },
          },
        },
      },
    },
  },
};

const wholeRows: OrderOptions = {
  with: {
    customer: true,
    payment: true,
    items: {
      with: { product: { with: { inventory: true, reviews: { with: { author: true } } } } },
    },
  },
};
