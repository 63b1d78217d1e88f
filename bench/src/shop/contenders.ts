import { ApolloServer } from '@apollo/server';
import type { ApolloServerOptionsWithTypeDefs, BaseContext } from '@apollo/server';
import { costBudget } from '../../../examples/apollo/src/cost.js';
import type { Database } from '../../../examples/apollo/src/db/connect.js';
import { shopProjector } from '../../../examples/apollo/src/projector.js';
import { resolvers } from '../../../examples/apollo/src/resolvers.js';
import { typeDefs } from '../../../examples/apollo/src/server.js';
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
  const project = shopProjector(db);
  const perField = { ...fieldResolvers, Payment: { ...resolvers.Payment } };
  return Promise.all([
    start('graphql-selected', resolvers, () => ({ db, project, checkCost: costBudget() })),
    start('DataLoader', perField, () => ({ db, fetch: batchedFetchers(db) })),
    start('Plain per-field resolvers', perField, () => ({ db, fetch: plainFetchers(db) })),
  ]);
}

async function start<Context extends BaseContext>(
  name: string,
  resolvers: NonNullable<ApolloServerOptionsWithTypeDefs<Context>['resolvers']>,
  newContext: () => Context,
): Promise<Contender> {
  const server = new ApolloServer<Context>({ typeDefs, resolvers });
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
