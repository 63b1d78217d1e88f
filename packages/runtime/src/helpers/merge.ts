import { createSelection } from '../selection/selection.js';
import type { Entry } from '../types.js';
import { combineEntries } from './combine-entries.js';
import { entryList, entryStates } from './read-state.js';

/**
 * Merges the subfields of all the entries into one selection, or returns `undefined` if there are
 * no entries. Subfields with the same response key and arguments become one entry.
 *
 * @example
 * ```ts
 * // { items { id } more: items(limit: 9) { sku } }
 * Object.keys(merge(order.items) ?? {}); // ['id', 'sku']
 * ```
 */
export function merge<Fields>(
  entries: Entry<Fields, unknown> | readonly [Entry<Fields, unknown>, ...Entry<Fields, unknown>[]],
): Fields;
export function merge<Fields>(
  entries: Entry<Fields, unknown> | readonly Entry<Fields, unknown>[] | undefined,
): Fields | undefined;
export function merge<Fields>(
  given: Entry<Fields, unknown> | readonly Entry<Fields, unknown>[] | undefined,
): Fields | undefined {
  if (given === undefined) return undefined;
  const entries = entryList(given);
  const states = entryStates(entries, 'merge');
  if (states.length === 1) return entries[0]?.fields;
  const combined = combineEntries(states, 'merge');
  return combined && (createSelection(combined.level, combined.request) as Fields);
}
