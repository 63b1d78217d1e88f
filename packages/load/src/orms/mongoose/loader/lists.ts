// Reads lists to their limits, where one statement may come up short.
import type { Found, Key } from '../../../loader/base/adapter.js';
import { formatKey } from '../../../loader/base/keys.js';
import { readDocuments } from './read-documents.js';
import type { Candidate, Read } from './read-documents.js';
import type { Target } from './target.js';

/**
 * A pipeline gathers the ids of all its lists before it cuts them. It stops after so many spare ones,
 * so that it can use an index to the end and need not read lists of millions.
 */
const SPARE_IDS_PER_PARENT = 500;
const SPARE_IDS_ON_RETRY = 200_000;

/** The most documents in memory at once that may not be shown. */
const CHUNK_SIZE = 20_000;

const BY_ID = { column: '_id', isDescending: false, isNullable: false };

export async function readLists(target: Target, query: Read): Promise<Found[]> {
  const isLimited = query.perParent !== undefined || query.limit !== undefined || query.offset > 0;
  if (!target.hooks.mayDrop || !isLimited)
    return (await readCandidates(target, query)).filter(isShown);
  const found: Found[] = [];
  await visitShown(target, query, (one) => found.push(one));
  return found;
}

/**
 * A `post('find')` hook drops documents after MongoDB has applied the limit and the offset. So this
 * reads on until each list is full or at its end, and counts only the documents that are shown.
 */
export async function visitShown(
  target: Target,
  query: Read,
  visit: (found: Found) => void,
): Promise<void> {
  const { parents, perParent } = query;
  const { limit = Infinity, offset } = perParent ?? query;
  // Without `perParent`, all the documents are one list, whatever their parents.
  const listOf = (key: Key | undefined): string => (perParent && key ? formatKey(key) : '');
  const orderBy = query.orderBy.length ? query.orderBy : [BY_ID];
  const ignoresHookLimit =
    query.ignoresHookLimit ?? (!perParent && (parents?.keys.length ?? 1) > 1);
  const shown = new Map<string, number>();
  let room = query.limit ?? Infinity;
  let keys = parents?.keys ?? [[]];

  for (let start = 0, size = offset + limit; keys.length && room > 0; start += size, size *= 2) {
    size = Math.min(size, Math.ceil(CHUNK_SIZE / (perParent ? keys.length : 1)));
    const chunk = { limit: size, offset: start };
    const range = perParent ? { perParent: chunk, limit: undefined } : chunk;
    const next = { ...withKeys(query, keys), ...range, orderBy, ignoresHookLimit };
    const candidates = await (start
      ? target.running.another(() => readCandidates(target, next))
      : readCandidates(target, next));

    for (const one of candidates.filter(isShown)) {
      const place = increment(shown, listOf(one.parentKey));
      if (place <= offset || place > offset + limit || room === 0) continue;
      room--;
      visit(one);
    }
    const read = countBy(candidates, listOf);
    keys = keys.filter(
      (key) =>
        (read.get(listOf(key)) ?? 0) >= size && (shown.get(listOf(key)) ?? 0) < offset + limit,
    );
  }
}

/** If long lists use up the spare ids, the lists that they cut short are read again without them. */
async function readCandidates(
  target: Target,
  query: Read,
  isRetry = false,
): Promise<readonly Candidate[]> {
  const { limit, offset = 0 } = query.perParent ?? {};
  const keys = query.parents?.keys ?? [];
  if (limit === undefined || keys.length === 1)
    return (await readDocuments(target, query)).candidates;

  const spare = isRetry
    ? SPARE_IDS_ON_RETRY
    : Math.min(keys.length * SPARE_IDS_PER_PARENT, SPARE_IDS_ON_RETRY);
  const scanLimit = keys.length * (offset + limit) + spare;
  const { candidates, isCut } = await readDocuments(target, { ...query, scanLimit });
  if (!isCut || candidates.length >= (query.limit ?? Infinity)) return candidates;

  const listOf = (key: Key | undefined): string => formatKey(key ?? []);
  const lengths = countBy(candidates, listOf);
  const isFull = (key: Key | undefined): boolean => (lengths.get(listOf(key)) ?? 0) >= limit;
  const short = keys.filter((key) => !isFull(key));
  // Some list is full, unless a collation has given it another key or a hook a lower limit.
  const batches =
    short.length === keys.length ? short.map((key) => [key]) : short.length ? [short] : [];
  let all = candidates.filter(({ parentKey }) => isFull(parentKey));
  for (const batch of batches) {
    all = all.concat(
      await target.running.another(() => readCandidates(target, withKeys(query, batch), true)),
    );
  }
  return all;
}

export function withKeys(query: Read, keys: readonly Key[]): Read {
  return { ...query, parents: query.parents && { ...query.parents, keys } };
}

function isShown(candidate: Candidate): candidate is Found {
  return candidate.row !== undefined;
}

function countBy(
  candidates: readonly Candidate[],
  listOf: (key: Key | undefined) => string,
): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { parentKey } of candidates) increment(counts, listOf(parentKey));
  return counts;
}

function increment(counts: Map<string, number>, list: string): number {
  const count = (counts.get(list) ?? 0) + 1;
  counts.set(list, count);
  return count;
}
