import type { GraphQLResolveInfo, GraphQLSchema } from 'graphql';
import { isGraphQL17 } from '../arguments/variables.js';
import { WeakSlot } from '../base/weak-slot.js';
import { factsOfSchema } from '../schema/type-facts.js';
import type { OperationCache } from './structure.js';

/**
 * A cache may hold one node per character of its operation, plus this many for other `@skip`
 * outcomes.
 */
const SPARE_BUDGET = 2000;
/** For an operation that was parsed without locations. */
const ASSUMED_LENGTH = 8000;
/** A list of alternatives is searched on every request, and so must stay short. */
const MAX_ALTERNATIVES = 32;

type CachesBySchema = WeakMap<GraphQLSchema, OperationCache>;

/**
 * A cache that is over its budget still serves running requests. The next request gets a new one.
 */
export function operationCacheOf(info: GraphQLResolveInfo): OperationCache {
  const { operation, schema } = info;
  let caches = WeakSlot.get(operation) as CachesBySchema | undefined;
  if (!caches) {
    caches = new WeakMap();
    WeakSlot.set(operation, caches);
  }
  let cache = caches.get(schema);
  if (!cache || cache.budget < 0) {
    refuseFragmentArguments(info);
    const budget = (operation.loc?.source.body.length ?? ASSUMED_LENGTH) + SPARE_BUDGET;
    cache = { schemaFacts: factsOfSchema(schema), levels: new Map(), budget };
    caches.set(schema, cache);
  }
  return cache;
}

/** The alternatives with a new one first, and without the oldest if there are too many. */
export function withAlternative<Item>(alternatives: readonly Item[], newest: Item): Item[] {
  return [newest].concat(alternatives.slice(0, MAX_ALTERNATIVES - 1));
}

/** Checks every fragment, because `info` does not record whether its own field is inside one. */
function refuseFragmentArguments({ fragments }: GraphQLResolveInfo): void {
  // graphql 16 parses such variables on request, but its executor ignores them.
  if (isGraphQL17 && Object.values(fragments).some((one) => one.variableDefinitions?.length)) {
    throw new Error('Fragment arguments are unsupported: use operation variables.');
  }
}
