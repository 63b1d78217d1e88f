import type {
  BooleanValueNode,
  FieldNode,
  FragmentDefinitionNode,
  SelectionNode,
  SelectionSetNode,
  VariableNode,
} from 'graphql';
import type { Level } from './level.js';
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
  readonly type: TypeFacts;
}

/** The `if` of `@skip` or `@include`: a variable has a name, and a literal a value. */
type Condition = Partial<Pick<VariableNode, 'name'> & Pick<BooleanValueNode, 'value'>>;

/**
 * The spec's CollectFields, run for all possible types at once. What it takes from the request is
 * added to `guards`.
 */
export function collectFields(level: Level, request: Request, guards: Guard[]): Occurrence[] {
  const occurrences: Occurrence[] = [];
  // The spec's visitedFragments, kept per type.
  const visited = new Map<SelectionSetNode, TypeSet>();

  // A null `if` excludes nothing here: the executor reports it, on the object that it belongs to.
  const isExcluded = (node: SelectionNode): boolean | undefined =>
    node.directives?.some((directive) => {
      const value = directive.name.value === 'skip';
      if (!value && directive.name.value !== 'include') return false;
      const condition = directive.arguments?.[0]?.value as Condition;
      const name = condition.name?.value;
      const matched = (name ? request.inputs[name] : condition.value) === value;
      if (name) guards.push({ name, value, matched });
      return matched;
    });

  const lookUp = (name: string): FragmentDefinitionNode | undefined => {
    const value = request.fragments[name];
    guards.push({ name, value, matched: true });
    return value;
  };

  const collect = (
    selectionSet: SelectionSetNode,
    type: TypeFacts,
    possible: TypeSet,
    parent: TypeFacts,
  ): void => {
    const seen = visited.get(selectionSet);
    possible &= type.possible;
    visited.set(selectionSet, seen ? seen | possible : possible);
    if (seen) possible &= ~seen;
    if (!possible) return;
    if (!parent.isObject && !belongsTo(parent, type)) parent = type;

    for (const node of selectionSet.selections) {
      if (isExcluded(node)) continue;
      if (node.kind === 'Field') {
        occurrences.push({ node, possible, parent, type });
        continue;
      }
      const fragment = node.kind === 'FragmentSpread' ? lookUp(node.name.value) : node;
      const name = fragment?.typeCondition?.name.value;
      const condition = name ? typeNamed(type.owner, name) : type;
      if (fragment && condition) collect(fragment.selectionSet, condition, possible, parent);
    }
  };

  for (const { node, type, possible } of level.sources) {
    // graphql-jit leaves skipped nodes in `info.fieldNodes`.
    if (node.selectionSet && !(level.sources.length > 1 && isExcluded(node))) {
      collect(node.selectionSet, type, possible & level.type.possible, level.type);
    }
  }
  return occurrences;
}
