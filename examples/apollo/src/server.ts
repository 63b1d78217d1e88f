import { readFileSync } from 'node:fs';
import { ApolloServer } from '@apollo/server';
import type { ApolloServerPlugin } from '@apollo/server';
import { unwrapResolverError } from '@apollo/server/errors';
import { startStandaloneServer } from '@apollo/server/standalone';
import { checkProjector } from '@graphql-selected/load';
import { DrizzleQueryError } from 'drizzle-orm';
import type { Context } from './context.js';
import { costBudget } from './cost.js';
import type { Database } from './db/connect.js';
import { shopProjector } from './projector.js';
import { resolvers } from './resolvers.js';

export const typeDefs = readFileSync(new URL('../schema.graphql', import.meta.url), 'utf8');

export interface Shop {
  url: string;
  stop: () => Promise<void>;
}

/** Serves the shop to this machine alone. Port 0 picks a free one. */
export async function serve(
  db: Database,
  port: number,
  plugins: ApolloServerPlugin<Context>[] = [],
): Promise<Shop> {
  const project = shopProjector(db);
  // A list that takes arguments and has no resolver stops the start, not a client's request.
  const checkAtStart: ApolloServerPlugin<Context> = {
    serverWillStart: ({ schema }) => Promise.resolve(checkProjector(project, schema)),
  };
  const server = new ApolloServer<Context>({
    typeDefs,
    resolvers,
    plugins: [checkAtStart, ...plugins],
    includeStacktraceInErrorResponses: false,
    formatError: (formatted, error) => {
      const cause = unwrapResolverError(error);
      if (!(cause instanceof DrizzleQueryError)) return formatted;
      // Drizzle's message holds the statement and its parameters.
      console.error(cause);
      return { ...formatted, message: 'The database failed: see the log of the server.' };
    },
  });
  const { url } = await startStandaloneServer(server, {
    listen: { host: '127.0.0.1', port },
    context: () => Promise.resolve({ db, project, checkCost: costBudget() }),
  });
  return { url: url.replace('127.0.0.1', 'localhost'), stop: () => server.stop() };
}
