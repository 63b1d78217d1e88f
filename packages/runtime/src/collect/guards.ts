import type { GraphQLResolveInfo } from 'graphql';
import type { Variables } from '../arguments/variables.js';

/** All that the fields of a selection set depend on, besides its nodes and the schema. */
export interface RequestInputs {
  readonly fragments: GraphQLResolveInfo['fragments'];
  readonly variables: Variables;
}

/**
 * A value that was read from a request. Another request passes the guard if it has the same value.
 */
export interface Guard {
  readonly read: (inputs: RequestInputs) => unknown;
  readonly value: unknown;
}

/**
 * A computation for one request, whose result is reused for every request that passes its guards.
 */
export interface GuardedWork {
  readonly inputs: RequestInputs;
  readonly guards: Guard[];
}

/**
 * Reads a value from the request, and adds a guard for it. The guard is cached with the value, so
 * `read` must return a boolean or a part of the document, and never a client's data.
 */
export function readGuarded<Value>(
  { inputs, guards }: GuardedWork,
  read: (inputs: RequestInputs) => Value,
): Value {
  const value = read(inputs);
  guards.push({ read, value });
  return value;
}

/** The first result whose guards the request passes. */
export function findValid<Result extends { readonly guards: readonly Guard[] }>(
  results: readonly Result[],
  inputs: RequestInputs,
): Result | undefined {
  for (const result of results) {
    if (guardsHold(result.guards, inputs)) return result;
  }
  return undefined;
}

function guardsHold(guards: readonly Guard[], inputs: RequestInputs): boolean {
  for (const { read, value } of guards) {
    if (read(inputs) !== value) return false;
  }
  return true;
}
