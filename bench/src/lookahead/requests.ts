import { schema as published } from '@octokit/graphql-schema';
import { buildClientSchema, executeSync, extendSchema, parse, validate } from 'graphql';
import type { DocumentNode, GraphQLResolveInfo, IntrospectionQuery } from 'graphql';
import type { BenchQuery } from './queries.js';

// `rows` puts any root field beneath a list.
const schema = extendSchema(
  buildClientSchema(published.json as IntrospectionQuery, { assumeValid: true }),
  parse('extend type Query { rows: [Query!]! }'),
);
let requests = 0;

export function parseValid(query: BenchQuery): DocumentNode {
  const document = parse(query.source);
  const [error] = validate(schema, document);
  if (error) throw error;
  return document;
}

/** The query with its root field beneath `rows`. */
export function inRows(query: BenchQuery): BenchQuery {
  const source = query.source.replace(/\{(.*?)(?=\bfragment |$)/s, '{ rows { $1 } ');
  return { ...query, source };
}

/** Executes a new request, and returns the `info` that its root resolver received. */
export function nextInfo(query: BenchQuery, document: DocumentNode): GraphQLResolveInfo {
  return nextInfos(query, document, 0)[0];
}

/** Executes a new request, and returns the `info` that its resolver received for each row. */
export function nextInfos(
  query: BenchQuery,
  document: DocumentNode,
  rows: number,
): [GraphQLResolveInfo, ...GraphQLResolveInfo[]] {
  const received: GraphQLResolveInfo[] = [];
  const { errors } = executeSync({
    schema,
    document,
    variableValues: query.variables(requests++),
    fieldResolver: (_parent, _args, _context, info) =>
      info.fieldName === 'rows'
        ? Array.from({ length: rows }, () => ({}))
        : void received.push(info),
  });
  const [first, ...others] = received;
  if (!first) throw errors?.[0] ?? new Error(`No resolver ran for the ${query.name} query.`);
  return [first, ...others];
}
