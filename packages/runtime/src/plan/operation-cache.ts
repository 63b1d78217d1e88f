import type { FieldNode, GraphQLResolveInfo, GraphQLSchema } from 'graphql';
import type { Level } from './level.js';
import { isGraphQL17 } from './request.js';
import { schemaFacts } from './schema-facts.js';
import type { SchemaFacts } from './schema-facts.js';
import { WeakSlot } from './weak-slot.js';

/**
 * Every plan made for one operation under one schema.
 *
 * The cache key, in full. Servers keep parsed documents, so a node's identity lasts across
 * requests, but a node alone does not decide an answer. Each of these does its part:
 *
 * - the operation and the schema choose this cache, which lives no longer than either;
 * - the type and the list of merged nodes choose a `Level` in it;
 * - the `@skip` outcomes and the fragment definitions choose one of that level's plans, through
 *   the plan's guards.
 *
 * Nothing else about a request gets in, so a cache can neither show nor keep its values.
 */
export interface OperationCache {
  readonly facts: SchemaFacts;
  /** The operation's caches, this one among them. */
  readonly caches: WeakMap<GraphQLSchema, OperationCache>;
  /** By first node. Equal levels are one object, which keeps repeated fragments from multiplying. */
  readonly levels: Map<FieldNode, Level>;
  /** How many more nodes it may plan. */
  budget: number;
  /** How many levels have a `slot`. */
  slots: number;
}

export function operationCache(info: GraphQLResolveInfo): OperationCache {
  const { schema, operation } = info;
  const caches = (WeakSlot.get(operation) ??
    WeakSlot.set(operation, new WeakMap())) as OperationCache['caches'];
  let cache = caches.get(schema);
  if (!cache) {
    // All fragments count: `info` does not tell whether its own field stands inside one. graphql 16
    // parses such variables on request, but its executor ignores them.
    if (
      isGraphQL17 &&
      Object.values(info.fragments).some((one) => one.variableDefinitions?.length)
    ) {
      throw new Error('Fragment arguments are unsupported: use operation variables.');
    }
    // One planned node for each character of the text, and room for other `@skip` outcomes.
    const budget = (operation.loc?.source.body.length ?? 8000) + 2000;
    cache = { facts: schemaFacts(schema), caches, levels: new Map(), budget, slots: 0 };
    caches.set(schema, cache);
  }
  return cache;
}

/** A cache that outgrows its budget serves the requests under way, and the next starts afresh. */
export function spend(cache: OperationCache, size: number): void {
  if (cache.budget >= 0 && (cache.budget -= size) < 0) cache.caches.delete(cache.facts.schema);
}

/** One of a list, newest first. Most such lists have one item, for which an array is costly. */
export interface Alternative<Item> {
  older: Item | undefined;
}

/** Drops the oldest from a list that is searched on every request, and so must stay short. */
export function keepShort<Item extends Alternative<Item>>(newest: Item): Item {
  let last = newest;
  for (let room = 32; --room && last.older;) last = last.older;
  last.older = undefined;
  return newest;
}
