import { fieldPaths, has } from '@graphql-selected/runtime';
import { resolveInfo } from '@graphql-selected/runtime/testing';
import { buildSchema, graphql, type GraphQLResolveInfo } from 'graphql';
import { select } from './generated/alone.js';
import { selectOrder, type OrderItemsArgs } from './generated/beside.js';

const source = `query ($limit: Int!) {
  order(id: 1) { id items { sku } more: items(limit: $limit, filter: {}) { product { name } } }
}`;

function describeArgs({ limit, filter }: OrderItemsArgs): string {
  return `${limit} ${filter?.status ?? 'any'}`;
}

function lookAhead(info: GraphQLResolveInfo): object {
  const order = select.Order(info);
  // @ts-expect-error -- the field is misspelt
  void order.itms;
  // @ts-expect-error -- the argument is misspelt
  void order.items?.[0].args.limt;
  // @ts-expect-error -- the path is misspelt
  void (() => has(order, 'items.prodct'));

  const limits: (number | null)[] | undefined = order.items?.map(({ args }) => args.limit);
  const statuses = order.items?.map(({ args }) => (args.filter ? args.filter.status : null));
  return {
    paths: fieldPaths(order),
    hasProduct: has(order, 'items.product'),
    limits,
    statuses: statuses satisfies ('OPEN' | 'SHIPPED' | null)[] | undefined,
    besideOfficial: selectOrder(info).items?.map(({ args }) => describeArgs(args)),
  };
}

export async function main(sdl: string): Promise<object> {
  const schema = buildSchema(sdl);
  let seen: object | undefined;
  const order = (_args: unknown, _context: unknown, info: GraphQLResolveInfo): object => {
    seen = lookAhead(info);
    return { id: 1, items: [] };
  };
  const variableValues = { limit: 3 };
  const response = await graphql({ schema, source, variableValues, rootValue: { order } });
  const info = resolveInfo({ schema, source: '{ order(id: 1) { id } }', path: 'order' });
  return { response, seen, unitTested: Object.keys(select.Order(info)) };
}
