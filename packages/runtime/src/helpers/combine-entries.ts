import type { Group } from '../base/group-by.js';
import { combinedLevelOf } from '../cache/levels.js';
import { planFor } from '../cache/plans.js';
import type { Request } from '../cache/request.js';
import type { Level, PlannedField } from '../cache/structure.js';
import { belongsTo } from '../schema/type-facts.js';
import type { TypeFacts } from '../schema/facts.js';
import type { EntryState, SelectionState } from '../selection/state.js';
import { entryList, entryStates, isEntryOrList, selectionState } from './read-state.js';

/**
 * Reads a helper's first argument: a selection, or the merged subfields of one or more entries.
 * Returns `undefined` if nothing is selected.
 */
export function readSelection(given: unknown, helper: string): SelectionState | undefined {
  if (given === undefined) return undefined;
  if (!isEntryOrList(given)) return selectionState(given, helper);
  const combined = combineEntries(entryStates(entryList(given), helper), helper);
  return combined && { plan: planFor(combined.level, combined.request), request: combined.request };
}

/** Merges the subfields of the entries into one level; `undefined` for leaves or no entries. */
export function combineEntries(
  states: readonly EntryState[],
  helper: string,
): { level: Level; request: Request } | undefined {
  const fields = states.map(({ field }) => field);
  const types = fields.map(({ variant }) => variant.type);
  if (!types.some(({ isComposite }) => isComposite)) return undefined;

  const type = widestType(types, helper);
  const request = sharedRequest(states, helper);
  const level = combinedLevelOf(fields as Group<PlannedField>, type);
  return level && { level, request };
}

/** The request of the entries. A leaf without arguments is shared between requests, and has none. */
export function sharedRequest(states: readonly EntryState[], helper: string): Request {
  const bound = states.filter(
    ({ field }) => field.variant.type.isComposite || field.variant.args.length > 0,
  );
  const { request } = (bound[0] ?? states[0]) as EntryState;
  if (bound.some((state) => state.request.variables.coerced !== request.variables.coerced)) {
    throw new Error(
      `${helper}() got entries from different requests. Do not keep entries after their request has ended.`,
    );
  }
  return request;
}

/** An implementer may narrow a field's type, so entries of one field can differ in it. */
function widestType(types: readonly TypeFacts[], helper: string): TypeFacts {
  const distinct = [...new Set(types)];
  const widest = distinct.find((wider) => distinct.every((type) => belongsTo(type, wider)));
  if (widest) return widest;
  const names = distinct.map(({ name }) => name).join(' and ');
  throw new Error(`${helper}() got entries of types ${names}: call it once for each type.`);
}
