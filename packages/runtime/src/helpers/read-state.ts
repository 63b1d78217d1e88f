import { STATE } from '../selection/state.js';
import type { EntryState, SelectionState } from '../selection/state.js';

type WithState = { readonly [STATE]?: Partial<SelectionState & EntryState> } | null | undefined;

export function selectionState(selection: unknown, helper: string): SelectionState {
  const state = (selection as WithState)?.[STATE];
  if (state?.plan) return state as SelectionState;
  throw new TypeError(
    Array.isArray(selection)
      ? `${helper}() takes a selection, not a list of entries: pass merge(entries).`
      : `${helper}() takes a selection: pass what select.<Type>(info) returns, or an entry's fields.`,
  );
}

export function entryStates(entries: unknown, helper: string): readonly EntryState[] {
  const states = Array.isArray(entries) && entries.map((entry: WithState) => entry?.[STATE]);
  if (states && states.every((state) => state?.field)) return states as EntryState[];
  throw new TypeError(
    `${helper}() takes a list of entries: pass a field of a selection, such as order.items, or what find() returns.`,
  );
}
