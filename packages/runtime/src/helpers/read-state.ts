import { STATE } from '../selection/state.js';
import type { EntryState, SelectionState } from '../selection/state.js';

type WithState = { readonly [STATE]?: Partial<SelectionState & EntryState> } | null | undefined;

export function selectionState(selection: unknown, helper: string): SelectionState {
  const state = (selection as WithState)?.[STATE];
  if (state?.plan) return state as SelectionState;
  if (isOfOtherVersion(selection)) throw mixedVersions(helper);
  throw new TypeError(
    `${helper}() takes a selection: pass what select.<Type>(info) returns, or an entry's fields.`,
  );
}

/** Whether a helper was given one or more entries, and not a selection. */
export function isEntryOrList(given: unknown): boolean {
  return Array.isArray(given) || isEntry(given);
}

function isEntry(value: unknown): boolean {
  return (value as WithState)?.[STATE]?.field !== undefined;
}

/** One entry, a list of entries or nothing, as a list. */
export function entryList<Item>(given: Item | readonly Item[] | undefined): readonly Item[] {
  if (given === undefined) return [];
  return isEntry(given) ? [given as Item] : (given as readonly Item[]);
}

export function entryStates(entries: unknown, helper: string): readonly EntryState[] {
  if (Array.isArray(entries)) {
    const states = entries.map((entry: WithState) => entry?.[STATE]);
    if (states.every((state) => state?.field)) return states as EntryState[];
  }
  if ([entries].flat().some(isOfOtherVersion)) throw mixedVersions(helper);
  throw new TypeError(
    `${helper}() takes a list of entries: pass a field of a selection, such as order.items, or what find() returns.`,
  );
}

/** Every version keeps its state under a registered symbol that starts with the project's name. */
function isOfOtherVersion(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || STATE in value) return false;
  const symbols = Object.getOwnPropertySymbols(value);
  if (symbols.some((symbol) => Symbol.keyFor(symbol)?.startsWith('graphql-selected'))) return true;
  return isOfOtherVersion(Object.getPrototypeOf(value));
}

function mixedVersions(helper: string): Error {
  return new TypeError(
    `${helper}() got a selection from another version of @graphql-selected/runtime: install only one.`,
  );
}
