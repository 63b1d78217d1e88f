import type { GraphQLResolveInfo } from 'graphql';
import { listOf } from '../plan/list-of.js';
import { operationCache } from '../plan/operation-cache.js';
import type { OperationCache } from '../plan/operation-cache.js';
import { isGraphQL17 } from '../plan/request.js';
import type { Request } from '../plan/request.js';
import { WeakSlot } from '../plan/weak-slot.js';

export interface RequestState extends Request {
  readonly cache: OperationCache;
  readonly rootValue: unknown;
}

/**
 * Executors make one `variableValues` object per request, so it stands for the request. Each event
 * of a subscription has its own root value, and counts as a request too.
 */
export function requestOf(info: GraphQLResolveInfo): RequestState {
  if (!(info as Partial<GraphQLResolveInfo> | undefined)?.fieldNodes) {
    throw new TypeError(
      (info as Partial<GraphQLResolveInfo> | undefined)?.fieldName
        ? 'An info with no AST, as AWS AppSync passes, is unsupported: use its selectionSetList.'
        : "Expected a GraphQLResolveInfo: pass info, the resolver's fourth argument.",
    );
  }
  // A hand-made info may have no variables.
  const { fragments, variableValues = {}, rootValue, schema } = info;
  const request = WeakSlot.get(variableValues) as RequestState | undefined;
  if (
    request?.fragments === fragments &&
    request.rootValue === rootValue &&
    request.cache.facts.schema === schema
  ) {
    return request;
  }
  return WeakSlot.set<RequestState>(variableValues, {
    fragments,
    variableValues,
    rootValue,
    inputs: (isGraphQL17 ? variableValues['coerced'] : variableValues) as Request['inputs'],
    cache: operationCache(info),
    // With room for the first, which is often the only one.
    selectionsBySlot: listOf(undefined),
  });
}
