import * as graphql from 'graphql';
import type {
  DirectiveNode,
  FieldNode,
  GraphQLArgument,
  GraphQLScalarType,
  GraphQLType,
  ValueNode,
} from 'graphql';
import { findNamed } from '../base/find-named.js';
import { defaultValueOf } from '../schema/default-value.js';
import type { UntypedArgs } from '../types.js';
import { copierOf } from './copy-input.js';
import { coerceArgument, isGraphQL17 } from './variables.js';
import type { Variables } from './variables.js';

type NodeWithArguments = FieldNode | DirectiveNode;

/**
 * Returns the arguments that the resolver will receive, as a new object that shares nothing
 * mutable.
 */
export type ArgumentsReader = (variables: Variables) => UntypedArgs;

type ValueReader = (variables: Variables) => unknown;

export const NO_ARGS: UntypedArgs = Object.freeze(emptyArgs());

/** Coerces the constant arguments once. The reader coerces the others for each request. */
export function argumentsReader(
  definitions: readonly GraphQLArgument[],
  node: NodeWithArguments,
): ArgumentsReader {
  const readers: { name: string; read: ValueReader }[] = [];
  for (const definition of definitions) {
    const read = valueReader(definition, node);
    if (read) readers.push({ name: definition.name, read });
  }
  return (variables) => {
    const args = emptyArgs();
    for (const { name, read } of readers) {
      const value = read(variables);
      if (value !== undefined) args[name] = value;
    }
    return args;
  };
}

/** Returns `undefined` for an optional argument that is omitted and has no default. */
function valueReader(
  definition: GraphQLArgument,
  node: NodeWithArguments,
): ValueReader | undefined {
  const given = findNamed(node.arguments, definition.name)?.value;
  const constant = given ? constantOf(given, definition, node) : defaultValueOf(definition);
  if (constant !== undefined) return copierOf(constant, definition);
  // A missing required argument still needs a reader, which throws the executor's error.
  if (!given && !graphql.isNonNullType(definition.type)) return undefined;
  return perRequestReader(definition, node, given);
}

/** The value of a valid literal that is the same for every request. */
function constantOf(
  given: ValueNode,
  definition: GraphQLArgument,
  node: NodeWithArguments,
): unknown {
  if (!isConstant(given, definition.type)) return undefined;
  // graphql 16's executor calls `valueFromAST` too. On 17 it would miss the defaults of input fields.
  return isGraphQL17
    ? coerceArgument(definition, node)
    : graphql.valueFromAST(given, definition.type);
}

function perRequestReader(
  definition: GraphQLArgument,
  node: NodeWithArguments,
  given: ValueNode | undefined,
): ValueReader {
  const variableName = given?.kind === graphql.Kind.VARIABLE ? given.name.value : undefined;
  return (variables) => {
    const { coerced } = variables;
    const provided =
      variableName && Object.hasOwn(coerced, variableName) ? coerced[variableName] : undefined;
    // For a null or absent variable, graphql applies the default or throws the executor's error.
    const value = provided ?? coerceArgument(definition, node, variables);
    return typeof value === 'object' ? copierOf(value, definition)() : value;
  };
}

/** An empty object with the prototype that the installed graphql version uses for `args`. */
function emptyArgs(): Record<string, unknown> {
  return isGraphQL17 ? (Object.create(null) as Record<string, unknown>) : {};
}

/** Whether the literal has no variable and no custom scalar, whose parser may read the clock. */
function isConstant(node: ValueNode, inputType: GraphQLType | undefined): boolean {
  if (node.kind === graphql.Kind.VARIABLE) return false;
  const type = graphql.getNamedType(inputType);
  if (node.kind === graphql.Kind.LIST && node.values.length > 0) {
    return node.values.every((item) => isConstant(item, type));
  }
  if (node.kind === graphql.Kind.OBJECT && graphql.isInputObjectType(type)) {
    const fields = type.getFields();
    return node.fields.every(({ name, value }) => isConstant(value, fields[name.value]?.type));
  }
  return (
    graphql.isEnumType(type) || graphql.specifiedScalarTypes.includes(type as GraphQLScalarType)
  );
}
