import { connectionNodes, merge } from '@graphql-selected/runtime';
import type { UntypedSelection } from '@graphql-selected/runtime';
import { allOf, param, sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import { tuple } from '../sql/json.js';
import type { Plan } from '../sql/json.js';
import { beyond, orderByClause, planPosition, reversed } from '../sql/keyset.js';
import { cursorsFor } from './cursor.js';
import { pageWindow } from './page-window.js';
import type { Planner, RowPlanner } from '../statement/planner.js';
import { rowSet } from '../rows/row-set.js';
import type { RowsRequest } from '../rows/row-set.js';

/** One object serves both a `{ nodes, cursor }` page and a Relay connection. */
export function planPage(
  planner: Planner,
  request: RowsRequest,
  page: UntypedSelection,
  planNodes: (nodes: UntypedSelection | undefined) => RowPlanner,
): Plan<object> {
  checkPageable(request);
  const rows = rowSet(planner, request);
  const { keys, from } = rows;
  const cursors = cursorsFor(request.type.table.key, keys);
  const { size, backward, after, before } = pageWindow(planner, request, keys, cursors);
  const wanted = wantedParts(page);

  // From here on, "ahead" and "behind" are in the direction in which the page is read.
  const ahead = backward ? reversed(keys) : keys;
  const behind = reversed(ahead);
  const [start, end] = backward ? [before, after] : [after, before];
  const [wantsAhead, wantsBehind] = backward
    ? [wanted.previous, wanted.next]
    : [wanted.next, wanted.previous];

  const position = planPosition(keys);
  const row = planNodes(connectionNodes(page))(rows, wanted.cursors ? position.sql : undefined);
  const bounds: Sql =
    start || end
      ? sql` and ${allOf([start && beyond(ahead, start), end && beyond(behind, end)])}`
      : '';
  const limit = param(wantsAhead ? size + 1 : size);
  const parts = tuple([
    wanted.rows || wanted.cursors || wantsAhead
      ? sql`array(select ${row.sql} ${from}${bounds}${orderByClause(ahead)} limit ${limit})`
      : 'null',
    wantsBehind && start
      ? sql`exists (select ${from} and ${beyond(behind, start, true)})`
      : 'false',
    wanted.count ? sql`(select count(*) ${from})` : 'null',
  ]);

  const read = (json: unknown): object => {
    const [loaded, moreBehind, totalCount] = json as [unknown[] | null, boolean, number | null];
    const found = loaded?.slice(0, size) ?? [];
    if (backward) found.reverse();
    const moreAhead = (loaded?.length ?? 0) > size;
    const hasNextPage = backward ? moreBehind : moreAhead;
    const cursorOf = (one: unknown): string | null =>
      wanted.cursors && one ? cursors.write(position.read(row.readExtra(one))) : null;
    const nodes = found.map((one) => row.read(one));
    const endCursor = cursorOf(found.at(-1));
    return {
      nodes,
      edges: wanted.edges ? nodes.map((node, at) => ({ node, cursor: cursorOf(found[at]) })) : [],
      cursor: hasNextPage ? endCursor : null,
      pageInfo: {
        hasNextPage,
        hasPreviousPage: backward ? moreAhead : moreBehind,
        startCursor: cursorOf(found[0]),
        endCursor,
      },
      totalCount,
    };
  };
  return { sql: parts.sql, read };
}

type Wanted = Record<'rows' | 'edges' | 'cursors' | 'next' | 'previous' | 'count', boolean>;

function wantedParts({ nodes, edges, cursor, pageInfo, totalCount }: UntypedSelection): Wanted {
  const info = merge(pageInfo) ?? {};
  return {
    rows: !!(nodes ?? edges),
    edges: !!edges,
    cursors: !!(cursor ?? merge(edges)?.['cursor'] ?? info['startCursor'] ?? info['endCursor']),
    next: !!(cursor ?? info['hasNextPage']),
    previous: !!info['hasPreviousPage'],
    count: !!totalCount,
  };
}

function checkPageable({ owner, type: { table }, options }: RowsRequest): void {
  if (!table.primaryKey.length) {
    throw new Error(`${owner} is a page, so the table "${table.key}" needs a primary key.`);
  }
  if (options.limit != null || options.offset != null) {
    throw new Error(`${owner} is a page, which has no limit or offset: use pageSize.`);
  }
}
