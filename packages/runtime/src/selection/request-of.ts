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
  /** The latest answer, which the resolver of a list's next row asks for again. */
  latest: Answer | undefined;
  earlier: Map<Level, UntypedSelection> | undefined;
}

export interface Answer {
  readonly fieldNodes: GraphQLResolveInfo['fieldNodes'];
  readonly returnType: GraphQLResolveInfo['returnType'];
  readonly typeName: string | undefined;
  readonly level: Level;
  readonly selection: UntypedSelection;
}

/**
 * Executors make one `variableValues` object per request, so it stands for the request. Each event
 * of a subscription has its own root value, and counts as a request too.
 */
export function requestOf(info: GraphQLResolveInfo): RequestState {
  const variableValues = (info as GraphQLResolveInfo | undefined)?.variableValues;
  const known = variableValues && RequestSlot.read(variableValues);
  if (
    known &&
    known.fragments === info.fragments &&
    known.rootValue === info.rootValue &&
    known.cache.facts.schema === info.schema
  ) {
    return known;
  }
  assertResolveInfo(info);
  const request: RequestState = {
    fragments: info.fragments,
    variableValues: info.variableValues,
    variables: (isGraphQL17 ? variableValues?.['coerced'] : variableValues) as Request['variables'],
    cache: operationCache(info),
    rootValue: info.rootValue,
    latest: undefined,
    earlier: undefined,
  };
  RequestSlot.write(info.variableValues, request);
  return request;
}

function assertResolveInfo(info: Partial<GraphQLResolveInfo> | undefined): void {
  if (info?.fieldNodes?.length && info.schema && info.fragments && info.variableValues) return;
  throw new TypeError(
    info?.fieldName && !info.fieldNodes
      ? 'An info with no query AST, as AWS AppSync passes, is unsupported: use its selectionSetList.'
      : "Expected a GraphQLResolveInfo: pass the resolver's fourth parameter, as in (parent, args, context, info).",
  );
}

/**
 * A WeakMap from `variableValues` to its request, kept as a private field on the key: a base
 * constructor that returns an object gets the subclass's fields put on that object. It is as
 * invisible and as weak, and a real WeakMap's `set` would cost more than all else in a request.
 */
class RequestSlot extends (function (key: object) {
  return key;
} as unknown as new (key: object) => object) {
  #request: RequestState | undefined;

  static read(key: unknown): RequestState | undefined {
    return typeof key === 'object' && #request in (key as object)
      ? (key as RequestSlot).#request
      : undefined;
  }

  static write(key: object, request: RequestState): void {
    if (#request in key) key.#request = request;
    else if (Object.isExtensible(key)) new RequestSlot(key).#request = request;
  }
}
