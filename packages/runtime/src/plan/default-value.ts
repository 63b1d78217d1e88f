import * as graphql from 'graphql';
import type { FieldNode, GraphQLArgument, GraphQLField, GraphQLInputField } from 'graphql';

export type InputDefinition = GraphQLArgument | GraphQLInputField;

/** One argument's value as the executor coerces it. */
export function argumentValue(
  input: InputDefinition,
  node: Pick<FieldNode, 'arguments'>,
  variableValues?: Readonly<Record<string, unknown>>,
): unknown {
  const field = { args: [input] } as unknown as GraphQLField<unknown, unknown>;
  const values = graphql.getArgumentValues(field, node as FieldNode, variableValues);
  return Object.values(values)[0];
}

/** graphql 17 keeps a default uncoerced, in `default`; its executor knows how to read both forms. */
export function defaultValueOf(input: InputDefinition & { default?: unknown }): unknown {
  return input.default ? argumentValue(input, {}) : input.defaultValue;
}
