import type { Plan, PlannedField } from '../plan/plan-level.js';
import type { Request } from '../plan/request.js';

// Registered symbols, so that the ESM and CommonJS builds can read each other's selections.
export const PLAN: unique symbol = /* @__PURE__ */ Symbol.for('graphql-selected.plan');
export const FIELD: unique symbol = /* @__PURE__ */ Symbol.for('graphql-selected.field');
export const REQUEST: unique symbol = /* @__PURE__ */ Symbol.for('graphql-selected.request');
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

/** What the helpers can read of a selection, beyond its fields. */
export interface SelectionState {
  readonly [PLAN]: Plan;
  readonly [REQUEST]: Request;
}

export interface EntryState {
  readonly [FIELD]: PlannedField;
  /** Undefined in an entry that requests share. */
  readonly [REQUEST]: Request | undefined;
}
