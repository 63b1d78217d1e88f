import { belongsTo } from '../plan/schema-facts.js';
import type { TypeFacts } from '../plan/schema-facts.js';
import { createSelection } from '../selection/selection.js';
import type { Entry } from '../types.js';
import { combinedLevel } from './levels.js';
import { entryStates } from './read-state.js';

/**
 * What is selected beneath any of the entries, as one selection; `undefined` for no entries.
 * Entries in it that agree in response key and arguments are joined.
 *
 * @example
 * ```ts
 * // { items { id } more: items(limit: 9) { sku } }
 * Object.keys(merge(order.items) ?? {}); // ['id', 'sku']
 * ```
 */
export function merge<Fields>(
  entries: readonly [Entry<Fields, unknown>, ...Entry<Fields, unknown>[]],
): Fields;
export function merge<Fields>(
  entries: readonly Entry<Fields, unknown>[] | undefined,
): Fields | undefined;
export function merge<Fields>(
  entries: readonly Entry<Fields, unknown>[] | undefined,
): Fields | undefined {
  if (entries === undefined) return undefined;
  const states = entryStates(entries, 'merge');
  const [first] = states;
  if (!first || states.length === 1) return entries[0]?.fields;

  const fields = states.map((state) => state.field);
  if (fields.every((field) => !field.type)) return undefined;
  const type = widestType(fields.map((field) => field.facts.type));
  const { request } = first;
  if (states.some((state) => state.request.inputs !== request.inputs)) {
    throw new Error('merge() takes entries of one request: do not keep them for a later one.');
  }
  const level = combinedLevel(fields, type);
  return level && (createSelection(level, request) as Fields);
}

/** An implementer may narrow a field's type, so entries of one field can differ in it. */
function widestType(types: readonly TypeFacts[]): TypeFacts {
  const distinct = [...new Set(types)];
  const widest = distinct.find((wider) => distinct.every((type) => belongsTo(type, wider)));
  if (widest) return widest;
  const names = distinct.map(({ name }) => name).join(' and ');
  throw new Error(`merge() got entries of types ${names}: merge those of each type on their own.`);
}
