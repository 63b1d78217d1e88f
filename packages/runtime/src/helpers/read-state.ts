import { FIELD, PLAN } from '../selection/state.js';
import type { EntryState, SelectionState } from '../selection/state.js';

export function selectionState(selection: unknown, helper: string): SelectionState {
  if ((selection as Partial<SelectionState> | null)?.[PLAN]) return selection as SelectionState;
  throw new TypeError(
    Array.isArray(selection)
      ? `${helper}() takes a selection, not a list of entries: pass merge(entries).`
      : `${helper}() takes a selection: pass what select.<Type>(info) returns, or an entry's fields.`,
  );
}

export function entryStates(entries: unknown, helper: string): readonly EntryState[] {
  if (Array.isArray(entries) && entries.every((entry?: Partial<EntryState>) => entry?.[FIELD])) {
    return entries as EntryState[];
  }
  throw new TypeError(
    `${helper}() takes a list of entries: pass a field of a selection, such as order.items, or what find() returns.`,
  );
}
