import type {
  BooleanValueNode,
  FragmentDefinitionNode,
  InlineFragmentNode,
  SelectionNode,
  SelectionSetNode,
  VariableNode,
} from 'graphql';
import type { ListedOn } from './level.js';
import { spend } from './operation-cache.js';
import type { Plan } from './plan-level.js';
import { PlannedField } from './planned-field.js';
import type { FieldChain } from './planned-field.js';
import type { Guarded, Request } from './request.js';
import { belongsTo, fieldFacts, inBoth, typeNamed } from './schema-facts.js';
import type { TypeFacts, TypeSet } from './schema-facts.js';

/** The `if` of `@skip` or `@include`: a variable has a name, and a literal a value. */
type Condition = Partial<Pick<VariableNode, 'name'> & Pick<BooleanValueNode, 'value'>>;

/** Each run marks the names that it meets with its number, which spares it a set of them. */
let runs = 0;

/**
 * The spec's CollectFields, run for all possible types at once. It gives the plan a field for each
 * node, and a guard for all that it takes from the request. Returns whether a name may repeat.
 */
export function collectFields(
  plan: Pick<Plan, 'level'> & FieldChain & Guarded,
  request: Request,
  listedOn?: ListedOn,
): boolean {
  const { level } = plan;
  const hasSeveralSources = level.sources.length > 1;
  const run = ++runs;
  let last: FieldChain = plan;
  let mayRepeat = false;
  // The spec's visitedFragments, kept per type.
  let visited: Map<SelectionSetNode, TypeSet> | undefined;

  /** `parent` is the narrowest type condition on the way, and `possible` the types that meet all. */
  const collect = (
    selectionSet: SelectionSetNode,
    type: TypeFacts,
    possible: TypeSet,
    parent: TypeFacts,
    mayRecur: unknown,
  ): void => {
    possible = inBoth(possible, type.possible);
    if (mayRecur) {
      const seen = (visited ??= new Map<SelectionSetNode, TypeSet>()).get(selectionSet) ?? 0n;
      visited.set(selectionSet, seen | possible);
      possible &= ~seen;
    }
    if (!possible) return;
    if (!parent.isObject && !belongsTo(parent, type)) parent = type;
    spend(level.cache, selectionSet.selections.length);

    for (const node of selectionSet.selections) {
      if (isExcluded(node, request, plan)) continue;
      if (node.kind === 'Field') {
        const owner = listedOn?.(node, parent, type);
        const variants = fieldFacts(owner ?? level.type, node.name.value);
        for (const facts of variants) {
          const types = inBoth(possible, facts.possible);
          if (!types) continue;
          const field = new PlannedField(level, node, facts, types, owner ?? parent);
          if (facts.seenIn === run || variants.length > 1) mayRepeat = field.mayRepeat = true;
          facts.seenIn = run;
          last = last.nextField = field;
        }
      } else {
        const name = node.kind === 'FragmentSpread' && node.name.value;
        const value = (name ? request.fragments[name] : node) as FragmentDefinitionNode | undefined;
        if (name) plan.guard = { name, value, matched: true, older: plan.guard };
        const typeName = (value as InlineFragmentNode | undefined)?.typeCondition?.name.value;
        const condition = typeName ? typeNamed(type.owner, typeName) : type;
        if (value && condition) collect(value.selectionSet, condition, possible, parent, name);
      }
    }
  };

  for (const { node, type, returns } of level.sources) {
    // graphql-jit leaves skipped nodes in `info.fieldNodes`.
    if (type && node.selectionSet && !(hasSeveralSources && isExcluded(node, request, plan))) {
      const possible = inBoth(returns, level.type.possible);
      collect(node.selectionSet, type, possible, level.type, hasSeveralSources);
    }
  }
  return mayRepeat;
}

/** A null `if` excludes nothing here: the executor reports it, on the object that it belongs to. */
function isExcluded(node: SelectionNode, request: Request, plan: Guarded): boolean {
  for (const directive of node.directives ?? []) {
    const value = directive.name.value === 'skip';
    if (value || directive.name.value === 'include') {
      const condition = directive.arguments?.[0]?.value as Condition;
      const name = condition.name?.value;
      const matched = (name ? request.inputs[name] : condition.value) === value;
      if (name) plan.guard = { name, value, matched, older: plan.guard };
      if (matched) return true;
    }
  }
  return false;
}
