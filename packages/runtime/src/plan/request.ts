import { versionInfo } from 'graphql';
import type { FragmentDefinitionNode, GraphQLResolveInfo } from 'graphql';
import type { UntypedSelection } from '../types.js';

export const isGraphQL17: boolean = /* @__PURE__ */ (() => versionInfo.major > 16)();

/** One execution: all that a plan may depend on besides its nodes and the schema. */
export interface Request {
  readonly fragments: GraphQLResolveInfo['fragments'];
  /** In the form that the installed graphql gives and takes. */
  readonly variableValues: GraphQLResolveInfo['variableValues'];
  /** The variables as coerced, by name. */
  readonly inputs: Readonly<Record<string, unknown>>;
  /** What its resolvers have asked for so far. */
  readonly selectionsByLevel: Map<object, UntypedSelection>;
}

/**
 * One thing that a plan took from its request: whether a variable was `true` or `false`, or which
 * definition a fragment name had. The plan serves every request for which its guards hold.
 */
export interface Guard {
  readonly name: string;
  readonly value: boolean | FragmentDefinitionNode | undefined;
  readonly matched: boolean;
}

export function guardsHold(guards: readonly Guard[], request: Request): boolean {
  return guards.every(({ name, value, matched }) => {
    const values = typeof value === 'boolean' ? request.inputs : request.fragments;
    return (values[name] === value) === matched;
  });
}
