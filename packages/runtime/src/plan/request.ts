import * as graphql from 'graphql';
import type { FragmentDefinitionNode, GraphQLResolveInfo } from 'graphql';
import type { UntypedSelection } from '../types.js';

export const isGraphQL17: boolean = /* @__PURE__ */ (() => graphql.versionInfo.major > 16)();

/** One execution: all that a plan may depend on besides its nodes and the schema. */
export interface Request {
  readonly fragments: GraphQLResolveInfo['fragments'];
  /** In the form that the installed graphql gives and takes. */
  readonly variableValues: GraphQLResolveInfo['variableValues'];
  /** The variables as coerced, by name. */
  readonly inputs: Readonly<Record<string, unknown>>;
  /** What its resolvers have asked for so far, by the level's `slot`. */
  readonly selectionsBySlot: (UntypedSelection | undefined)[];
}

/**
 * One thing that a plan took from its request: whether a variable was `true` or `false`, or which
 * definition a fragment name had.
 */
export interface Guard {
  readonly name: string;
  readonly value: boolean | FragmentDefinitionNode | undefined;
  readonly matched: boolean;
  readonly older: Guard | undefined;
}

/** What serves every request that meets its guards. */
export interface Guarded {
  /** The latest, which leads to the others. */
  guard: Guard | undefined;
}

export function guardsHold({ guard }: Guarded, request: Request): boolean {
  for (; guard; guard = guard.older) {
    const values = typeof guard.value === 'boolean' ? request.inputs : request.fragments;
    if ((values[guard.name] === guard.value) !== guard.matched) return false;
  }
  return true;
}
