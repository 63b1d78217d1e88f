import * as graphql from 'graphql';
import type {
  FieldNode,
  GraphQLArgument,
  GraphQLType,
  ListValueNode,
  ObjectValueNode,
  ValueNode,
  VariableNode,
} from 'graphql';
import type { UntypedArgs } from '../types.js';
import { copierOf } from './copy-input.js';
import type { Copier } from './copy-input.js';
import { argumentValue, defaultValueOf } from './default-value.js';
import { listOf } from './list-of.js';
import { isGraphQL17 } from './request.js';
import type { Request } from './request.js';
import type { FieldFacts } from './schema-facts.js';

export interface FieldCall {
  readonly facts: FieldFacts;
  /** Of several merged nodes, the executor reads the arguments of the first. */
  readonly node: FieldNode;
  steps: readonly Step[] | undefined;
}

/** Only a variable has a name, only a list values, and only an object fields. */
type AnyValueNode = ValueNode &
  Partial<
    Pick<VariableNode, 'name'> & Pick<ListValueNode, 'values'> & Pick<ObjectValueNode, 'fields'>
  >;

/** How to get one argument without coercing again what is the same for every request. */
interface Step {
  readonly argument: GraphQLArgument;
  readonly variable: string | undefined;
  /** The literal's value, or else the default. */
  readonly constant: unknown;
  /** Stands in for `constant` where that is an object. */
  readonly copy: Copier | false;
  /** Whether to ask the executor when neither gives a value: it has one, or the right error. */
  readonly needsValue: boolean;
}

/**
 * Makes what `{}` makes, with a hidden class of its own. To add a key, V8 searches all that were
 * ever added to that class, and the class of `{}` serves the whole process.
 */
const PlainObject = function () {} as unknown as new () => object;
PlainObject.prototype = Object.prototype;

/** With the prototype that the installed executor gives to `args`. */
function emptyArgs(): Record<string, unknown> {
  return (isGraphQL17 ? Object.create(null) : new PlainObject()) as Record<string, unknown>;
}

export const NO_ARGS: UntypedArgs = /* @__PURE__ */ Object.freeze(/* @__PURE__ */ emptyArgs());

/** What the field's resolver will receive, as a new object that shares nothing mutable. */
export function readArguments(call: FieldCall, { inputs, variableValues }: Request): UntypedArgs {
  const { node } = call;
  const args = emptyArgs();
  call.steps ??= planSteps(call.facts.args, node);
  for (const { argument, variable, constant, copy, needsValue } of call.steps) {
    let value;
    if (variable && Object.hasOwn(inputs, variable)) {
      value = inputs[variable];
      if (typeof value === 'object') value = copierOf(value, argument)();
    } else {
      value = copy ? copy() : constant;
    }
    if (needsValue) value ??= copierOf(argumentValue(argument, node, variableValues), argument)();
    if (value !== undefined) args[argument.name] = value;
  }
  return args;
}

function planSteps(declared: readonly GraphQLArgument[], node: FieldNode): Step[] {
  const steps = listOf<Step>();
  for (const argument of declared) {
    let given: AnyValueNode | undefined;
    for (const { name, value } of node.arguments ?? []) {
      if (name.value === argument.name) given = value;
    }
    const variable = given?.name?.value;
    const literal = !variable && given;
    let constant;
    if (!literal) constant = defaultValueOf(argument);
    else if (isConstant(literal, argument.type)) {
      // The executor of graphql 16 makes this same call, once it has found the argument.
      constant = isGraphQL17
        ? argumentValue(argument, node)
        : graphql.valueFromAST(literal, argument.type);
    }
    const needsValue = literal ? constant === undefined : graphql.isNonNullType(argument.type);
    if (given || needsValue || constant !== undefined) {
      steps.push({
        argument,
        variable,
        constant,
        copy: typeof constant === 'object' && copierOf(constant, argument),
        needsValue,
      });
    }
  }
  return steps;
}

/** A literal with no variable in it, and no custom scalar, whose parser may read the clock. */
function isConstant(node: AnyValueNode, inputType: GraphQLType | undefined): boolean {
  const type = graphql.getNamedType(inputType);
  const { values, fields } = node;
  if (values?.length) return values.every((item) => isConstant(item, type));
  if (fields && graphql.isInputObjectType(type)) {
    return fields.every(({ name, value }) => isConstant(value, type.getFields()[name.value]?.type));
  }
  return (
    !node.name && (graphql.isEnumType(type) || graphql.specifiedScalarTypes.includes(type as never))
  );
}
