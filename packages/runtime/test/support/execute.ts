import {
  executeSync,
  getNullableType,
  isAbstractType,
  isLeafType,
  isListType,
  parse,
  responsePathAsArray,
  validate,
} from 'graphql';
import type { DocumentNode, GraphQLOutputType, GraphQLResolveInfo, GraphQLSchema } from 'graphql';

export interface Received {
  info: GraphQLResolveInfo;
  args: Record<string, unknown>;
}

/**
 * Executes over data in which a list holds one result of each possible type. Gives what each
 * resolver received, by response path, such as `works.0.title`.
 */
export function execute(
  schema: GraphQLSchema,
  source: string | DocumentNode,
  variableValues?: Record<string, unknown>,
) {
  const received = new Map<string, Received>();
  const result = executeSync({
    schema,
    document: validDocument(schema, source),
    variableValues,
    fieldResolver: (_parent, args, _context, info) => {
      received.set(responsePathAsArray(info.path).join('.'), { info, args });
      return resultsOf(schema, info.returnType)[0];
    },
  });
  const at = (path: string) => {
    const found = received.get(path);
    if (!found) throw result.errors?.[0] ?? new Error(`No resolver ran at ${path}.`);
    return found;
  };
  return { ...result, at };
}

/** The first root resolver's `info`. Nothing beneath it is executed, so any size will do. */
export function rootInfo(
  schema: GraphQLSchema,
  source: string | DocumentNode,
  variableValues?: Record<string, unknown>,
) {
  let first: GraphQLResolveInfo | undefined;
  const { errors } = executeSync({
    schema,
    document: validDocument(schema, source),
    variableValues,
    fieldResolver: (_parent, _args, _context, info) => void (first ??= info),
  });
  if (!first) throw errors?.[0];
  return first;
}

/** As on a server, a document is validated when it is parsed, and not again. */
export function validDocument(schema: GraphQLSchema, source: string | DocumentNode) {
  if (typeof source !== 'string') return source;
  const document = parse(source);
  const [error] = validate(schema, document);
  if (error) throw error;
  return document;
}

function resultsOf(schema: GraphQLSchema, wrapped: GraphQLOutputType): unknown[] {
  const type = getNullableType(wrapped);
  if (isLeafType(type)) return [null];
  if (isListType(type)) return [resultsOf(schema, type.ofType)];
  const types = isAbstractType(type) ? schema.getPossibleTypes(type) : [type];
  return types.map(({ name }) => ({ __typename: name }));
}
