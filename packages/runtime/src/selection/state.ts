import type { Plan } from '../plan/plan-level.js';
import type { PlannedField } from '../plan/planned-field.js';
import type { Request } from '../plan/request.js';

// A registered symbol, so that the ESM and CommonJS builds can read each other's selections.
export const STATE: unique symbol = /* @__PURE__ */ Symbol.for('graphql-selected');

/** What the helpers can read of a selection, beyond its fields. */
export interface SelectionState {
  readonly plan: Plan;
  readonly request: Request;
}

export interface EntryState {
  readonly field: PlannedField;
  readonly request: Request;
}
