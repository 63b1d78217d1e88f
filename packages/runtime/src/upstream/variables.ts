// Every argument travels as a variable, so that no value is ever part of the operation's text.
import * as graphql from 'graphql';
import type { FieldNode, GraphQLArgument, GraphQLInputType, GraphQLSchema } from 'graphql';
import { coerceArgument } from '../arguments/variables.js';
import type { Variables } from '../arguments/variables.js';
import { findNamed } from '../base/find-named.js';
import type { UntypedArgs } from '../types.js';

export class UpstreamVariables {
  readonly values: Record<string, unknown> = {};
  readonly #schema: GraphQLSchema;
  readonly #given: Variables;
  readonly #definitions: string[] = [];
  /** Two fields with one response key must have the same arguments, and so the same variables. */
  readonly #names = new Map<string, string>();

  constructor(schema: GraphQLSchema, given: Variables) {
    this.#schema = schema;
    this.#given = given;
  }

  definitions(): string {
    return inParentheses(this.#definitions);
  }

  /**
   * Only what the client gave is passed on, since each type of an interface may have its own default.
   * It throws the executor's error if an argument is invalid.
   */
  forwardArguments(definitions: readonly GraphQLArgument[], node: FieldNode): string {
    const given = definitions.flatMap((definition) => {
      const literal = findNamed(node.arguments, definition.name)?.value;
      const isAbsent =
        literal?.kind === graphql.Kind.VARIABLE &&
        !Object.hasOwn(this.#given.coerced, literal.name.value);
      if (!literal || isAbsent) return [];
      return { definition, literal, value: coerceArgument(definition, node, this.#given) };
    });
    const written = given.map(({ definition: { name, type }, literal, value }) => {
      // By its text, because a custom scalar's parser may give another value each time.
      const id = `${String(type)} ${graphql.print(withSortedFields(literal))}`;
      const variable = this.#names.get(id) ?? this.#define(String(type), toExternal(value, type));
      this.#names.set(id, variable);
      return `${name}: $${variable}`;
    });
    return inParentheses(written);
  }

  /** A type that is given as text need not be in the gateway's schema. */
  writeArguments(args: UntypedArgs, typeOf: (name: string) => GraphQLInputType | string): string {
    const written = Object.entries(args).flatMap(([name, value]) => {
      if (value === undefined) return [];
      const node = graphql.parseType(String(typeOf(name)));
      const type = graphql.typeFromAST(this.#schema, node) as GraphQLInputType | undefined;
      return `${name}: $${this.#define(graphql.print(node), type ? toExternal(value, type) : value)}`;
    });
    return inParentheses(written);
  }

  #define(type: string, value: unknown): string {
    const name = `v${this.#definitions.length}`;
    this.#definitions.push(`$${name}: ${type}`);
    this.values[name] = value;
    return name;
  }
}

/** Turns a value that a resolver would get back into what a client would send. */
function toExternal(value: unknown, inputType: GraphQLInputType): unknown {
  const type = graphql.getNullableType(inputType);
  if (value === null || value === undefined) return null;
  if (graphql.isListType(type)) {
    const items: unknown[] = Array.isArray(value) ? value : [value];
    return items.map((item) => toExternal(item, type.ofType));
  }
  if (!graphql.isInputObjectType(type)) return type.serialize(value);
  const given = value as UntypedArgs;
  const fields = Object.values(type.getFields()).filter(
    ({ name }) => Object.hasOwn(given, name) && given[name] !== undefined,
  );
  return Object.fromEntries(
    fields.map(({ name, type: own }) => [name, toExternal(given[name], own)]),
  );
}

function withSortedFields(node: graphql.ValueNode): graphql.ValueNode {
  if (node.kind === graphql.Kind.LIST)
    return { ...node, values: node.values.map(withSortedFields) };
  if (node.kind !== graphql.Kind.OBJECT) return node;
  const fields = node.fields.map((field) => ({ ...field, value: withSortedFields(field.value) }));
  return {
    ...node,
    fields: fields.sort((one, other) => (one.name.value < other.name.value ? -1 : 1)),
  };
}

function inParentheses(items: readonly string[]): string {
  return items.length ? `(${items.join(', ')})` : '';
}
