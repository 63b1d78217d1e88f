import { readFileSync } from 'node:fs';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { graphql, parse } from 'graphql';

const typeDefs = parse(readFileSync(new URL('schema.graphql', import.meta.url), 'utf8'));

export function subgraphWith(resolvers: object) {
  return buildSubgraphSchema({ typeDefs, resolvers: { ...resolvers } });
}

/** The request that a router sends for references such as `User 1`. */
export function entitiesRequest(references: string[], fields = '... on User { id }') {
  const representations = references.map((reference) => {
    const [__typename, id] = reference.split(' ');
    return { __typename, id };
  });
  return {
    query: `query ($representations: [_Any!]!) { _entities(representations: $representations) { ${fields} } }`,
    variables: { representations },
  };
}

export function resolveEntities(resolvers: object, references: string[], fields?: string) {
  const { query, variables } = entitiesRequest(references, fields);
  return graphql({ schema: subgraphWith(resolvers), source: query, variableValues: variables });
}
