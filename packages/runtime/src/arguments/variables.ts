import * as graphql from 'graphql';
import type { DirectiveNode, FieldNode, GraphQLArgument, GraphQLResolveInfo } from 'graphql';
import type { FieldDefinition } from '../schema/facts.js';

export const isGraphQL17: boolean = graphql.versionInfo.major > 16;

type Values = Readonly<Record<string, unknown>>;

/** A request's variables, in the form that graphql 17's executor has them. */
export interface Variables {
  /** Their values, by name. */
  readonly coerced: Values;
  /** The values before coercion, with their types. Only graphql 17's executor provides them. */
  readonly sources?: Readonly<Record<string, { signature?: { type?: unknown } } | undefined>>;
}

/**
 * The form of `variableValues` depends on the executor. graphql 17 passes `Variables`, while
 * graphql-jit on 17 and every executor on 16 pass only the coerced values.
 */
export function variablesOf({ variableValues, operation }: GraphQLResolveInfo): Variables {
  // A hand-made info may have no variables.
  const values = variableValues ?? {};
  const { sources } = values as Partial<Variables>;
  // A client can name its variables `coerced` and `sources`, but it cannot send a GraphQL type
  // object, so that is what identifies graphql 17's form.
  const firstName = operation.variableDefinitions?.[0]?.variable.name.value;
  const isWrapped = sources && (!firstName || graphql.isType(sources[firstName]?.signature?.type));
  return isWrapped ? (values as unknown as Variables) : { coerced: values };
}

/** One argument's value as the executor coerces it. Throws the executor's error if it is invalid. */
export function coerceArgument(
  argument: GraphQLArgument,
  node: FieldNode | DirectiveNode,
  variables?: Variables,
): unknown {
  const field = { args: [argument] } as unknown as FieldDefinition;
  const installedForm = isGraphQL17 && variables ? withSources(variables) : variables?.coerced;
  return Object.values(graphql.getArgumentValues(field, node, installedForm as Values))[0];
}

/** graphql 17 reads `sources` for a variable inside a custom scalar's literal. */
function withSources(variables: Variables): Variables {
  if (variables.sources) return variables;
  const signature = { type: new graphql.GraphQLScalarType({ name: 'Any' }) };
  const coerced = Object.create(null) as Record<string, unknown>;
  const sources = Object.create(null) as Record<string, object>;
  for (const [name, value] of Object.entries(variables.coerced)) {
    coerced[name] = value;
    sources[name] = { signature, value };
  }
  return { coerced, sources };
}
