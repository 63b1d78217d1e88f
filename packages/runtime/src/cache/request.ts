import type { GraphQLResolveInfo } from 'graphql';
import { variablesOf } from '../arguments/variables.js';
import { requestKey } from '../base/request-key.js';
import { WeakSlot } from '../base/weak-slot.js';
import type { RequestInputs } from '../collect/guards.js';
import type { UntypedSelection } from '../types.js';
import { operationCacheOf } from './operation-cache.js';
import type { Level, OperationCache } from './structure.js';

/** One execution of an operation. Each event of a subscription is a separate request. */
export interface Request extends RequestInputs {
  /** The selections built so far, so that all the rows of a list share one. */
  readonly selections: Map<Level, UntypedSelection>;
}

export interface RunningRequest extends Request {
  readonly cache: OperationCache;
  readonly rootValue: unknown;
}

/** The request that `info` belongs to. It lives no longer than the executor's own objects. */
export function requestOf(info: GraphQLResolveInfo): RunningRequest {
  const { fragments, rootValue, schema } = info;
  const owner = requestKey(info);
  const known = WeakSlot.get(owner) as RunningRequest | undefined;
  // Middleware may copy an `info` and replace its other parts while keeping its variables.
  if (
    known?.fragments === fragments &&
    known.rootValue === rootValue &&
    known.cache.schemaFacts.schema === schema
  ) {
    return known;
  }
  const cache = operationCacheOf(info);
  const request: RunningRequest = {
    fragments,
    variables: variablesOf(info),
    selections: new Map(),
    cache,
    rootValue,
  };
  WeakSlot.set(owner, request);
  return request;
}
