import type { GraphQLResolveInfo } from 'graphql';
import type { Variables } from '../arguments/variables.js';

/** All that the fields of a selection set depend on, besides its nodes and the schema. */
export interface RequestInputs {
  readonly fragments: GraphQLResolveInfo['fragments'];
  readonly variables: Variables;
}

/** One thing that was read from a request. Another request meets the guard if it reads the same. */
export interface Guard {
  readonly read: (inputs: RequestInputs) => unknown;
  readonly value: unknown;
}

/** What is being worked out for one request, and will serve every request that meets its guards. */
export interface GuardedWork {
  readonly inputs: RequestInputs;
  readonly guards: Guard[];
}

/**
 * Reads one thing from the request, and adds a guard for it. The guard keeps what `read` gives, so
 * that must be a boolean or a part of the document, and never a client's value.
 */
export function readGuarded<Value>(
  { inputs, guards }: GuardedWork,
  read: (inputs: RequestInputs) => Value,
): Value {
  const value = read(inputs);
  guards.push({ read, value });
  return value;
}

/** The first of the results whose guards the request meets. */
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
