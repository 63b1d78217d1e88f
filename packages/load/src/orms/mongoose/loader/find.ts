// Answers a query with rows, each under the key of its parent.
import type { Found, Key, Parents, Query } from '../../../loader/base/adapter.js';
import { formatValue } from '../../../loader/base/keys.js';
import { distinctItems, hasArrays, itemsOf, parentFinder } from './joins.js';
import type { MongooseJoin } from './joins.js';
import { readLists, withKeys } from './lists.js';
import { relationOptionsOf } from './populates.js';
import type { Read } from './read-documents.js';
import { read } from './rows.js';
import type { Target } from './target.js';

/** So many documents that are not shown are cheaper than a query for the ids alone. */
const SPARE_REFS_PER_PARENT = 20;

export async function findRows(target: Target, query: Query<MongooseJoin>): Promise<Found[]> {
  const { parents, isDefaultOrder } = query;
  const relation = await relationOptionsOf(target, parents?.join);
  const isRefArray = parents?.join.isFromArray && parents.join.to?.[0] === '_id';
  if (isRefArray && isDefaultOrder && !relation.sort) {
    return findInArrayOrder(target, { ...query, relation }, parents.keys);
  }
  return (await readLists(target, { ...query, relation })).flatMap(pairer(target, parents));
}

/** Returns a function that repeats a row for each parent whose key shares an item with the row's. */
export function pairer(
  { info }: Target,
  parents: Parents<MongooseJoin> | undefined,
): (found: Found) => Found | Found[] {
  if (!parents || !hasArrays(parents.join) || parents.join.through) return (found) => found;
  const keys = new Set<Key | undefined>(parents.keys);
  const parentsOf = parentFinder(parents.keys);
  return (found) => {
    // A pipeline has found the parents itself.
    if (keys.has(found.parentKey)) return found;
    const value = found.parentKey?.[0] ?? read(info, found.row, parents.join.to?.[0] as string);
    return Array.from(parentsOf(value), (parentKey) => ({ ...found, parentKey }));
  };
}

/**
 * Each parent's documents in the order of its array of refs, with repeats. If most of the refs will
 * not be shown, their ids are read first, to tell which documents will.
 */
async function findInArrayOrder(
  target: Target,
  query: Read,
  keys: readonly Key[],
): Promise<Found[]> {
  // A single parent's limit and offset arrive as the statement's.
  const range = query.perParent ?? (keys.length === 1 ? query : { limit: undefined, offset: 0 });
  const { limit = Infinity, offset } = range;
  const most = query.limit ?? Infinity;
  const all = {
    ...query,
    limit: undefined,
    offset: 0,
    perParent: undefined,
    ignoresHookLimit: true,
  };
  const idOf = ({ row }: Found): unknown => read(target.info, row, '_id');
  const byId = (found: readonly Found[]): Map<string, Found> =>
    new Map(found.map((one) => [formatValue(idOf(one)), one]));
  const choose = (found: ReadonlyMap<string, Found>): Found[] =>
    keys
      .flatMap((parentKey) =>
        itemsOf(parentKey[0])
          .flatMap((id) => found.get(formatValue(id)) ?? [])
          .slice(offset, offset + limit)
          .map((one) => ({ ...one, parentKey })),
      )
      .slice(0, most);

  const shown = Math.min(keys.length * limit, most);
  // A `post('find')` hook gets whole documents, so reading the ids first would save nothing.
  if (
    target.hooks.mayDrop ||
    distinctItems(keys).length <= shown + keys.length * SPARE_REFS_PER_PARENT
  ) {
    return choose(byId(await readLists(target, all)));
  }
  const onlyIds = { ...all, columns: ['_id'], needsPositions: false };
  const chosen = choose(byId(await readLists({ ...target, isLean: true }, onlyIds)));
  if (!chosen.length) return [];
  const found = byId(
    await target.running.another(() => readLists(target, withKeys(all, [[chosen.map(idOf)]]))),
  );
  return chosen.flatMap((one) => {
    const whole = found.get(formatValue(idOf(one)));
    return whole ? [{ ...whole, parentKey: one.parentKey }] : [];
  });
}
