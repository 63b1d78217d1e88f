import type { GraphQLNamedType, GraphQLType } from 'graphql';

/** graphql's `getNamedType`, less the checks that it makes on each call in development. */
export function namedType(type: GraphQLType): GraphQLNamedType {
  return 'ofType' in type ? namedType(type.ofType) : type;
}

/** Whether the executor calls a function of the type's on every row. */
export function hasIsTypeOf(type: GraphQLNamedType | undefined): boolean {
  return type !== undefined && 'isTypeOf' in type && Boolean(type.isTypeOf);
}

/** Those that the type implements or, if it is a union, that its member of this name does. */
export function interfacesOf(
  type: GraphQLNamedType | undefined,
  memberName: string,
): readonly GraphQLNamedType[] {
  if (type === undefined) return [];
  if ('getInterfaces' in type) return type.getInterfaces();
  const members = 'getTypes' in type ? type.getTypes() : [];
  return members.find(({ name }) => name === memberName)?.getInterfaces() ?? [];
}
