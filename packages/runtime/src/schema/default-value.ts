import * as graphql from 'graphql';
import type { FieldNode, GraphQLArgument, GraphQLField, GraphQLInputField } from 'graphql';

export type InputDefinition = GraphQLArgument | GraphQLInputField;

/** graphql 17 keeps a default uncoerced, in `default`; its executor knows how to read both forms. */
export function defaultValueOf(input: InputDefinition & { default?: unknown }): unknown {
  if (!input.default) return input.defaultValue;
  const field = { args: [input] } as unknown as GraphQLField<unknown, unknown>;
  return graphql.getArgumentValues(field, {} as FieldNode)[input.name];
}
