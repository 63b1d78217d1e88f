import * as graphql from 'graphql';
import type { Group } from '../base/group-by.js';
import { planField } from '../cache/plans.js';
import type { PlannedField } from '../cache/structure.js';
import { compareArguments } from '../join/compare-arguments.js';
import type { FieldPart } from '../join/field-parts.js';
import { responseKeyOf } from '../join/join-fields.js';
import { Entry as LiveEntry } from '../selection/selection.js';
import type { EntryState } from '../selection/state.js';
import type { Entry } from '../types.js';
import { combineEntries } from './combine-entries.js';
import { entryList, entryStates } from './read-state.js';

/**
 * Combines all the aliases of a field into one entry, so that you can read its arguments. Its
 * `fields` has what any alias selects. Returns `undefined` if the field is not selected, and throws
 * `BAD_USER_INPUT` if the aliases have different arguments.
 *
 * @example
 * ```ts
 * const limit = only(order.items)?.args.limit;
 * ```
 */
export function only<FieldEntry extends Entry<unknown, unknown>>(
  entries: FieldEntry | readonly [FieldEntry, ...FieldEntry[]],
): FieldEntry;
export function only<FieldEntry extends Entry<unknown, unknown>>(
  entries: FieldEntry | readonly FieldEntry[] | undefined,
): FieldEntry | undefined;
export function only(
  given: Entry<unknown, unknown> | readonly Entry<unknown, unknown>[] | undefined,
): Entry<unknown, unknown> | undefined {
  const entries = entryList(given);
  const states = entryStates(entries, 'only');
  const [first] = states;
  if (!first || states.length === 1) return entries[0];
  checkAlike(first, states);

  const combined = combineEntries(states, 'only');
  const parts = states.flatMap(({ field }) => field.parts) as Group<FieldPart>;
  const joined = planField(first.field.level, parts);
  joined.childLevel = combined?.level;
  return new LiveEntry(joined, first.request);
}

function checkAlike(first: EntryState, states: readonly EntryState[]): void {
  const argumentsId = compareArguments();
  const idOf = ({ field, request }: EntryState): string =>
    argumentsId(field.parts[0], request.variables);

  const { name } = first.field.variant;
  const expectedId = idOf(first);
  for (const state of states) {
    const otherName = state.field.variant.name;
    if (otherName !== name) {
      throw new TypeError(
        `only() takes the entries of one field, but got ${name} and ${otherName}.`,
      );
    }
    if (idOf(state) !== expectedId) throw differentArguments(first.field, state.field);
  }
}

function differentArguments(one: PlannedField, other: PlannedField): graphql.GraphQLError {
  const { parentType, name } = one.variant;
  const parts = [one.parts[0], other.parts[0]];
  const nodes = parts.map(({ node }) => node);
  const [key, otherKey] = parts.map(responseKeyOf);
  // One key has several entries under different parents, or where implementers differ in defaults.
  const places = key === otherKey ? `both as "${key}"` : `as "${key}" and "${otherKey}"`;
  return new graphql.GraphQLError(
    `${parentType.name}.${name} is selected with different arguments, ${places}: give both the same arguments, or send separate queries.`,
    { nodes: [...new Set(nodes)], extensions: { code: 'BAD_USER_INPUT' } },
  );
}
