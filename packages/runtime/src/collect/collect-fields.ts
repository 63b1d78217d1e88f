import { Kind } from 'graphql';
import type {
  FieldNode,
  FragmentDefinitionNode,
  FragmentSpreadNode,
  InlineFragmentNode,
  SelectionSetNode,
} from 'graphql';
import { belongsTo, typeNamed } from '../schema/type-facts.js';
import type { TypeFacts } from '../schema/facts.js';
import { NO_TYPES } from '../schema/type-set.js';
import type { TypeSet } from '../schema/type-set.js';
import { hasActiveDefer, isExcluded } from './directives.js';
import { readGuarded } from './guards.js';
import type { Guard, GuardedWork, RequestInputs } from './guards.js';

/** A field node whose selection set is to be collected. */
export interface SourceField {
  readonly node: FieldNode;
  /** The type that its selection set is written on. */
  readonly type: TypeFacts;
  /** The types that the field can return here. */
  readonly resultTypes: TypeSet;
  readonly isDeferred: boolean;
}

/** The type conditions and `@defer` state of the fragments around a node. */
export interface Scope {
  /** The type that the nearest selection set is written on. */
  readonly writtenOn: TypeFacts;
  /** The narrowest of the enclosing type conditions. */
  readonly narrowestType: TypeFacts;
  /** The possible types that meet every type condition. */
  readonly parentTypes: TypeSet;
  readonly isDeferred: boolean;
}

/** A field node that the executor will reach. */
export interface Occurrence {
  readonly node: FieldNode;
  readonly scope: Scope;
}

export interface CollectedFields {
  /** In query order. */
  readonly occurrences: Occurrence[];
  readonly guards: Guard[];
}

interface Context extends CollectedFields, GuardedWork {
  /** The spec's visitedFragments: the possible types for which each selection set is done. */
  visited: Map<SelectionSetNode, { atAll: TypeSet; undeferred: TypeSet }> | undefined;
}

/** The spec's CollectFields, run for all possible types of `type` at once. */
export function collectFields(
  type: TypeFacts,
  sources: readonly SourceField[],
  inputs: RequestInputs,
): CollectedFields {
  const context: Context = { inputs, occurrences: [], guards: [], visited: undefined };
  const isMerged = sources.length > 1;
  // Merged sources may have one node twice.
  const collect = isMerged ? collectOnce : collectSelectionSet;
  for (const source of sources) {
    const { node, resultTypes, isDeferred } = source;
    // graphql-jit leaves skipped nodes in `info.fieldNodes`, beside one that is not skipped.
    if (isMerged && isExcluded(node, context)) continue;
    if (!node.selectionSet) continue;
    collect(context, node.selectionSet, {
      writtenOn: source.type,
      narrowestType: narrowerOf(type, source.type),
      parentTypes: type.possibleTypes & source.type.possibleTypes & resultTypes,
      isDeferred,
    });
  }
  return context;
}

/**
 * Skips the possible types for which this selection set is already collected. A deferred visit does
 * not count for a later one that is not deferred.
 */
function collectOnce(context: Context, selectionSet: SelectionSetNode, scope: Scope): void {
  context.visited ??= new Map();
  const visited = context.visited.get(selectionSet) ?? { atAll: NO_TYPES, undeferred: NO_TYPES };
  const done = scope.isDeferred ? visited.atAll : visited.undeferred;
  const parentTypes = scope.parentTypes & ~done;
  if (parentTypes === NO_TYPES) return;

  visited.atAll |= parentTypes;
  if (!scope.isDeferred) visited.undeferred |= parentTypes;
  context.visited.set(selectionSet, visited);
  collectSelectionSet(context, selectionSet, { ...scope, parentTypes });
}

function collectSelectionSet(context: Context, selectionSet: SelectionSetNode, scope: Scope): void {
  for (const node of selectionSet.selections) {
    if (isExcluded(node, context)) continue;
    if (node.kind === Kind.FIELD) context.occurrences.push({ node, scope });
    else collectFragment(context, node, scope);
  }
}

function collectFragment(
  context: Context,
  node: FragmentSpreadNode | InlineFragmentNode,
  scope: Scope,
): void {
  const fragment =
    node.kind === Kind.FRAGMENT_SPREAD ? fragmentNamed(node.name.value, context) : node;
  if (!fragment?.selectionSet) return;
  const condition = fragment.typeCondition
    ? typeNamed(scope.writtenOn.schemaFacts, fragment.typeCondition.name.value)
    : scope.writtenOn;
  if (!condition) return;

  collectOnce(context, fragment.selectionSet, {
    writtenOn: condition,
    narrowestType: narrowerOf(scope.narrowestType, condition),
    parentTypes: scope.parentTypes & condition.possibleTypes,
    isDeferred: scope.isDeferred || hasActiveDefer(node, context),
  });
}

export function fragmentNamed(name: string, work: GuardedWork): FragmentDefinitionNode | undefined {
  return readGuarded(work, ({ fragments }) => fragments[name]);
}

/**
 * Returns `condition` if it excludes some possible types of `type` or adds fields, or else `type`.
 */
function narrowerOf(type: TypeFacts, condition: TypeFacts): TypeFacts {
  if (type.isObject || belongsTo(type, condition)) return type;
  const rulesOutNone = (type.possibleTypes & ~condition.possibleTypes) === NO_TYPES;
  return rulesOutNone && !condition.fields ? type : condition;
}
