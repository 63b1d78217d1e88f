import { GraphQLError, print } from 'graphql';
import { fingerprint } from '../plan/fingerprint.js';
import { partsOf, PlannedField } from '../plan/planned-field.js';
import { Entry as LiveEntry } from '../selection/selection.js';
import type { Entry } from '../types.js';
import { combinedLevel } from './levels.js';
import { entryStates } from './read-state.js';

/**
 * A field's one entry, with the `fields` of all its aliases merged; `undefined` if it is not
 * selected. Aliases that differ in arguments are refused with `BAD_USER_INPUT`.
 *
 * @example
 * ```ts
 * const limit = only(order.items)?.args.limit;
 * ```
 */
export function only<FieldEntry extends Entry<unknown, unknown>>(
  entries: readonly [FieldEntry, ...FieldEntry[]],
): FieldEntry;
export function only<FieldEntry extends Entry<unknown, unknown>>(
  entries: readonly FieldEntry[] | undefined,
): FieldEntry | undefined;
export function only(
  entries: readonly Entry<unknown, unknown>[] = [],
): Entry<unknown, unknown> | undefined {
  const states = entryStates(entries, 'only');
  const [first, ...others] = entries;
  if (!first || !states[0] || !others.length) return first;

  const ids = new Map<unknown, number>();
  const written = ({ nodes }: typeof first): string =>
    String(nodes[0]?.arguments?.map(print).sort());
  for (const other of others) {
    if (other.key !== first.key && written(other) === written(first)) continue;
    if (fingerprint(other.args, ids) === fingerprint(first.args, ids)) continue;
    throw new GraphQLError(
      `${first.parentType}.${first.name} is selected with different arguments, as "${first.key}" and "${other.key}": give both the same arguments, or ask in separate queries.`,
      { nodes: [...first.nodes, ...other.nodes], extensions: { code: 'BAD_USER_INPUT' } },
    );
  }

  const fields = states.map(({ field }) => field);
  const { field, request } = states[0];
  const { level, node, facts, possible } = field;
  const joined = new PlannedField(level, node, facts, possible, facts.parent);
  joined.parts = fields.flatMap(partsOf);
  joined.child = combinedLevel(fields);
  return new LiveEntry(joined, request);
}
