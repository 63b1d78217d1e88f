// Reads a page from where it starts, in a way that lets an index seek there.
import type { Found, Range } from '../base/adapter.js';
import { allOf } from '../base/conditions.js';
import { findLists } from './find-lists.js';
import { counted, withoutBounds } from './lists.js';
import type { ListQuery, Lists } from './lists.js';
import type { Seek } from './seek.js';

export function findFrom(query: ListQuery, seek: Seek | undefined): Promise<Lists> {
  const asOne = inOneStatement(query, seek);
  const isOneList = (query.parents?.keys.length ?? 1) === 1;
  const ranges = seek && isOneList && query.offset === 0 && !asOne.ranges ? seek.ranges : [];
  return ranges.length ? findEachRange(query, ranges) : findLists(asOne);
}

/** With the ranges if the ORM can read them together, and otherwise with one condition. */
export function inOneStatement(query: ListQuery, seek: Seek | undefined): ListQuery {
  if (!seek) return query;
  const { adapter } = query.scope.loader;
  const { filter, ranges } = seek;
  // Without a lateral join, a statement for several parents reads all their rows in any case.
  const helps =
    filter !== undefined || (query.parents?.keys.length ?? 1) === 1 || !adapter.indexesNullFirst;
  const isUnited =
    ranges.length > 1 &&
    helps &&
    query.offset === 0 &&
    adapter.readsRanges?.({ ...withoutBounds(query), ranges });
  return isUnited ? { ...query, ranges } : { ...query, filter: allOf(query.filter, filter) };
}

/** They run at once, so that a page still waits for one round trip. */
async function findEachRange(query: ListQuery, ranges: readonly Range[]): Promise<Lists> {
  // Only the rows that are kept count, but each statement is still capped by the room that is left.
  const count = query.count && ((): void => undefined);
  const reads = ranges.map(async ({ filter, orderBy }) => {
    const lists = await findLists({
      ...query,
      filter: allOf(query.filter, filter),
      orderBy,
      count,
    });
    return [...lists].map(([id, list]) => ({
      id,
      list: list.map((found) => withNulls(query, orderBy, found)),
    }));
  });
  // If one fails, the caller may end its transaction, so the others must have ended first.
  await Promise.allSettled(reads);
  const parts = await Promise.all(reads);
  const [first] = parts.flat();
  const rows = parts.flat().flatMap(({ list }) => list);
  return counted(query, new Map(first && [[first.id, rows.slice(0, query.limit)]]));
}

/** Puts back the terms that the range left out of its order. */
function withNulls(query: ListQuery, orderBy: Range['orderBy'], found: Found): Found {
  const { position } = found;
  if (!position || orderBy.length === query.orderBy.length) return found;
  const valueOf = (column: string): unknown =>
    position[orderBy.findIndex((term) => term.column === column)] ?? null;
  return { ...found, position: query.orderBy.map(({ column }) => valueOf(column)) };
}
