import { readFileSync } from 'node:fs';
import { checkProjector } from '@graphql-selected/load';
import { createSchema, createYoga } from 'graphql-yoga';
import { project } from './project.js';
import { resolvers } from './resolvers.js';

const typeDefs = readFileSync(new URL('../schema.graphql', import.meta.url), 'utf8');
const schema = createSchema({ typeDefs, resolvers });

// A new field that needs a declaration or a resolver fails here, and not in a client's request.
checkProjector(project, schema);

// GraphiQL is off because its page loads from a CDN.
export const yoga = createYoga({ schema, graphiql: false, landingPage: false });
