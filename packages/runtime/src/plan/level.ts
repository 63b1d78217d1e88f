import type { FieldNode, GraphQLOutputType } from 'graphql';
import { keepShort, spend } from './operation-cache.js';
import type { Alternative, OperationCache } from './operation-cache.js';
import type { Plan } from './plan-level.js';
import type { Request } from './request.js';
import type { TypeFacts, TypeSet } from './schema-facts.js';

/** A field node whose selection set feeds a level. */
export interface Source {
  readonly node: FieldNode;
  /** The type that the selection set is written on; none for a leaf. */
  readonly type: TypeFacts | undefined;
  /** The types that the field can return here. */
  readonly returns: TypeSet;
}

/** Decides, for a view of every field of an interface or union, which type each one is listed on. */
export type Attribution = (level: Level, request: Request) => ListedOn;

/** `parent` is the node's narrowest type condition, and `type` that of its selection set. */
export type ListedOn = (node: FieldNode, parent: TypeFacts, type: TypeFacts) => TypeFacts;

/** Selection sets read as one type. It has a plan for each way that requests have resolved it. */
export class Level implements Alternative<Level> {
  declare readonly cache: OperationCache;
  declare readonly type: TypeFacts;
  declare readonly sources: readonly Source[];
  /** Whether the executor resolves the sources apart, so that one response key can differ. */
  declare readonly isCombined: boolean;
  declare readonly attribution: Attribution | undefined;
  older: Level | undefined;
  plan: Plan | undefined;
  /** Its place among a request's selections, once one has asked for it by type. */
  slot: number | undefined;
  /** The latest question that an accessor answered with it. */
  askedAs: { readonly returnType: GraphQLOutputType; readonly typeName: string } | undefined;

  constructor(
    cache: OperationCache,
    type: TypeFacts,
    sources: readonly Source[],
    isCombined: boolean,
    attribution?: Attribution,
  ) {
    this.cache = cache;
    this.type = type;
    this.sources = sources;
    this.isCombined = isCombined;
    this.attribution = attribution;
  }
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
      level.sources.every(({ node, type, returns }, index) => {
        const source = sources[index] as Source;
        return node === source.node && type === source.type && returns === source.returns;
      })
    ) {
      return level;
    }
  }
  spend(cache, sources.length);
  const level = new Level(cache, type, sources, isCombined, attribution);
  level.older = older;
  cache.levels.set(node, keepShort(level));
  return level;
}

/** The same selection sets, read as another type. */
export function viewOf(level: Level, type: TypeFacts, attribution?: Attribution): Level {
  return levelOf(level.cache, type, level.sources, level.isCombined, attribution);
}

/** Whether the executor resolves exactly this level, so that a response key is one field. */
export function isExact(level: Level): boolean {
  return level.type.isObject && !level.isCombined;
}
