import type { GraphQLResolveInfo } from 'graphql';
import type { Level } from '../plan/level.js';
import { operationCache } from '../plan/operation-cache.js';
import type { OperationCache } from '../plan/operation-cache.js';
import { isGraphQL17 } from '../plan/request.js';
import type { Request } from '../plan/request.js';
import type { UntypedSelection } from '../types.js';

/** A request, with the selections that its resolvers have asked for. */
export interface RequestState extends Request {
  readonly cache: OperationCache;
  readonly rootValue: unknown;
  readonly selections: Map<Level, UntypedSelection>;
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
  const slot = RequestSlot.of(variableValues);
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
    variables: (isGraphQL17 ? variableValues['coerced'] : variableValues) as Request['variables'],
    cache: operationCache(info),
    selections: new Map(),
  });
}

/**
 * A WeakMap from `variableValues` to its request, kept as a private field on the key: a base
 * constructor that returns an object gets the subclass's fields put on that object. It is as
 * invisible and as weak, and a real WeakMap's `set` would cost more than all else in a request.
 */
class RequestSlot extends (function (key: object) {
  return key;
} as unknown as new (key: object) => object) {
  readonly #slot: { request?: RequestState } = {};

  static of(key: object): { request?: RequestState } {
    if (#slot in key) return key.#slot;
    return Object.isExtensible(key) ? new RequestSlot(key).#slot : {};
  }
}
