import type { GraphQLResolveInfo } from 'graphql';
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
  const { fragments, variableValues, rootValue, schema } = info;
  const slot: { request?: RequestState } = WeakSlot.of(variableValues);
  const { request } = slot;
  if (
    request?.fragments === fragments &&
    request.rootValue === rootValue &&
    request.cache.facts.schema === schema
  ) {
    return request;
  }
  return (slot.request = {
    fragments,
    variableValues,
    rootValue,
    inputs: (isGraphQL17 ? variableValues['coerced'] : variableValues) as Request['inputs'],
    cache: operationCache(info),
    selectionsBySlot: [],
  });
}
