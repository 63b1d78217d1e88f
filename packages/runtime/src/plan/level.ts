import type { FieldNode } from 'graphql';
import type { Occurrence } from './collect-fields.js';
import { keepShort, spend } from './operation-cache.js';
import type { Alternative, OperationCache } from './operation-cache.js';
import type { Plan } from './plan-level.js';
import type { TypeFacts, TypeSet } from './schema-facts.js';

/** A field node whose selection set feeds a level. */
export interface Source {
  readonly node: FieldNode;
  /** The type that the selection set is written on. */
  readonly type: TypeFacts;
  /** The types that the field can return here. */
  readonly possible: TypeSet;
}

/** Decides, for a view of every field of an interface or union, which type each one is listed on. */
export type Attribution = (occurrences: Occurrence[]) => Occurrence[];

/** Selection sets read as one type. It has a plan for each way that requests have resolved it. */
export interface Level extends Alternative<Level> {
  readonly cache: OperationCache;
  readonly type: TypeFacts;
  readonly sources: readonly Source[];
  /** Whether the executor resolves the sources apart, so that one response key can differ. */
  readonly isCombined: boolean;
  readonly attribution: Attribution | undefined;
  plan: Plan | undefined;
}

export function levelOf(
  cache: OperationCache,
  type: TypeFacts,
  sources: readonly Source[],
  resolvedApart: boolean,
  attribution?: Attribution,
): Level {
  const isCombined = resolvedApart && sources.length > 1;
  const { node } = sources[0] as Source;
  const older = cache.levels.get(node);
  for (let level = older; level; level = level.older) {
    if (
      level.type === type &&
      level.isCombined === isCombined &&
      level.attribution === attribution &&
      level.sources.length === sources.length &&
      level.sources.every(({ node, type, possible }, index) => {
        const source = sources[index] as Source;
        return node === source.node && type === source.type && possible === source.possible;
      })
    ) {
      return level;
    }
  }
  spend(cache, sources.length);
  const level: Level = { cache, type, sources, isCombined, attribution, plan: undefined, older };
  cache.levels.set(node, keepShort(level));
  return level;
}

/** The same selection sets, read as another type. */
export function viewOf(level: Level, type: TypeFacts, attribution?: Attribution): Level {
  return levelOf(level.cache, type, level.sources, level.isCombined, attribution);
}
