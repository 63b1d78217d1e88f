import { GraphQLSchema } from 'graphql';

/**
 * Throws if another copy of graphql built the schema. Our copy would recognize none of its types,
 * and graphql reports that itself only in development mode.
 */
export function checkOneGraphQL(schema: unknown): void {
  const isSchema = Object.prototype.toString.call(schema) === '[object GraphQLSchema]';
  if (!isSchema || schema instanceof GraphQLSchema) return;
  throw new Error(
    'graphql is loaded twice: the schema comes from another module or realm than the one that @graphql-selected/runtime imports. ' +
      'Run "npm ls graphql" or "yarn why graphql", and keep one version. ' +
      'If there is only one, it is loaded as both ESM and CommonJS: under Yarn PnP, set "nodeLinker: node-modules"; in a bundler or test runner, alias graphql to one file.',
  );
}
