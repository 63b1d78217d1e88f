import type { GraphQLNamedType, GraphQLType } from 'graphql';

/** graphql's `getNamedType`, less the checks that it makes on each call in development. */
export function namedType(type: GraphQLType): GraphQLNamedType {
  return 'ofType' in type ? namedType(type.ofType) : type;
}

export function hasIsTypeOf(type: GraphQLNamedType): boolean {
  return 'isTypeOf' in type && Boolean(type.isTypeOf);
}
