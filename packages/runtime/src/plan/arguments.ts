import {
  getArgumentValues,
  getNamedType,
  isEnumType,
  isInputObjectType,
  isNonNullType,
  specifiedScalarTypes,
} from 'graphql';
import type { FieldNode, GraphQLArgument, GraphQLType, ValueNode } from 'graphql';
import type { UntypedArgs } from '../types.js';
import { copyInput } from './copy-input.js';
import { argumentValue, defaultValueOf } from './default-value.js';
import type { PlannedField } from './plan-level.js';
import { isGraphQL17 } from './request.js';
import type { Request } from './request.js';

/** How to get one argument without coercing what is the same for every request. */
export interface ArgumentStep {
  readonly definition: GraphQLArgument;
  readonly variable: string | undefined;
  /** A literal that holds a variable or a custom scalar, whose `parseLiteral` may read the clock. */
  readonly isDynamic: boolean;
  /** The literal's value, or else the default. */
  readonly constant: unknown;
  readonly isNonNull: boolean;
}

const NO_ARGS: UntypedArgs = /* @__PURE__ */ Object.freeze(/* @__PURE__ */ emptyArgs());

/** What the field's resolver will receive, as a new object that shares nothing mutable. */
export function readArguments(field: PlannedField, request: Request | undefined): UntypedArgs {
  const { implementation, nodes } = field;
  if (!request || !implementation.args.length) return NO_ARGS;
  const node = nodes[0] as FieldNode;
  // Steps pay off only for a document that comes back, so the first reading goes without.
  if (field.argumentSteps === null) field.argumentSteps = planArguments(implementation.args, node);
  const planned = field.argumentSteps && followSteps(field.argumentSteps, node, request);
  if (planned) return planned;

  const args = getArgumentValues(implementation, node, request.variableValues);
  for (const definition of implementation.args) {
    const { name } = definition;
    if (typeof args[name] === 'object') args[name] = copyInput(args[name], definition);
  }
  // Only now is it known that the literals are valid.
  field.argumentSteps ??= null;
  return args;
}

/** Returns `undefined` where the executor would object, so that it can give its own error. */
function followSteps(
  steps: readonly ArgumentStep[],
  node: FieldNode,
  { variables, variableValues }: Request,
): UntypedArgs | undefined {
  const args = emptyArgs();
  for (const { definition, variable, isDynamic, constant, isNonNull } of steps) {
    let value = constant;
    if (isDynamic) value = argumentValue(definition, node, variableValues);
    else if (variable && Object.hasOwn(variables, variable)) {
      value = variables[variable];
      if (value === undefined) return undefined;
    }
    if (isNonNull && value == null) return undefined;
    if (value !== undefined) {
      args[definition.name] = typeof value === 'object' ? copyInput(value, definition) : value;
    }
  }
  return args;
}

function planArguments(definitions: readonly GraphQLArgument[], node: FieldNode): ArgumentStep[] {
  return definitions.flatMap((definition) => {
    const given = node.arguments?.find(({ name }) => name.value === definition.name)?.value;
    const variable = given?.kind === 'Variable' ? given.name.value : undefined;
    const isLiteral = !!given && !variable;
    const isDynamic = isLiteral && !isConstant(given, definition.type);
    const constant =
      isLiteral && !isDynamic ? argumentValue(definition, node) : defaultValueOf(definition);
    const isNonNull = isNonNullType(definition.type);
    return given || constant !== undefined
      ? { definition, variable, isDynamic, constant, isNonNull }
      : [];
  });
}

function isConstant(node: ValueNode, inputType: GraphQLType | undefined): boolean {
  const type = getNamedType(inputType);
  const isObject = isInputObjectType(type);
  if (!isObject && !isEnumType(type) && !specifiedScalarTypes.some((scalar) => scalar === type)) {
    return false;
  }
  if (node.kind === 'ListValue') return node.values.every((item) => isConstant(item, type));
  if (isObject && node.kind === 'ObjectValue') {
    const fields = type.getFields();
    return node.fields.every(({ name, value }) => isConstant(value, fields[name.value]?.type));
  }
  return node.kind !== 'Variable';
}

/** With the prototype that the installed executor gives to `args`. */
function emptyArgs(): Record<string, unknown> {
  return (isGraphQL17 ? Object.create(null) : {}) as Record<string, unknown>;
}
