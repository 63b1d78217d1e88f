// Runs the statements that read or count one list of rows for each parent.
import type { CountQuery, Found, Key, Parents, Query, Running } from '../base/adapter.js';
import { formatKey, splitInto } from '../base/keys.js';
import { runStatement } from './scope.js';
import type { Scope } from './scope.js';
import { readByKeys } from './similar-keys.js';

/** The id of the one list of a root call. Any other list's id is its parent's key, as text. */
export const ROOT = '';

/** Where the ORM has no limit per parent, so many spare rows are cheaper than a statement. */
const SPARE_ROWS_PER_PARENT = 100;
const MAX_PARENTS_WITH_SPARE_ROWS = 1000;

export interface ListSource extends CountQuery {
  readonly scope: Scope;
  readonly owner: string;
}

export interface ListQuery extends ListSource, Omit<Query, 'limit' | 'offset' | 'perParent'> {
  /** For each parent. */
  readonly limit: number;
  readonly offset: number;
  /**
   * Counts a list toward the request's limits as soon as it arrives, and may throw. There is none
   * for a query that finds at most one row for each parent, and whose rows are not shown.
   */
  readonly count: ((id: string, rows: number) => void) | undefined;
}

export type Lists = Map<string, Found[]>;

/** A parent with no rows has no list. */
export async function findLists(query: ListQuery): Promise<Lists> {
  const { parents, limit } = query;
  if (limit === 0) return new Map();
  if (!parents) return findTogether(query);
  return readByKeys(parents.keys, (keys) => findForParents(query, { ...parents, keys }));
}

/** A parent with no rows has no count. */
export async function countLists(source: ListSource): Promise<Map<string, number>> {
  const { parents } = source;
  if (!parents) return countTogether(source, undefined);
  return readByKeys(parents.keys, async (keys) => {
    const batches = splitParents(source, { ...parents, keys }, Infinity);
    return mergeMaps(await Promise.all(batches.map((batch) => countTogether(source, batch))));
  });
}

async function findForParents(query: ListQuery, parents: Parents): Promise<Lists> {
  const { scope, limit, offset } = query;
  const { adapter } = scope.loader;
  const isLimited = limit !== Infinity || offset > 0;
  const fitsRequest = parents.keys.length * limit <= roomFor(query, parents.keys.length);
  const cutsInNode =
    isLimited && !!adapter.whyNoLimitPerParent?.(parents.join, scope.db, { ...query, fitsRequest });
  const batches = splitParents(query, parents, cutsInNode ? MAX_PARENTS_WITH_SPARE_ROWS : Infinity);
  const find = cutsInNode ? findAndCut : findTogether;
  return mergeMaps(await Promise.all(batches.map((batch) => find({ ...query, parents: batch }))));
}

async function countTogether(
  { scope, owner, model, filter }: ListSource,
  parents: Parents | undefined,
): Promise<Map<string, number>> {
  const counted = await runStatement(scope, owner, () =>
    scope.loader.adapter.count(scope.db, { model, filter, parents }, running(scope)),
  );
  const onlyId = onlyListId(parents);
  const counts = new Map<string, number>();
  for (const { parentKey, count } of counted) {
    const id = onlyId ?? formatKey(parentKey);
    counts.set(id, (counts.get(id) ?? 0) + count);
  }
  return counts;
}

/** One statement, in which the database applies the limit. */
async function findTogether(query: ListQuery): Promise<Lists> {
  const { parents, limit, offset } = query;
  const lists = parents?.keys.length ?? 1;
  const isPerParent = lists > 1 && (limit !== Infinity || offset > 0);
  const found = await find(query, () => {
    // One row more than the request has room for shows that it is too large.
    const most = query.count ? roomFor(query, lists) + 1 : Infinity;
    return isPerParent
      ? { limit: finite(most), offset: 0, perParent: { limit: finite(limit), offset } }
      : { limit: finite(Math.min(most, limit)), offset, perParent: undefined };
  });
  return counted(query, groupByParent(query, found));
}

/**
 * For an ORM with no limit per parent. One capped statement reads the start of every list, in the
 * order that all of them share. That is all it takes, unless some lists are long and use up the cap.
 */
