// Which rows to read for a page, and what they say of the pages beside it.
import type { Found, Key, SortTerm } from '../base/adapter.js';
import { reversed, rowsAfter, seekAfter, seekFromStart } from '../fetch/seek.js';
import type { Scope } from '../request/scope.js';
import type { PageWindow } from './list-options.js';
import type { PageParts } from './page-parts.js';
import type { Slice } from './wants.js';

export interface PageQuery extends Pick<PageWindow, 'size' | 'offset' | 'isBackward'> {
  readonly orderBy: readonly SortTerm[];
  readonly after: Key | undefined;
  readonly before: Key | undefined;
  readonly wants: PageParts['wants'];
  readonly wantsRows: boolean;
}

export interface PageSlices {
  readonly rows: Slice;
  /** Finds one row on the side from which the page is read, if there is any. */
  readonly behind?: Slice | undefined;
  readonly needsCount: boolean;
  /** `count` is 0 unless it was wanted or needed. */
  assemble(found: readonly Found[], hasRowBehind: boolean, count: number): AssembledPage;
}

export interface AssembledPage {
  readonly found: readonly Found[];
  /** The index of the first of them in the whole list, if cursors hold offsets. */
  readonly firstIndex?: number;
  readonly hasNextPage: boolean;
  readonly hasPreviousPage: boolean;
}

/** "Ahead" and "behind" are in the direction in which the page is read. */
export function sliceByKeyset({ loader: { adapter } }: Scope, query: PageQuery): PageSlices {
  const { size, offset, isBackward, wants } = query;
  const ahead = isBackward ? reversed(query.orderBy) : query.orderBy;
  const [start, end] = isBackward ? [query.before, query.after] : [query.after, query.before];
  const [wantsAhead, wantsBehind] = [
    wants.has(isBackward ? 'previous' : 'next'),
    wants.has(isBackward ? 'next' : 'previous'),
  ];
  const fromCursor = start &&
    !offset && {
      ...oneRow(reversed(ahead)),
      seek: seekAfter(adapter, reversed(ahead), start, true),
    };
  return {
    rows: {
      ...sliceOf(ahead, offset, size, size + Number(wantsAhead), query),
      seek: start ? seekAfter(adapter, ahead, start) : seekFromStart(adapter, ahead),
      until: end && rowsAfter(adapter, reversed(ahead), end),
      needsPositions: wants.has('cursors'),
    },
    behind: wantsBehind ? fromCursor || anyRow(query, offset) : undefined,
    needsCount: false,
    assemble(all, hasRowBehind, count) {
      const found = isBackward ? all.slice(0, size).reverse() : all.slice(0, size);
      const [moreAhead, moreBehind] = [
        all.length > size,
        hasRowBehind || (offset > 0 && count > 0),
      ];
      return {
        found,
        hasNextPage: isBackward ? moreBehind : moreAhead,
        hasPreviousPage: isBackward ? moreAhead : moreBehind,
      };
    },
  };
}

/** A cursor holds the index of its row. */
export function sliceByOffset(query: PageQuery): PageSlices {
  const { orderBy, size, isBackward, wants } = query;
  const start = ((query.after?.[0] as number | undefined) ?? -1) + 1 + query.offset;
  const end = Math.max(start, (query.before?.[0] as number | undefined) ?? Infinity);
  if (isBackward && end === Infinity) return sliceFromEnd(query, start);

  const firstIndex = isBackward ? Math.max(start, end - size) : start;
  const shown = Math.min(size, end - firstIndex);
  const looksPast = wants.has('next') && (isBackward || firstIndex + shown < end);
  return {
    rows: sliceOf(orderBy, firstIndex, shown, shown + Number(looksPast), query),
    behind: wants.has('previous') && !isBackward ? anyRow(query, start) : undefined,
    needsCount: false,
    assemble: (all, hasRowBehind, count) => ({
      found: all.slice(0, shown),
      firstIndex,
      hasNextPage: all.length > shown,
      hasPreviousPage: isBackward ? firstIndex > start : hasRowBehind || (start > 0 && count > 0),
    }),
  };
}

/** Only a count tells the indexes of the last rows. */
function sliceFromEnd(query: PageQuery, start: number): PageSlices {
  const { orderBy, size, wants } = query;
  const needsCount = start > 0 || wants.has('cursors');
  return {
    rows: sliceOf(reversed(orderBy), 0, size, size + Number(wants.has('previous')), query),
    needsCount,
    assemble(all, _, count) {
      const available = needsCount ? Math.max(0, Math.max(count, all.length) - start) : all.length;
      const found = all.slice(0, Math.min(size, available)).reverse();
      return {
        found,
        firstIndex: start + available - found.length,
        hasNextPage: false,
        hasPreviousPage: available > size,
      };
    },
  };
}

function sliceOf(
  orderBy: readonly SortTerm[],
  offset: number,
  shown: number,
  limit: number,
  { wantsRows }: PageQuery,
): Slice {
  const isRead = wantsRows || limit > shown;
  return {
    orderBy,
    isDefaultOrder: false,
    isPage: true,
    limit: isRead ? limit : 0,
    offset,
    shown,
    needsPositions: false,
  };
}

function oneRow(orderBy: readonly SortTerm[]): Slice {
  return { orderBy, isDefaultOrder: false, limit: 1, offset: 0, shown: 0, needsPositions: false };
}

/** Past an offset, there is an earlier row if the list has any. A count would say so too. */
function anyRow({ orderBy, wants }: PageQuery, offset: number): Slice | undefined {
  return offset > 0 && !wants.has('count') ? oneRow(orderBy) : undefined;
}
