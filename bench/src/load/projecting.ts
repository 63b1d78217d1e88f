import { createProjector } from '@graphql-selected/load';
import { executeSync, parse } from 'graphql';
import type { DocumentNode, GraphQLResolveInfo } from 'graphql';
import type { SelectedTypes } from '../../../examples/apollo/src/generated/selections.js';
import type { Projector } from './projector.js';
import { OURS, whole } from '../lookahead/contenders.js';
import { medium } from '../lookahead/queries.js';
import { race } from '../lookahead/race.js';
import { OPERATIONS, schema } from './operations.js';

const TARGET = 3;
const ROUND_MS = 40;

const plain = createProjector<SelectedTypes>({
  Order: {
    columns: ['id', 'customerId', 'status', 'placedAt', 'total'],
    relations: {
      customer: { type: 'Customer', from: 'customerId', to: 'id' },
      payment: { type: 'Payment', from: 'id', to: 'orderId' },
      items: { type: 'OrderItem', from: 'id', to: 'orderId' },
    },
  },
  Customer: {
    columns: ['id', 'name', 'email'],
    relations: { orders: { type: 'Order', from: 'id', to: 'customerId' } },
  },
  Payment: {
    key: 'orderId',
    columns: ['method', 'amount', 'paidAt', 'last4', 'reference'],
    fields: { __typename: { columns: ['method'] } },
  },
  OrderItem: {
    columns: ['id', 'orderId', 'productId', 'sku', 'quantity', 'unitPrice'],
    relations: { product: { type: 'Product', from: 'productId', to: 'id' } },
  },
  Product: {
    columns: ['id', 'sku', 'name', 'description', 'price'],
    relations: {
      inventory: { type: 'Inventory', from: 'id', to: 'productId' },
      reviews: { type: 'Review', from: 'id', to: 'productId' },
    },
  },
  Inventory: { key: 'productId', columns: ['inStock', 'warehouse'] },
  Review: {
    columns: ['id', 'productId', 'authorId', 'rating', 'body'],
    relations: { author: { type: 'Customer', from: 'authorId', to: 'id' } },
  },
});

/** The look-ahead suite's "whole": every entry and its arguments. It uses only the types named here. */
const readWhole = whole({
  ...medium,
  type: 'Order',
  possibleTypes: { Payment: ['CardPayment', 'BankTransfer'] },
})[OURS];

/** Prints what one projection costs, beside reading the whole selection. */
export function timeProjections(drizzle: Projector): void {
  console.log('### One projection, in a new request\n');
  console.log(`| query | document | reading it whole | Drizzle | plain | at most ${TARGET}× |`);
  console.log('| --- | --- | ---: | ---: | ---: | --- |');
  for (const [name, source] of Object.entries(OPERATIONS)) {
    const cached = parse(source);
    const documents = { cached: () => cached, new: () => parse(source) };
    for (const [age, nextDocument] of Object.entries(documents)) {
      const times = race(
        {
          read: readWhole,
          drizzle: (info) => drizzle.Order(info),
          plain: (info) => plain.Order(info),
        },
        () => Array.from({ length: 20 }, () => nextInfo(nextDocument())),
        ROUND_MS,
      );
      const ratios = [times.drizzle / times.read, times.plain / times.read];
      const cells = [
        `${name} (${String(readWhole(nextInfo(cached)))})`,
        age,
        microseconds(times.read),
        `${microseconds(times.drizzle)}, ${ratios[0].toFixed(1)}×`,
        `${microseconds(times.plain)}, ${ratios[1].toFixed(1)}×`,
        Math.max(...ratios) <= TARGET ? 'met' : 'MISSED',
      ];
      console.log(`| ${cells.join(' | ')} |`);
    }
  }
}

/** Executes a new request, and returns the `info` that its root resolver received. */
function nextInfo(document: DocumentNode): GraphQLResolveInfo {
  let received: GraphQLResolveInfo | undefined;
  const firstOrders = (_args: unknown, _context: unknown, info: GraphQLResolveInfo): never[] => {
    received = info;
    return [];
  };
  const rootValue = { firstOrders };
  const { errors } = executeSync({ schema, document, rootValue, variableValues: { count: 1 } });
  if (!received) throw errors?.[0] ?? new Error('The root resolver did not run.');
  return received;
}

function microseconds(nanoseconds: number): string {
  return `${Number((nanoseconds / 1000).toPrecision(3))} µs`;
}
