import type { GraphQLResolveInfo } from 'graphql';
import type { Variables } from '../arguments/variables.js';

/** All that the fields of a selection set depend on, besides its nodes and the schema. */
export interface RequestInputs {
  readonly fragments: GraphQLResolveInfo['fragments'];
  readonly variables: Variables;
}

/** Whether another request agrees in one thing that was read from an earlier one. */
export type Guard = (inputs: RequestInputs) => boolean;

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
  guards.push((other) => read(other) === value);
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
  for (const guard of guards) {
    if (!guard(inputs)) return false;
  }
  return true;
}
