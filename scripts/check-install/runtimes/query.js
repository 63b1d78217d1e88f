// Runs the README's resolver, and gives what it asked the shop to load.
import { buildSchema, graphql } from 'graphql';
import { order } from './resolvers.ts';
import sdl from './sdl.js';

export async function askedOfShop() {
  const schema = buildSchema(sdl);
  schema.getQueryType().getFields().order.resolve = order;
  let asked;
  const loadOrder = (id, include) => {
    asked = { id, include };
    return null;
  };
  const source = 'query ($n: Int!) { order(id: 7) { items(limit: $n) { stock } } }';
  const variableValues = { n: 3 };
  const { errors } = await graphql({ schema, source, variableValues, contextValue: { loadOrder } });
  return JSON.stringify(errors ?? asked);
}
