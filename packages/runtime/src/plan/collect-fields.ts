import type { FieldNode, FragmentDefinitionNode, SelectionNode, SelectionSetNode } from 'graphql';
import type { Level } from './level.js';
import { isGraphQL17 } from './request.js';
import type { Guard, Request } from './request.js';
import { belongsTo, typeNamed } from './schema-facts.js';
import type { TypeFacts, TypeSet } from './schema-facts.js';

/** A field node that the executor will collect. */
export interface Occurrence {
  readonly node: FieldNode;
  /** The types for which it is collected. */
  readonly possible: TypeSet;
  /** The narrowest type condition on the way to it. */
  readonly parent: TypeFacts;
  /** The type of the selection set that it stands in. */
  readonly writtenOn: TypeFacts;
}

interface Collection {
  readonly request: Request;
  readonly guards: Guard[];
  readonly occurrences: Occurrence[];
  visited: Map<SelectionSetNode, TypeSet> | undefined;
}

/**
 * The spec's CollectFields, run for all possible types at once. What it takes from the request is
 * added to `guards`.
 *
 * @see https://spec.graphql.org/September2025/#sec-Field-Collection
 */
export function collectFields(level: Level, request: Request, guards: Guard[]): Occurrence[] {
  const collection: Collection = { request, guards, occurrences: [], visited: undefined };
  const { sources } = level;
  const isMerged = sources.length > 1;
  for (const { node, type, possible } of sources) {
    const { selectionSet } = node;
    // graphql-jit leaves skipped nodes in `info.fieldNodes`.
    if (!selectionSet || (isMerged && !isIncluded(collection, node))) continue;
    let types = possible & level.type.possible;
    if (isMerged) types = markVisited(collection, selectionSet, types);
    if (types) collect(collection, selectionSet, types, narrow(level.type, type), type);
  }
  return collection.occurrences;
}

export function rejectFragmentArguments(fragment: FragmentDefinitionNode): void {
  // graphql 16 parses such variables on request, but its executor ignores them.
  if (isGraphQL17 && fragment.variableDefinitions?.length) {
    throw new Error(
      `Fragment "${fragment.name.value}" takes arguments, which graphql-selected does not support: use operation variables.`,
    );
  }
}

function collect(
  collection: Collection,
  { selections }: SelectionSetNode,
  possible: TypeSet,
  parent: TypeFacts,
  writtenOn: TypeFacts,
): void {
  for (const node of selections) {
    if (!isIncluded(collection, node)) continue;
    if (node.kind === 'Field') {
      collection.occurrences.push({ node, possible, parent, writtenOn });
      continue;
    }
    const isSpread = node.kind === 'FragmentSpread';
    const fragment = isSpread ? lookUpFragment(collection, node.name.value) : node;
    if (!fragment) continue;
    const { typeCondition, selectionSet } = fragment;
    const condition = typeCondition ? typeNamed(parent.owner, typeCondition.name.value) : writtenOn;
    if (!condition) continue;
    let types = possible & condition.possible;
    if (isSpread) types = markVisited(collection, selectionSet, types);
    if (types) collect(collection, selectionSet, types, narrow(parent, condition), condition);
  }
}

function lookUpFragment(collection: Collection, name: string): FragmentDefinitionNode | undefined {
  const value = collection.request.fragments[name];
  collection.guards.push({ name, value, matched: true });
  if (value) rejectFragmentArguments(value);
  return value;
}

/** The spec's visitedFragments, kept per type. Returns the types for which the visit is the first. */
function markVisited(collection: Collection, node: SelectionSetNode, types: TypeSet): TypeSet {
  const visited = (collection.visited ??= new Map<SelectionSetNode, TypeSet>());
  const seen = visited.get(node);
  visited.set(node, seen ? seen | types : types);
  return seen ? types & ~seen : types;
}

function narrow(parent: TypeFacts, condition: TypeFacts): TypeFacts {
  return parent.isObject || belongsTo(parent, condition) ? parent : condition;
}

/** A null `if` excludes nothing here: the executor reports it, on the object that it belongs to. */
function isIncluded(collection: Collection, { directives }: SelectionNode): boolean {
  if (!directives) return true;
  for (const directive of directives) {
    const isSkip = directive.name.value === 'skip';
    if (!isSkip && directive.name.value !== 'include') continue;
    const condition = directive.arguments?.[0]?.value;
    if (condition?.kind === 'Variable') {
      const name = condition.name.value;
      const matched = collection.request.variables[name] === isSkip;
      collection.guards.push({ name, value: isSkip, matched });
      if (matched) return false;
    } else if (condition?.kind === 'BooleanValue' && condition.value === isSkip) {
      return false;
    }
  }
  return true;
}
