/**
 * The cache key, in full. Servers keep parsed documents, so a node's identity lasts across
 * requests, but a node alone does not decide an answer. Each of these does its part:
 *
 * - the operation and the schema choose an `OperationCache`, which lives no longer than either;
 * - the type and the list of merged nodes choose a `Level` in it;
 * - the outcomes of `@skip`, `@include` and `@defer`, and the fragment definitions, choose one of
 *   that level's `Plan`s, through the plan's guards.
 *
 * Nothing else about a request gets in, so a cache can neither show nor keep its values.
 */
import type { FieldNode, GraphQLOutputType } from 'graphql';
import type { ArgumentsReader } from '../arguments/read-arguments.js';
import type { SourceField } from '../collect/collect-fields.js';
import type { Guard } from '../collect/guards.js';
import type { FieldPart, Listing } from '../join/field-parts.js';
import type { FieldVariant, SchemaFacts, TypeFacts } from '../schema/facts.js';
import type { UntypedEntry } from '../types.js';

/** Every plan made for one operation under one schema. */
export interface OperationCache {
  readonly schemaFacts: SchemaFacts;
  /**
   * The levels, by their first node. Equal levels are one object, so repeated fragments are planned
   * once.
   */
  readonly levels: Map<FieldNode, Level[]>;
  /** How many more nodes it may keep. Below zero, it is replaced. */
  budget: number;
}

/** One level of a query: the selection sets of one or more merged fields, read as one type. */
export interface Level {
  readonly cache: OperationCache;
  readonly type: TypeFacts;
  readonly sources: readonly SourceField[];
  /** Whether the executor resolves the sources separately, so that a response key can repeat. */
  readonly isCombined: boolean;
  readonly listing: Listing | undefined;
  /** The `info.returnType` of the last lookup, for a level that has one source. */
  returnType: GraphQLOutputType | undefined;
  /** One plan for each combination of `@skip`, `@include` and `@defer` outcomes seen so far. */
  plans: readonly Plan[];
  /** The same selection sets, read as another type or with another listing. */
  views: Map<TypeFacts | Listing, Level> | undefined;
}

/** A level's fields. The plan is valid for every request that passes its guards. */
export interface Plan {
  readonly level: Level;
  readonly guards: readonly Guard[];
  /** In query order. */
  readonly fields: readonly PlannedField[];
  /** The cached results of `has`, by path. */
  answers: Map<string, readonly Answer[]> | undefined;
}

/**
 * The part of an entry that is the same for every request. Mutable properties are set on first use.
 */
export interface PlannedField {
  readonly level: Level;
  readonly variant: FieldVariant;
  readonly alias: string | undefined;
  /** One for each node that was merged into the field. */
  readonly parts: readonly [FieldPart, ...FieldPart[]];
  readArguments: ArgumentsReader | undefined;
  childLevel: Level | undefined;
  /** Whether an earlier field of the plan has its name. */
  hasEarlierAlias: boolean | undefined;
  /** Its entry, if that is the same for every request. */
  sharedEntry: UntypedEntry | undefined;
}

/** A cached result of `has`, valid for every request that passes the guards. */
export interface Answer {
  readonly guards: readonly Guard[];
  readonly isSelected: boolean;
}