async function findAndCut(query: ListQuery): Promise<Lists> {
  const { limit, offset } = query;
  const keys = query.parents?.keys ?? [];
  if (keys.length === 1) return findTogether(query);

  const cap =
    Math.min(keys.length * (offset + limit), roomFor(query, keys.length)) + spareRows(keys);
  const found = await find(query, () => ({ limit: finite(cap), offset: 0, perParent: undefined }));
  const lists = groupByParent(query, found);
  const cutShort =
    found.length < cap
      ? []
      : keys.filter((key) => (lists.get(formatKey(key))?.length ?? 0) < offset + limit);
  for (const key of cutShort) lists.delete(formatKey(key));
  const whole = counted(query, cut(query, lists));
  return cutShort.length
    ? mergeMaps([whole, await findByLength(withKeys(query, cutShort))])
    : whole;
}

/** Counts the lists, and reads the short ones together and each long one by itself. */
async function findByLength(query: ListQuery): Promise<Lists> {
  const { limit, offset } = query;
  const lengths = await countLists(query);
  const short: Key[] = [];
  const long: Key[] = [];
  for (const key of query.parents?.keys ?? []) {
    const length = lengths.get(formatKey(key)) ?? 0;
    const wanted = Math.min(length - offset, limit);
    if (wanted > 0) (length - wanted > SPARE_ROWS_PER_PARENT ? long : short).push(key);
  }
  const findShort = async (): Promise<Lists> => {
    const together = withKeys(query, short);
    const found = await find(together, () => {
      const most = roomFor(query, short.length) + spareRows(short) + 1;
      return { limit: finite(most), offset: 0, perParent: undefined };
    });
    return counted(query, cut(query, groupByParent(together, found)));
  };
  const loads = long.map((key) => findTogether(withKeys(query, [key])));
  return mergeMaps(await Promise.all(short.length ? [findShort(), ...loads] : loads));
}

/** `range` is called when the statement starts, since others may use up the room while it waits. */
function find(
  query: ListQuery,
  range: () => Pick<Query, 'limit' | 'offset' | 'perParent'>,
): Promise<readonly Found[]> {
  const { scope, owner, model, filter, parents, columns, orderBy, isDefaultOrder, needsPositions } =
    query;
  const own = { model, filter, parents, columns, orderBy, isDefaultOrder, needsPositions };
  return runStatement(scope, owner, () =>
    scope.loader.adapter.find(scope.db, { ...own, ...range() }, running(scope)),
  );
}

/** A page reads one row more than it shows, so each list has room for one more. */
function roomFor({ scope }: ListQuery, lists: number): number {
  return scope.request.budget.rowsLeft + lists;
}

function spareRows(keys: readonly Key[]): number {
  return keys.length * SPARE_ROWS_PER_PARENT;
}

function groupByParent({ scope, model, parents }: ListQuery, found: readonly Found[]): Lists {
  const onlyId = onlyListId(parents);
  if (onlyId !== undefined) return new Map(found.length ? [[onlyId, [...found]]] : []);
  const { read } = scope.loader.rows;
  const to = parents?.join.to ?? [];
  const lists: Lists = new Map();
  for (const one of found) {
    const id = formatKey(one.parentKey ?? to.map((column) => read(one.row, column, model)));
    const list = lists.get(id);
    if (list) list.push(one);
    else lists.set(id, [one]);
  }
  return lists;
}

/** If a statement reads a single list, every row is in it, whatever key the row holds. */
function onlyListId(parents: Parents | undefined): string | undefined {
  if (!parents) return ROOT;
  return parents.keys.length === 1 ? formatKey(parents.keys[0] as Key) : undefined;
}

function cut({ limit, offset }: ListQuery, lists: Lists): Lists {
  return new Map([...lists].map(([id, list]) => [id, list.slice(offset, offset + limit)]));
}

function counted({ count }: ListQuery, lists: Lists): Lists {
  for (const [id, list] of lists) count?.(id, list.length);
  return lists;
}

function splitParents(source: ListSource, parents: Parents, most: number): Parents[] {
  const { scope } = source;
  const size = Math.min(
    most,
    scope.loader.adapter.maxKeys(parents.join.from.length, source, scope.db),
  );
  return splitInto(parents.keys, size).map((keys) => ({ ...parents, keys }));
}

function withKeys(query: ListQuery, keys: readonly Key[]): ListQuery {
  return { ...query, parents: query.parents && { ...query.parents, keys } };
}

function mergeMaps<Value>(maps: readonly Map<string, Value>[]): Map<string, Value> {
  const [first, ...others] = maps;
  return first && !others.length ? first : new Map(maps.flatMap((map) => [...map]));
}

function finite(limit: number): number | undefined {
  return limit === Infinity ? undefined : limit;
}

function running({ request }: Scope): Running {
  return {
    async another(statement) {
      request.budget.addStatement();
      return statement();
    },
    warn: ({ message }) => console.warn(message),
  };
}
