import { readFileSync } from 'node:fs';
import { ApolloServer } from '@apollo/server';
import type { ApolloServerPlugin } from '@apollo/server';
import { unwrapResolverError } from '@apollo/server/errors';
import { startStandaloneServer } from '@apollo/server/standalone';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { DrizzleQueryError } from 'drizzle-orm';
import type { Context } from './context.js';
import type { Database } from './db/connect.js';
import { shopLoader } from './loader.js';
import { shopResolvers } from './resolvers.js';
import { Shipping } from './shipping.js';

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
  const loader = shopLoader(db);
  const server = new ApolloServer<Context>({
    schema: loader.attach(makeExecutableSchema({ typeDefs, resolvers: shopResolvers(loader) })),
    plugins,
    includeStacktraceInErrorResponses: false,
    formatError: (formatted, error) => {
      const cause = unwrapResolverError(error);
      if (!(cause instanceof DrizzleQueryError)) return formatted;
      // The loader hides its own SQL, but an error in `placeOrder` would quote the statement.
      console.error(cause);
      return { ...formatted, message: 'The database failed: see the log of the server.' };
    },
  });
  const { url } = await startStandaloneServer(server, {
    listen: { host: '127.0.0.1', port },
    context: () => Promise.resolve({ db, shipping: new Shipping() }),
  });
  return { url: url.replace('127.0.0.1', 'localhost'), stop: () => server.stop() };
}
