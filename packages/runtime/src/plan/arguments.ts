import {
  getNamedType,
  isEnumType,
  isInputObjectType,
  isNonNullType,
  specifiedScalarTypes,
  valueFromAST,
} from 'graphql';
import type { FieldNode, GraphQLArgument, GraphQLType, ValueNode } from 'graphql';
import type { UntypedArgs } from '../types.js';
import { copierOf } from './copy-input.js';
import type { Copier } from './copy-input.js';
import { argumentValue, defaultValueOf } from './default-value.js';
import { isGraphQL17 } from './request.js';
import type { Request } from './request.js';

export interface FieldCall {
  /** Under an interface, these are an implementer's own. */
  readonly args: readonly GraphQLArgument[];
  /** The executor reads the arguments of the first. */
  readonly nodes: readonly FieldNode[];
  steps: readonly Step[] | undefined;
}

/** How to get one argument without coercing again what is the same for every request. */
interface Step {
  readonly definition: GraphQLArgument;
  readonly variable: string | undefined;
  /** The literal's value, or else the default. */
  readonly constant: Copier;
  /** Whether to ask the executor when neither gives a value: it has one, or the right error. */
  readonly needsValue: boolean;
}

export const NO_ARGS: UntypedArgs = /* @__PURE__ */ Object.freeze(/* @__PURE__ */ emptyArgs());

/** What the field's resolver will receive, as a new object that shares nothing mutable. */
export function readArguments(call: FieldCall, { inputs, variableValues }: Request): UntypedArgs {
  const node = call.nodes[0] as FieldNode;
  const args = emptyArgs();
  call.steps ??= planSteps(call.args, node);
  for (const { definition, variable, constant, needsValue } of call.steps) {
    let value;
    if (variable && Object.hasOwn(inputs, variable)) {
      value = inputs[variable];
      if (typeof value === 'object') value = copierOf(value, definition)();
    } else {
      value = constant();
    }
    if (needsValue)
      value ??= copierOf(argumentValue(definition, node, variableValues), definition)();
    if (value !== undefined) args[definition.name] = value;
  }
  return args;
}

function planSteps(definitions: readonly GraphQLArgument[], node: FieldNode): Step[] {
  const steps: Step[] = [];
  for (const definition of definitions) {
    const given = node.arguments?.find(({ name }) => name.value === definition.name)?.value;
    const variable = given?.kind === 'Variable' ? given.name.value : undefined;
    const literal = variable ? undefined : given;
    let constant;
    if (!literal) constant = defaultValueOf(definition);
    else if (isConstant(literal, definition.type)) {
      // The executor of graphql 16 makes this same call, once it has found the argument.
      constant = isGraphQL17
        ? argumentValue(definition, node)
        : valueFromAST(literal, definition.type);
    }
    const needsValue = literal ? constant === undefined : isNonNullType(definition.type);
    if (given || needsValue || constant !== undefined) {
      steps.push({ definition, variable, constant: copierOf(constant, definition), needsValue });
    }
  }
  return steps;
}

/** A literal with no variable in it, and no custom scalar, whose parser may read the clock. */
function isConstant(node: ValueNode, inputType: GraphQLType | undefined): boolean {
  const type = getNamedType(inputType);
  if (node.kind === 'ListValue' && node.values.length) {
    return node.values.every((item) => isConstant(item, type));
  }
  if (node.kind === 'ObjectValue' && isInputObjectType(type)) {
    return node.fields.every(({ name, value }) =>
      isConstant(value, type.getFields()[name.value]?.type),
    );
  }
  return (
    node.kind !== 'Variable' && (isEnumType(type) || specifiedScalarTypes.includes(type as never))
  );
}

/** With the prototype that the installed executor gives to `args`. */
function emptyArgs(): Record<string, unknown> {
  return (isGraphQL17 ? Object.create(null) : {}) as Record<string, unknown>;
}
