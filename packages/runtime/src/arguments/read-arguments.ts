import * as graphql from 'graphql';
import type { DirectiveNode, FieldNode, GraphQLArgument, GraphQLType, ValueNode } from 'graphql';
import { defaultValueOf } from '../schema/default-value.js';
import type { UntypedArgs } from '../types.js';
import { copierOf } from './copy-input.js';
import { coerceArgument, isGraphQL17 } from './variables.js';
import type { Variables } from './variables.js';

type NodeWithArguments = FieldNode | DirectiveNode;

/** Gives what the resolver will receive, as a new object that shares nothing mutable. */
export type ArgumentsReader = (variables: Variables) => UntypedArgs;

type ValueReader = (variables: Variables) => unknown;

export const NO_ARGS: UntypedArgs = Object.freeze(emptyArgs());

/** Coerces now what is the same for every request, and leaves the rest to the reader. */
export function argumentsReader(
  definitions: readonly GraphQLArgument[],
  node: NodeWithArguments,
): ArgumentsReader {
  const readers = definitions
    .filter((definition) => canArrive(definition, node))
    .map((definition) => ({ name: definition.name, read: valueReader(definition, node) }));
  return (variables) => {
    const args = emptyArgs();
    for (const { name, read } of readers) {
      const value = read(variables);
      if (value !== undefined) args[name] = value;
    }
    return args;
  };
}

/** What the query gives for an argument. */
export function valueGiven(node: NodeWithArguments, name: string): ValueNode | undefined {
  for (const argument of node.arguments ?? []) {
    if (argument.name.value === name) return argument.value;
  }
  return undefined;
}

/** A required argument that is missing counts too: the executor's error arrives in its place. */
function canArrive(definition: GraphQLArgument, node: NodeWithArguments): boolean {
  return (
    valueGiven(node, definition.name) !== undefined ||
    defaultValueOf(definition) !== undefined ||
    graphql.isNonNullType(definition.type)
  );
}

function valueReader(definition: GraphQLArgument, node: NodeWithArguments): ValueReader {
  const given = valueGiven(node, definition.name);
  if (!given || isConstant(given, definition.type)) {
    return copierOf(coerceArgument(definition, node), definition);
  }
  const variableName = given.kind === 'Variable' ? given.name.value : undefined;
  return (variables) => {
    const { coerced } = variables;
    const provided =
      variableName && Object.hasOwn(coerced, variableName) ? coerced[variableName] : undefined;
    // For a null or absent variable, the executor has the default or the right error.
    const value = provided ?? coerceArgument(definition, node, variables);
    return typeof value === 'object' ? copierOf(value, definition)() : value;
  };
}

/** With the prototype that the installed graphql gives to `args`. */
function emptyArgs(): Record<string, unknown> {
  return isGraphQL17 ? (Object.create(null) as Record<string, unknown>) : {};
}

/** A literal with no variable in it, and no custom scalar, whose parser may read the clock. */
function isConstant(node: ValueNode, inputType: GraphQLType | undefined): boolean {
  if (node.kind === 'Variable') return false;
  const type = graphql.getNamedType(inputType);
  if (node.kind === 'ListValue' && node.values.length > 0) {
    return node.values.every((item) => isConstant(item, type));
  }
  if (node.kind === 'ObjectValue' && graphql.isInputObjectType(type)) {
    const fields = type.getFields();
    return node.fields.every(({ name, value }) => isConstant(value, fields[name.value]?.type));
  }
  return graphql.isEnumType(type) || graphql.specifiedScalarTypes.some((scalar) => scalar === type);
}
