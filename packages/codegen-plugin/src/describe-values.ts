import {
  isListType,
  isNonNullType,
  type GraphQLArgument,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLInputType,
  type GraphQLObjectType,
} from 'graphql';
import type { Documented, ValueModel, ValueType } from './model.js';

interface SchemaElement {
  readonly name: string;
  readonly description?: string | null | undefined;
  readonly deprecationReason?: string | null | undefined;
}

/**
 * Spread the result last in an object literal: V8 uses far more memory if the spread comes first.
 */
export function describeDocs({ name, description, deprecationReason }: SchemaElement): Documented {
  return {
    name,
    description: description ?? undefined,
    deprecationReason: deprecationReason ?? undefined,
  };
}

/** Describes an argument or input field as a resolver receives it, after defaults are applied. */
export function describeValue(value: GraphQLArgument | GraphQLInputField): ValueModel {
  // graphql 17 keeps a default from SDL in `default`.
  const hasDefault =
    value.defaultValue !== undefined || ('default' in value && value.default !== undefined);
  return {
    types: [describeType(value.type)],
    alwaysArrives: hasDefault || isNonNullType(value.type),
    hasDefault,
    directives: directiveNames(value),
    ...describeDocs(value),
  };
}

/**
 * The arguments of an interface's field. The executor coerces them by the implementer's definition,
 * which may add optional arguments, and add or drop defaults.
 */
export function describeSharedArgs(
  field: GraphQLField<unknown, unknown>,
  implementers: readonly GraphQLObjectType[],
): ValueModel[] {
  const versions = new Map<string, GraphQLArgument[]>(field.args.map(({ name }) => [name, []]));
  for (const implementer of implementers) {
    // Codegen does not validate schemas, so the field may be missing.
    for (const arg of (implementer.getFields()[field.name] ?? field).args) {
      const known = versions.get(arg.name);
      if (known) known.push(arg);
      else versions.set(arg.name, [arg]);
    }
  }

  return [...versions].flatMap(([name, args]) => {
    const declared = field.args.find((arg) => arg.name === name) ?? args[0];
    if (!declared) return [];
    const types = new Map([declared, ...args].map(({ type }) => [String(type), type]));
    return {
      ...describeValue(declared),
      types: [...types.values()].map(describeType),
      alwaysArrives:
        args.length === implementers.length &&
        args.every((arg) => describeValue(arg).alwaysArrives),
    };
  });
}

/** A schema built in code keeps its directives in `extensions`. */
function directiveNames({ astNode, extensions }: GraphQLArgument | GraphQLInputField): string[] {
  return [
    ...Object.keys(extensions.directives ?? {}),
    ...(astNode?.directives ?? []).map(({ name }) => name.value),
  ].filter((name) => name !== 'deprecated');
}

function describeType(type: GraphQLInputType): ValueType {
  const nullable = !isNonNullType(type);
  const inner = isNonNullType(type) ? type.ofType : type;
  return isListType(inner)
    ? { nullable, item: describeType(inner.ofType) }
    : { nullable, name: inner.name };
}
