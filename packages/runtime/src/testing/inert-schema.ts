import {
  GraphQLInterfaceType,
  GraphQLList,
  GraphQLObjectType,
  GraphQLSchema,
  GraphQLUnionType,
  getNullableType,
  isInterfaceType,
  isIntrospectionType,
  isListType,
  isObjectType,
  isUnionType,
} from 'graphql';
import type { GraphQLFieldConfigMap, GraphQLNamedType, GraphQLOutputType } from 'graphql';

const copies = new WeakMap<GraphQLSchema, GraphQLSchema>();

/**
 * A copy of the schema with no `resolve`, `resolveType` or `isTypeOf`. Every field is nullable, so
 * that those left unanswered do not end the execution. Input types are shared, so variables are
 * coerced as the real schema does it.
 */
export function inertSchema(schema: GraphQLSchema): GraphQLSchema {
  const copy = copies.get(schema) ?? copySchema(schema);
  copies.set(schema, copy);
  return copy;
}

function copySchema(schema: GraphQLSchema): GraphQLSchema {
  const types = new Map<GraphQLNamedType, GraphQLNamedType>();
  const copyOf = <Type extends GraphQLNamedType>(type: Type): Type =>
    (types.get(type) ?? type) as Type;

  const nullable = (wrapped: GraphQLOutputType): GraphQLOutputType => {
    const type = getNullableType(wrapped);
    return isListType(type) ? new GraphQLList(nullable(type.ofType)) : copyOf(type);
  };
  const fieldsOf = (
    type: GraphQLObjectType | GraphQLInterfaceType,
  ): GraphQLFieldConfigMap<unknown, unknown> =>
    Object.fromEntries(
      Object.values(type.getFields()).map((field) => [field.name, { type: nullable(field.type) }]),
    );

  for (const type of Object.values(schema.getTypeMap())) {
    const { name } = type;
    if (isUnionType(type)) {
      types.set(type, new GraphQLUnionType({ name, types: () => type.getTypes().map(copyOf) }));
    } else if ((isObjectType(type) || isInterfaceType(type)) && !isIntrospectionType(type)) {
      const Type = isObjectType(type) ? GraphQLObjectType : GraphQLInterfaceType;
      const interfaces = (): GraphQLInterfaceType[] => type.getInterfaces().map(copyOf);
      types.set(type, new Type({ name, interfaces, fields: () => fieldsOf(type) }));
    }
  }

  const { query, mutation, subscription } = schema.toConfig();
  return new GraphQLSchema({
    query: query && copyOf(query),
    mutation: mutation && copyOf(mutation),
    subscription: subscription && copyOf(subscription),
    types: Object.values(schema.getTypeMap()).map(copyOf),
    assumeValid: true,
  });
}
