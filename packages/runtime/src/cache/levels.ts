import type { FieldNode, GraphQLOutputType } from 'graphql';
import type { SourceField } from '../collect/collect-fields.js';
import type { Listing } from '../join/field-parts.js';
import { factsOfType } from '../schema/type-facts.js';
import type { TypeFacts } from '../schema/facts.js';
import { withAlternative } from './operation-cache.js';
import type { Level, OperationCache, PlannedField } from './structure.js';

/** The level beneath the nodes of a field that the executor is resolving. */
export function levelOfNodes(
  cache: OperationCache,
  returnType: GraphQLOutputType,
  nodes: readonly FieldNode[],
): Level {
  // Every row of every request repeats this lookup, so the level caches its return type. Comparing
  // the sources each time makes the benchmark's next row 56% slower.
  const hasOneNode = nodes.length === 1;
  for (const known of cache.levels.get(nodes[0] as FieldNode) ?? []) {
    if (hasOneNode && known.returnType === returnType) return known;
  }

  const type = factsOfType(cache.schemaFacts, returnType);
  const resultTypes = type.possibleTypes;
  const sources = nodes.map((node) => ({ node, type, resultTypes, isDeferred: false }));
  const level = levelOf(cache, type, sources, false);
  if (hasOneNode) level.returnType = returnType;
  return level;
}

/** The level beneath a planned field; `undefined` for a leaf. */
export function childLevelOf(field: PlannedField): Level | undefined {
  const { level, variant, parts } = field;
  if (!variant.type.isComposite) return undefined;
  field.childLevel ??= levelOf(level.cache, variant.type, parts, !isExact(level));
  return field.childLevel;
}

/** Merges the subfields of the fields into one level of `type`; `undefined` if they are leaves. */
export function combinedLevelOf(
  fields: readonly [PlannedField, ...PlannedField[]],
  type: TypeFacts,
): Level | undefined {
  if (fields.length === 1 || !type.isComposite) return childLevelOf(fields[0]);
  const sources = fields.flatMap(({ parts }) => parts);
  return levelOf(fields[0].level.cache, type, sources, true);
}

/** The same selection sets, read as another type. */
export function viewAsType(level: Level, type: TypeFacts): Level {
  if (type === level.type) return level;
  return level.views?.get(type) ?? addView(level, type);
}

/** The same selection sets, with each field looked up on the type that `listing` chooses. */
export function viewWithListing(level: Level, listing: Listing): Level {
  return level.views?.get(listing) ?? addView(level, level.type, listing);
}

/**
 * Whether the level is what the executor resolves on one object, where a response key is one field.
 */
export function isExact(level: Level): boolean {
  return level.type.isObject && !level.isCombined;
}

function levelOf(
  cache: OperationCache,
  type: TypeFacts,
  sources: readonly SourceField[],
  areResolvedApart: boolean,
): Level {
  const isCombined = areResolvedApart && sources.length > 1;
  const { node } = sources[0] as SourceField;
  const alternatives = cache.levels.get(node) ?? [];
  for (const known of alternatives) {
    if (known.type === type && known.isCombined === isCombined && areSame(known.sources, sources)) {
      return known;
    }
  }
  const level = {
    cache,
    type,
    sources,
    isCombined,
    listing: undefined,
    plans: [],
    views: undefined,
    returnType: undefined,
  };
  cache.levels.set(node, withAlternative(alternatives, level));
  cache.budget -= sources.length;
  return level;
}

function addView(level: Level, type: TypeFacts, listing?: Listing): Level {
  const view = { ...level, type, listing, plans: [], views: undefined, returnType: undefined };
  level.views ??= new Map();
  level.views.set(listing ?? type, view);
  level.cache.budget -= 1;
  return view;
}

function areSame(sources: readonly SourceField[], others: readonly SourceField[]): boolean {
  if (sources.length !== others.length) return false;
  return sources.every((source, index) => {
    const other = others[index] as SourceField;
    return (
      source.node === other.node &&
      source.type === other.type &&
      source.resultTypes === other.resultTypes &&
      source.isDeferred === other.isDeferred
    );
  });
}
