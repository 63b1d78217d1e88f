import Module, { createRequire } from 'node:module';
import * as graphql from 'graphql';
import type { DocumentNode, GraphQLSchema } from 'graphql';

const loader = Module as unknown as { _load(name: string, ...rest: unknown[]): unknown };
const load = loader._load;

// graphql-jit is CommonJS, where the test runner's alias for graphql 17 does not reach.
loader._load = (name, ...rest) =>
  /^graphql(\/(error|utilities)\/index\.js)?$/.test(name)
    ? graphql
    : load.call(loader, name, ...rest);
const { compileQuery, isCompiledQuery }: typeof import('graphql-jit') = createRequire(
  import.meta.url,
)('graphql-jit');
loader._load = load;

export function compiled(schema: GraphQLSchema, document: DocumentNode) {
  const result = compileQuery(schema, document);
  if (!isCompiledQuery(result)) throw result.errors![0];
  return result;
}
