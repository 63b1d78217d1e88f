import type { GraphQLResolveInfo } from 'graphql';
import { groupBy } from '../base/group-by.js';
import type { PlannedField } from '../cache/structure.js';
import { factsOfType } from '../schema/type-facts.js';
import type { EntryState } from '../selection/state.js';
import type { Entry } from '../types.js';
import { entryList, entryStates } from './read-state.js';

/** A function that graphql's default resolver calls, and that returns each alias its own result. */
export type PerAlias<Result> = (
  args: unknown,
  context: unknown,
  info: GraphQLResolveInfo,
) => Result;

interface Loaded {
  readonly key: string;
  readonly field: PlannedField;
  readonly read: () => unknown;
}

/**
 * Loads a separate result for each alias of a field. `load` runs immediately, once per entry, and
 * may be async. If a load fails, only that alias gets the error.
 *
 * @example
 * ```ts
 * // { items(limit: 1) { id } more: items(limit: 9) { id } }
 * return { ...row, items: perAlias(order.items, ({ args }) => loadItems(row.id, args.limit)) };
 * ```
 */
export function perAlias<FieldEntry extends Entry<unknown, unknown>, Result>(
  entries: FieldEntry | readonly FieldEntry[] | undefined,
  load: (entry: FieldEntry) => Result,
): PerAlias<Result extends PromiseLike<unknown> ? Promise<Awaited<Result>> : Result>;
export function perAlias(
  given: Entry<unknown, unknown> | readonly Entry<unknown, unknown>[] | undefined,
  load: (entry: Entry<unknown, unknown>) => unknown,
): PerAlias<unknown> {
  const entries = entryList(given);
  const states = entryStates(entries, 'perAlias');
  if (typeof load !== 'function') {
    throw new TypeError('perAlias() takes a function that loads one entry as its second argument.');
  }
  const loads = entries.map((entry, index): Loaded => {
    const { field } = states[index] as EntryState;
    return { key: entry.key, field, read: start(() => load(entry)) };
  });
  const byKey = groupBy(loads, ({ key }) => key);

  return (_args, _context, info) => {
    const key = (info as GraphQLResolveInfo | undefined)?.path?.key;
    if (key === undefined) {
      throw new TypeError(
        'The value from perAlias() needs the info of its field: leave the field to the default resolver, or call it with (args, context, info).',
      );
    }
    const sameKey = byKey.get(String(key)) ?? [];
    const loaded = sameKey.length > 1 ? closest(sameKey, info) : sameKey[0];
    if (!loaded) {
      throw new Error(
        `perAlias() has no entry for "${key}": pass it every entry of ${info.parentType.name}.${info.fieldName}. If the parent field has aliases too, combine them with merge() first.`,
      );
    }
    return loaded.read();
  };
}

/** Starts a load, and holds back any error until the executor resolves the field. */
function start(load: () => unknown): () => unknown {
  try {
    let result = load();
    if (typeof (result as Partial<PromiseLike<unknown>> | null)?.then === 'function') {
      // A query builder runs again on each `then`; a promise does not.
      const promise = Promise.resolve(result);
      // The executor may never ask, if a sibling's error has already nulled the parent.
      promise.catch(() => undefined);
      result = promise;
    }
    return () => result;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}

/**
 * One response key can have several entries: with different arguments after a merge, or under
 * different parents from `find`. The entry that shares the most nodes with `info` is the right one.
 */
function closest(candidates: readonly Loaded[], info: GraphQLResolveInfo): Loaded | undefined {
  let best: Loaded | undefined;
  let mostNodes = 0;
  for (const candidate of candidates) {
    const { parts, level } = candidate.field;
    const parentType = factsOfType(level.type.schemaFacts, info.parentType);
    if (!parts.some(({ parentTypes }) => parentTypes & parentType.possibleTypes)) continue;
    const nodes = parts.map(({ node }) => node);
    const sharedNodes = info.fieldNodes.filter((node) => nodes.includes(node)).length;
    if (sharedNodes > mostNodes) {
      best = candidate;
      mostNodes = sharedNodes;
    }
  }
  return best;
}
