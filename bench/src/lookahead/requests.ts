import { schema as published } from '@octokit/graphql-schema';
import { buildClientSchema, executeSync, parse, validate } from 'graphql';
import type { DocumentNode, GraphQLResolveInfo, IntrospectionQuery } from 'graphql';
import type { BenchQuery } from './queries.js';

const schema = buildClientSchema(published.json as IntrospectionQuery, { assumeValid: true });
let requests = 0;

export function parseValid(query: BenchQuery): DocumentNode {
  const document = parse(query.source);
  const [error] = validate(schema, document);
  if (error) throw error;
  return document;
}

/** Executes a new request, and returns the `info` that its root resolver received. */
export function nextInfo(query: BenchQuery, document: DocumentNode): GraphQLResolveInfo {
  let received: GraphQLResolveInfo | undefined;
  const { errors } = executeSync({
    schema,
    document,
    variableValues: query.variables(requests++),
    fieldResolver: (_parent, _args, _context, info) => void (received = info),
  });
  if (!received) throw errors?.[0] ?? new Error(`No resolver ran for the ${query.name} query.`);
  return received;
}
