import type {
  FieldNode,
  GraphQLResolveInfo,
  GraphQLSchema,
  OperationDefinitionNode,
} from 'graphql';
import type { Level } from './level.js';
import { isGraphQL17 } from './request.js';
import type { SchemaFacts } from './schema-facts.js';

/**
 * Every plan made for one operation under one schema.
 *
 * The cache key, in full. Servers keep parsed documents, so a node's identity lasts across
 * requests, but a node alone does not decide an answer. Each of these does its part:
 *
 * - the schema and the operation choose this cache, and both hold it weakly;
 * - the type and the list of merged nodes choose a `Level` in it;
 * - the `@skip` outcomes and the fragment definitions choose one of that level's plans, through
 *   the plan's guards.
 *
 * Nothing else about a request gets in, so a cache can neither show nor keep its values.
 */
export interface OperationCache {
  readonly facts: SchemaEntry;
  readonly operation: OperationDefinitionNode;
  /** By first node. Equal levels are one object, which keeps repeated fragments from multiplying. */
  readonly levels: Map<FieldNode, Level[]>;
  budget: number;
}

interface SchemaEntry extends SchemaFacts {
  readonly operations: WeakMap<OperationDefinitionNode, OperationCache>;
}

/** Planned fields that an operation may keep, besides one for each character of its text. */
const BASE_BUDGET = 2000;
const ASSUMED_TEXT_LENGTH = 8000;
const MAX_ALTERNATIVES = 32;

const schemas = /* @__PURE__ */ new WeakMap<GraphQLSchema, SchemaEntry>();

export function operationCache(info: GraphQLResolveInfo): OperationCache {
  const { schema, operation } = info;
  let facts = schemas.get(schema);
  if (!facts) {
    facts = { schema, types: new Map(), objects: 0n, operations: new WeakMap() };
    schemas.set(schema, facts);
  }
  let cache = facts.operations.get(operation);
  if (!cache) {
    // All fragments count: `info` does not tell whether its own field stands inside one. graphql 16
    // parses such variables on request, but its executor ignores them.
    if (
      isGraphQL17 &&
      Object.values(info.fragments).some((one) => one.variableDefinitions?.length)
    ) {
      throw new Error('Fragment arguments are unsupported: use operation variables.');
    }
    const budget = BASE_BUDGET + (operation.loc?.source.body.length ?? ASSUMED_TEXT_LENGTH);
    cache = { facts, operation, levels: new Map(), budget };
    facts.operations.set(operation, cache);
  }
  return cache;
}

/** A cache that outgrows its budget serves the requests under way, and the next starts afresh. */
export function spend(cache: OperationCache, size: number): void {
  if (cache.budget >= 0 && (cache.budget -= size) < 0) {
    cache.facts.operations.delete(cache.operation);
  }
}

/** Adds to a list that is searched on every request, and so must stay short. */
export function remember<Item>(alternatives: Item[], item: Item): Item {
  if (alternatives.push(item) > MAX_ALTERNATIVES) alternatives.shift();
  return item;
}
