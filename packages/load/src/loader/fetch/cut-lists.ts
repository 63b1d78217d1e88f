// For an ORM with no limit for each parent. It reads more rows than are shown, and cuts the lists
// in Node. The spare rows bring only their keys, unless every column is narrow.
import type { Found, Key } from '../base/adapter.js';
import { formatKey } from '../base/keys.js';
import { columnName } from '../base/rows.js';
import {
  counted,
  countTogether,
  findBounded,
  findTogether,
  finiteOnly,
  inBatches,
  mergeMaps,
  roomFor,
  withKeys,
} from './lists.js';
import type { ListQuery, Lists } from './lists.js';

/** So many spare rows for each parent are always cheaper than a statement for each. */
const FEW_SPARE_ROWS = 100;

/** So many still are, but count toward `maxRows`. */
const MANY_SPARE_ROWS = 1000;

const MAX_PARENTS = 1000;
const MAX_ROWS_IN_STATEMENT = 100_000;

export async function findAndCut(
  query: ListQuery,
  findByKey: (query: ListQuery) => Promise<Lists>,
): Promise<Lists> {
  const narrow = withKeysOnly(query);
  const lists = await inBatches(narrow ?? query, findStarts, MAX_PARENTS);
  if (!narrow) return lists;

  const { scope, model, key } = query;
  const keyOf = ({ row }: Found): Key =>
    key.map((column) => scope.loader.rows.read(row, column, model));
  const keys = new Map(
    [...lists.values()]
      .flat()
      .map(keyOf)
      .map((one) => [formatKey(one), one]),
  );
  const whole = await findByKey({
    ...query,
    orderBy: [],
    isDefaultOrder: true,
    needsPositions: false,
    ranges: undefined,
    limit: Infinity,
    offset: 0,
    count: undefined,
    // A cursor's condition may be on the join table, which a read by key lacks.
    filter: query.isPage ? query.unpaged : query.filter,
    parents: { join: { from: key, to: key }, keys: [...keys.values()], through: undefined },
  });
  // A row may have been deleted between the two statements.
  const complete = (found: Found): Found[] => {
    const row = whole.get(formatKey(keyOf(found)))?.[0]?.row;
    return row ? [{ ...found, row }] : [];
  };
  return new Map([...lists].map(([id, list]) => [id, list.flatMap(complete)]));
}

/** There is none if that would save nothing, or if the rows could not be found again by their keys. */
function withKeysOnly(query: ListQuery): ListQuery | undefined {
  const { scope, model, key, parents, orderBy, needsPositions } = query;
  const { adapter } = scope.loader;
  const columns = new Set([
    ...key,
    ...model.required.map(columnName),
    ...(parents?.join.to ?? []),
    ...(needsPositions ? orderBy.filter(({ via }) => !via).map(({ column }) => column) : []),
  ]);
  const isWide = (column: string): boolean =>
    !columns.has(column) && !adapter.describeColumn(model, column).isNarrow;
  const isExact =
    key.length > 0 && key.every((column) => !adapter.describeColumn(model, column).hasOwnPosition);
  return isExact && query.columns.some(isWide) ? { ...query, columns: [...columns] } : undefined;
}

/**
 * One capped statement reads the start of every list, in the order that all of them share. That is
 * all it takes, unless some lists are long and use up the cap.
 */
async function findStarts(query: ListQuery): Promise<Lists> {
  const { scope, limit, offset } = query;
  const keys = query.parents?.keys ?? [];
  if (keys.length === 1) return findTogether(query);
  if (offset > FEW_SPARE_ROWS || !scope.request.budget.takeSpareRows(keys.length * offset)) {
    return findByLength(query);
  }
  const cap =
    Math.min(keys.length * limit, roomFor(query, keys.length)) +
    keys.length * (offset + FEW_SPARE_ROWS);
  const lists = await findBounded(query, () => ({
    limit: finiteOnly(cap),
    offset: 0,
    perParent: undefined,
  }));
  const found = [...lists.values()].reduce((sum, list) => sum + list.length, 0);
  const cutShort =
    found < cap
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
  const { scope, limit, offset } = query;
  const lengths = await countTogether(query);
  const groups: { keys: Key[]; spare: number }[] = [];
  const long: Key[] = [];
  for (const key of query.parents?.keys ?? []) {
    const length = lengths.get(formatKey(key))?.count ?? 0;
    const wanted = Math.min(length - offset, limit);
    if (wanted <= 0) continue;
    const spare = length - wanted;
    const isFree = spare <= FEW_SPARE_ROWS && offset === 0;
    if (!isFree && (spare > MANY_SPARE_ROWS || !scope.request.budget.takeSpareRows(spare))) {
      long.push(key);
      continue;
    }
    const last = groups.at(-1);
    if (!last || last.spare + spare > MAX_ROWS_IN_STATEMENT) groups.push({ keys: [key], spare });
    else {
      last.keys.push(key);
      last.spare += spare;
    }
  }
  const together = groups.map(async ({ keys, spare }) => {
    // Rows may have been added since the count.
    const most = (): number => roomFor(query, keys.length) + spare + keys.length * FEW_SPARE_ROWS;
    const lists = await findBounded(withKeys(query, keys), () => ({
      limit: finiteOnly(most()),
      offset: 0,
      perParent: undefined,
    }));
    return counted(query, cut(query, lists));
  });
  return mergeMaps(
    await Promise.all([...together, ...long.map((key) => findTogether(withKeys(query, [key])))]),
  );
}

function cut({ limit, offset }: ListQuery, lists: Lists): Lists {
  return new Map([...lists].map(([id, list]) => [id, list.slice(offset, offset + limit)]));
}
