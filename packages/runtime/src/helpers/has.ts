import type { Level } from '../plan/level.js';
import { keepShort, spend } from '../plan/operation-cache.js';
import { planFor } from '../plan/plan-level.js';
import type { Answer, Plan } from '../plan/plan-level.js';
import { guardsHold } from '../plan/request.js';
import type { Request } from '../plan/request.js';
import { combinedLevel, fieldsOf, narrowLevel } from './levels.js';
import { parsePath } from './parse-path.js';
import type { Path } from './path-types.js';
import { selectionState } from './read-state.js';

/**
 * Whether the path is selected, under any alias.
 *
 * @example
 * ```ts
 * if (has(select.Order(info), 'items.product.inventory')) joinInventory();
 * has(select.Work(info), '$on.Book.isbn');
 * ```
 */
export function has<Selection extends object, P extends string>(
  selection: Selection | undefined,
  path: Path<Selection, P>,
): boolean {
  return selection !== undefined && isSelected(selection, path, 'has');
}

/**
 * Those of the given paths that are selected, in the order given.
 *
 * @example
 * ```ts
 * const relations = pickPaths(order, ['customer', 'items', 'items.product']);
 * // ('customer' | 'items' | 'items.product')[]
 * ```
 */
export function pickPaths<Selection extends object, P extends string>(
  selection: Selection | undefined,
  paths: readonly Path<Selection, P>[],
): P[] {
  if (!Array.isArray(paths)) {
    throw new TypeError("pickPaths() takes a list of paths, such as ['customer', 'items'].");
  }
  if (selection === undefined) return [];
  return (paths as P[]).filter((path) => isSelected(selection, path, 'pickPaths'));
}

/** Reads plans alone, builds no entry, and keeps the answer for the requests that it holds for. */
function isSelected(selection: object, path: string, helper: string): boolean {
  const { plan, request } = selectionState(selection, helper);
  const older = plan.answers?.get(path);
  for (let answer = older; answer; answer = answer.older) {
    if (guardsHold(answer, request)) return answer.found;
  }

  const answer: Answer = { guard: undefined, found: false, older };
  answer.found = followPath(plan, request, path, answer);
  spend(plan.level.cache, 1);
  (plan.answers ??= new Map()).set(path, keepShort(answer));
  return answer.found;
}

function followPath(start: Plan, request: Request, path: string, answer: Answer): boolean {
  const steps = parsePath(path);
  let plan = start;
  for (const [index, { name, isType }] of steps.entries()) {
    let next: Level | undefined;
    if (isType) {
      next = narrowLevel(plan.level, name);
    } else {
      const fields = fieldsOf(plan, name);
      if (index === steps.length - 1) return fields.length > 0;
      next = combinedLevel(fields);
    }
    if (!next) return false;
    plan = planFor(next, request);
    for (let guard = plan.guard; guard; guard = guard.older) {
      answer.guard = { ...guard, older: answer.guard };
      spend(plan.level.cache, 1);
    }
  }
  // The path ends at a possible type.
  return plan.nextField !== undefined;
}
