// Reads or counts a list of rows for any number of parents, in as few statements as the ORM allows.
import type { Key, Totals } from '../base/adapter.js';
import { findAndCut } from './cut-lists.js';
import {
  countTogether,
  findTogether,
  inBatches,
  probeTogether,
  roomFor,
  withKeys,
  withoutBounds,
} from './lists.js';
import type { ListQuery, Lists, ListSource } from './lists.js';
import { readByKeys } from './similar-keys.js';

export async function findLists(query: ListQuery): Promise<Lists> {
  if (query.limit === 0) return new Map();
  return forEachParent(query, (some) => {
    const cutInNode = whyCutInNode(some);
    return cutInNode
      ? findAndCut({ ...some, cutInNode }, findLists)
      : inBatches(some, findTogether);
  });
}

/** A parent with no rows has no totals. */
export function countLists(source: ListSource): Promise<Map<string, Totals>> {
  return forEachParent(source, (some) => inBatches(some, countTogether));
}

/** As `countLists`, but a count only says whether there is a row. */
export function probeLists(source: ListSource): Promise<Map<string, Totals>> {
  if (!source.scope.loader.adapter.exists) return countLists(source);
  return forEachParent(source, (some) => inBatches(some, probeTogether));
}

export function whyCutInNode(query: ListQuery): string | undefined {
  const { scope, parents, limit, offset } = query;
  const lists = parents?.keys.length ?? 1;
  if (!parents || lists < 2 || (limit === Infinity && offset === 0)) return undefined;
  const fitsRequest = lists * limit <= roomFor(query, lists);
  return scope.loader.adapter.whyNoLimitPerParent?.(parents.join, scope.db, {
    ...withoutBounds(query),
    fitsRequest,
  });
}

function forEachParent<Source extends ListSource, Value>(
  source: Source,
  read: (some: Source) => Promise<Map<string, Value>>,
): Promise<Map<string, Value>> {
  const { scope, parents } = source;
  if (!parents || scope.loader.adapter.matchesKeys?.(parents.join)) return read(source);
  return readByKeys(parents.keys, (keys: readonly Key[]) => read(withKeys(source, keys)));
}
