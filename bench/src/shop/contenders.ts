import { ApolloServer } from '@apollo/server';
import type { BaseContext } from '@apollo/server';
import { makeExecutableSchema } from '@graphql-tools/schema';
import type { GraphQLSchema } from 'graphql';
import type { Database } from '../../../examples/apollo/src/db/connect.js';
import { shopLoader } from '../../../examples/apollo/src/loader.js';
import { shopResolvers } from '../../../examples/apollo/src/resolvers.js';
import { typeDefs } from '../../../examples/apollo/src/server.js';
import { Shipping } from '../../../examples/apollo/src/shipping.js';
import { batchedFetchers } from './batched-fetchers.js';
import { fieldResolvers } from './field-resolvers.js';
import { plainFetchers } from './plain-fetchers.js';

export interface Contender {
  readonly name: string;
  /** Runs a query, and gives its data as JSON. */
  readonly ask: (query: string) => Promise<string>;
  readonly stop: () => Promise<void>;
}

/** Three Apollo servers with one schema and one database. The first is the example as it is. */
export function startContenders(db: Database): Promise<[Contender, Contender, Contender]> {
  const loader = shopLoader(db);
  const resolvers = shopResolvers(loader);
  const example = loader.attach(makeExecutableSchema({ typeDefs, resolvers }));
  const perField = (): GraphQLSchema =>
    makeExecutableSchema({
      typeDefs,
      resolvers: { ...fieldResolvers, Payment: { ...resolvers.Payment } },
    });
  return Promise.all([
    start('graphql-selected', example, () => ({ db, shipping: new Shipping() })),
    start('DataLoader', perField(), () => ({ db, fetch: batchedFetchers(db) })),
    start('Plain per-field resolvers', perField(), () => ({ db, fetch: plainFetchers(db) })),
  ]);
}

async function start<Context extends BaseContext>(
  name: string,
  schema: GraphQLSchema,
  newContext: () => Context,
): Promise<Contender> {
  const server = new ApolloServer<Context>({ schema });
  await server.start();
  const ask = async (query: string): Promise<string> => {
    const { body } = await server.executeOperation({ query }, { contextValue: newContext() });
    if (body.kind !== 'single' || body.singleResult.errors) {
      throw new Error(`${name} failed: ${JSON.stringify(body).slice(0, 500)}`);
    }
    return JSON.stringify(body.singleResult.data);
  };
  return { name, ask, stop: () => server.stop() };
}
