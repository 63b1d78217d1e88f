import type { Request } from '../cache/request.js';
import type { Plan, PlannedField } from '../cache/structure.js';

/**
 * Where helpers find the state of a selection or an entry. The symbol is registered, so that the ESM
 * and CommonJS builds can read each other's. Its number stands for the layout of all that the state
 * leads to: raise it when that changes, and two installed versions will not misread each other.
 */
export const STATE: unique symbol = Symbol.for('graphql-selected/state/3');

export interface SelectionState {
  readonly plan: Plan;
  readonly request: Request;
}

export interface EntryState {
  readonly field: PlannedField;
  readonly request: Request;
}
