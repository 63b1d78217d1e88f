import { WeakSlot } from '../base/weak-slot.js';
import type { Plan } from '../cache/structure.js';
import { collectFields } from '../collect/collect-fields.js';
import type { RequestInputs } from '../collect/guards.js';

/**
 * Whether a type condition, such as `... on Book`, narrows the plan's interface or union. If so, the
 * selection's own keys do not show all that is selected. The answer is cached on the plan.
 */
export function narrowsTypes(plan: Plan, inputs: RequestInputs): boolean {
  const { type, sources } = plan.level;
  if (type.isObject) return false;
  let narrows = WeakSlot.get(plan) as boolean | undefined;
  if (narrows === undefined) {
    narrows = collectFields(type, sources, inputs).occurrences.some(
      ({ scope }) => scope.narrowestType !== type || scope.parentTypes !== type.possibleTypes,
    );
    WeakSlot.set(plan, narrows);
  }
  return narrows;
}
