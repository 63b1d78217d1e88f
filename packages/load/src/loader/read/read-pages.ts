import type { Found, Key, Row } from '../base/adapter.js';
import { allOf } from '../base/conditions.js';
import { checkPageable } from '../plan/ordering.js';
import { mergeReads } from '../plan/plan.js';
import { planWholeRow } from '../plan/relations.js';
import { cursorsFor } from './cursors.js';
import { countLists, findLists } from './find-lists.js';
import type { Lists } from './find-lists.js';
import { orderOf, windowOf } from './list-options.js';
import type { RowsRequest } from './list-options.js';
import { pageParts } from './page-parts.js';
import type { ReadRows } from './read-lists.js';
import { reversed, rowsAfter } from './seek.js';
import type { Ordering } from './seek.js';

/**
 * A page of rows. It serves both a Relay connection and a `{ nodes, cursor }` page. Only the parts
 * that the client selected are filled in.
 *
 * @example
 * ```ts
 * const page: Page<PostRow> = await loader.Post.page({ info, context, orderBy: ['-id'] });
 * ```
 */
export interface Page<Node> {
  nodes: Node[];
  edges: { node: Node; cursor: string }[];
  /** Where the next page starts. It is null on the last page. */
  cursor: string | null;
  pageInfo: {
    hasNextPage: boolean;
    hasPreviousPage: boolean;
    startCursor: string | null;
    endCursor: string | null;
  };
  totalCount: number;
}

/** Returns a function from a list's id to its page. */
export async function readPages(
  request: RowsRequest,
  isReworked: boolean,
  readRows: ReadRows,
): Promise<(id: string | undefined) => Page<Row>> {
  const { scope, owner, type, args, places } = request;
  const { adapter, planner, rows } = scope.loader;
  const order = orderOf(request);
  checkPageable(adapter, type, order.orderBy, owner);
  const types = order.orderBy.map(({ column }) => adapter.describeColumn(type.model, column).type);
  const cursors = cursorsFor(type.name, order.orderBy, types);
  const window = windowOf(request);
  const { size, isBackward } = window;
  const [after, before] = [window.after, window.before].map((name) =>
    name === undefined ? undefined : cursors.read(args[name], `the argument ${name} of ${owner}`),
  );
  const parts = pageParts(planner, request.selection, isReworked);
  const { wants } = parts;
  for (const times of places.values()) scope.request.budget.addFields(times * parts.pageFields);

  // From here on, "ahead" and "behind" are in the direction in which the page is read.
  const forward = { terms: order.orderBy, sortsNullFirst: adapter.sortsNullFirst ?? false };
  const ahead = isBackward ? reversed(forward) : forward;
  const [start, end] = isBackward ? [before, after] : [after, before];
  const [wantsAhead, wantsBehind] = isBackward
    ? [wants.previous, wants.next]
    : [wants.next, wants.previous];
  const wantsRows =
    wants.rows || wants.cursors || wantsAhead || request.rowReads.columns.length > 0;
  const between = allOf(start && rowsAfter(ahead, start), end && rowsAfter(reversed(ahead), end));
  const rowReads = parts.hasOwnResolver
    ? mergeReads(planWholeRow(planner, type), request.rowReads)
    : request.rowReads;

  const [lists, behind, counts] = await Promise.all([
    readRows(
      { ...request, filter: allOf(request.filter, between), rowReads },
      {
        orderBy: ahead.terms,
        isDefaultOrder: false,
        needsPositions: wants.cursors,
        limit: wantsRows ? size + Number(wantsAhead) : 0,
        offset: 0,
        shown: size,
        selections: parts.nodes,
        extraFields: parts.edgeFields,
      },
    ),
    wantsBehind && start ? findOneFrom(request, reversed(ahead), start) : undefined,
    wants.count ? countLists(request) : undefined,
  ]);

  const positionOf = ({ row, position }: Found): Key =>
    position ?? order.orderBy.map(({ column }) => rows.read(row, column, type.model));
  return (id) => {
    const all = (id !== undefined && lists.get(id)) || [];
    const found = isBackward ? all.slice(0, size).reverse() : all.slice(0, size);
    const edges = found.map((one) => ({
      node: one.row,
      cursor: wants.cursors ? cursors.write(positionOf(one)) : '',
    }));
    const moreAhead = all.length > size;
    const moreBehind = id !== undefined && Boolean(behind?.get(id)?.length);
    const hasNextPage = isBackward ? moreBehind : moreAhead;
    const endCursor = edges.at(-1)?.cursor || null;
    return {
      nodes: found.map(({ row }) => row),
      edges,
      cursor: hasNextPage ? endCursor : null,
      pageInfo: {
        hasNextPage,
        hasPreviousPage: isBackward ? moreAhead : moreBehind,
        startCursor: edges[0]?.cursor || null,
        endCursor,
      },
      totalCount: (id !== undefined && counts?.get(id)) || 0,
    };
  };
}

/** For each parent, one row at or past the position, if it has any. */
function findOneFrom(request: RowsRequest, ordering: Ordering, position: Key): Promise<Lists> {
  const { type, parents, filter } = request;
  return findLists({
    ...request,
    filter: allOf(filter, rowsAfter(ordering, position, true)),
    columns: [...new Set([...type.alwaysRead, ...(parents?.join.to ?? [])])],
    orderBy: ordering.terms,
    isDefaultOrder: false,
    needsPositions: false,
    limit: 1,
    offset: 0,
    count: undefined,
  });
}
