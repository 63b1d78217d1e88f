import { readFileSync } from 'node:fs';
import { createSchema, createYoga } from 'graphql-yoga';
import { createContext } from './context.js';
import type { Context } from './context.js';
import { loader } from './loader.js';
import { resolvers } from './resolvers.js';

const typeDefs = readFileSync(new URL('../schema.graphql', import.meta.url), 'utf8');
const schema = loader.attach(createSchema<Context>({ typeDefs, resolvers }));

// GraphiQL is off because its page loads from a CDN.
export const yoga = createYoga({
  schema,
  context: createContext,
  graphiql: false,
  landingPage: false,
});
