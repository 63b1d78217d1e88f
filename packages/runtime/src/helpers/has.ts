import { withAlternative } from '../cache/operation-cache.js';
import { planFor } from '../cache/plans.js';
import type { Answer, Level, PlannedField } from '../cache/structure.js';
import { findValid } from '../collect/guards.js';
import type { Guard } from '../collect/guards.js';
import type { SelectionState } from '../selection/state.js';
import type { SelectionOrEntries } from '../types.js';
import { readSelection } from './combine-entries.js';
import { followPath, levelsBeneath } from './follow-path.js';
import type { Path, UntypedPath } from './path-types.js';

/**
 * Returns whether the path is selected, under any alias and for any possible type.
 *
 * @example
 * ```ts
 * if (has(select.Order(info), 'items.product.inventory')) joinInventory();
 * has(select.Order(info).items, 'sku');
 * has(select.Work(info), '$on.Book.isbn');
 * ```
 */
export function has<Selection extends SelectionOrEntries, P extends string>(
  selection: Selection | undefined,
  path: Path<Selection, P> | UntypedPath<Selection, P>,
): boolean {
  const state = readSelection(selection, 'has');
  return state !== undefined && isSelected(state, path);
}

/**
 * Returns the given paths that are selected, in the order given.
 *
 * @example
 * ```ts
 * const relations = pickPaths(order, ['customer', 'items', 'items.product']);
 * // ('customer' | 'items' | 'items.product')[]
 * ```
 */
export function pickPaths<Selection extends SelectionOrEntries, P extends string>(
  selection: Selection | undefined,
  paths: readonly (Path<Selection, P> | UntypedPath<Selection, P>)[],
): P[] {
  if (!Array.isArray(paths)) {
    throw new TypeError("pickPaths() takes a list of paths, such as ['customer', 'items'].");
  }
  const state = readSelection(selection, 'pickPaths');
  return state ? (paths as P[]).filter((path) => isSelected(state, path)) : [];
}

/** Caches each answer on the plan, with the guards that it depends on. */
function isSelected(state: SelectionState, path: string): boolean {
  const { plan, request } = state;
  const answers = plan.answers?.get(path) ?? [];
  let answer = findValid(answers, request);
  if (!answer) {
    answer = findAnswer(state, path);
    plan.answers ??= new Map();
    plan.answers.set(path, withAlternative(answers, answer));
    plan.level.cache.budget -= 1 + answer.guards.length;
  }
  return answer.isSelected;
}

/** Reads only plans, and builds no entry. The answer depends on the guards of each plan read. */
function findAnswer({ plan, request }: SelectionState, path: string): Answer {
  const guards: Guard[] = [];
  const fieldsOf = (level: Level): readonly PlannedField[] => {
    const next = planFor(level, request);
    if (next !== plan) for (const guard of next.guards) guards.push(guard);
    return next.fields;
  };
  const end = followPath(plan.level, path, fieldsOf, levelsBeneath);
  // A path that ends at a possible type asks for any field.
  const found = end.fields ?? end.levels.flatMap(fieldsOf);
  return { guards, isSelected: found.length > 0 };
}
