import { connectionNodes } from '@graphql-selected/runtime';
import { countRows, rowSet } from '../rows/row-set.js';
import type { Nesting, RowPlanner, RowsRequest, SelectionPlanner } from '../rows/row-set.js';
import { planExactText } from '../sql/exact-text.js';
import { FALSE, NULL, sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import { tuple } from '../sql/json.js';
import type { Plan } from '../sql/json.js';
import { reversed } from '../sql/keyset.js';
import type { Position, SortKey } from '../sql/keyset.js';
import { sortKeys } from '../statement/ordering.js';
import { cursorsFor } from './cursor.js';
import { EDGE_FIELDS, pageParts } from './page-parts.js';
import { pageWindow } from './page-window.js';
import { firstRows, hasRowFrom } from './seek.js';

/** One object serves both a `{ nodes, cursor }` page and a Relay connection. */
export function planPage(
  planner: SelectionPlanner,
  request: RowsRequest,
  planRow: RowPlanner,
): Plan<object> {
  checkPageable(request);
  const relationsBefore = planner.totals.relations;
  const rows = rowSet(planner, request);
  const keys = sortKeys(planner, request, rows);
  const relations = planner.totals.relations - relationsBefore;
  const cursors = cursorsFor(request.type.table.key, keys);
  const { size, backward, after, before } = pageWindow(planner, request, keys, cursors);
  const parts = pageParts(planner, request.selection, request.nesting, !!rows.edge);
  const { wants } = parts;

  // From here on, "ahead" and "behind" are in the direction in which the page is read.
  const ahead = { rows, relations, keys: backward ? reversed(keys) : keys };
  const behind = { rows, relations, keys: reversed(ahead.keys) };
  const [start, end] = backward ? [before, after] : [after, before];
  const [wantsAhead, wantsBehind] = backward
    ? [wants.previous, wants.next]
    : [wants.next, wants.previous];
  const loadsRows = wants.rows || wants.cursors || wantsAhead || !!request.columns?.length;

  const nesting = countRows(planner, request.nesting, loadsRows ? size : 0);
  const position = wants.cursors ? planPosition(keys) : undefined;
  const edge =
    rows.edge &&
    parts.edges &&
    planRow(rows.edge, {
      selection: parts.edges,
      nesting: beneath(nesting, parts.edgeCopies),
      answered: EDGE_FIELDS,
    });
  const extras = [position, edge].filter((plan) => plan !== undefined);
  const row = planRow(rows, {
    selection: connectionNodes(request.selection),
    columns: request.columns,
    nesting: beneath(nesting, parts.nodeCopies),
    extras: extras.map((plan) => plan.sql),
  });
  const loaded: Sql = loadsRows
    ? sql`array(select ${row.sql} ${firstRows(planner, ahead, [start, end], wantsAhead ? size + 1 : size)})`
    : NULL;
  const whole = tuple([
    loaded,
    wantsBehind && start ? hasRowFrom(planner, behind, start) : FALSE,
    wants.count ? sql`(select count(*) ${rows.from})` : NULL,
  ]);

  const cursorOf = (json: unknown): string | null =>
    position && json ? cursors.write(position.read(row.readExtra(json, 0))) : null;
  const edgeOf = (json: unknown, node: object): object => {
    const fields = edge?.read(row.readExtra(json, extras.length - 1));
    return parts.finishEdge({ ...fields, node, cursor: cursorOf(json) });
  };
  const read = (json: unknown): object => {
    const [all, moreBehind, totalCount] = json as [unknown[] | null, boolean, number | null];
    const found = all?.slice(0, size) ?? [];
    if (backward) found.reverse();
    const moreAhead = (all?.length ?? 0) > size;
    const hasNextPage = backward ? moreBehind : moreAhead;
    const nodes = found.map((one) => row.read(one));
    const endCursor = cursorOf(found.at(-1));
    return parts.finishPage({
      nodes,
      edges: parts.edges ? nodes.map((node, at) => edgeOf(found[at], node)) : [],
      cursor: hasNextPage ? endCursor : null,
      pageInfo: parts.finishInfo({
        hasNextPage,
        hasPreviousPage: backward ? moreAhead : moreBehind,
        startCursor: cursorOf(found[0]),
        endCursor,
      }),
      totalCount,
    });
  };
  return { sql: whole.sql, read };
}

function planPosition(keys: readonly SortKey[]): Plan<Position> {
  const texts = keys.map(({ value }) => planExactText(value));
  const all = tuple(texts.map((text) => text.sql));
  return {
    sql: all.sql,
    read(json) {
      const values = all.read(json);
      return texts.map((text, index) => text.read(values[index]));
    },
  };
}

function beneath(nesting: Nesting, aliases: number): Nesting {
  return { ...nesting, depth: nesting.depth + 1, copies: nesting.copies * Math.max(aliases, 1) };
}

export function checkPageable({
  owner,
  type,
  edgeType,
  options,
}: Pick<RowsRequest, 'owner' | 'type' | 'edgeType' | 'options'>): void {
  const keyless = [type, edgeType].find((one) => one?.key.length === 0);
  if (keyless) {
    throw new Error(
      `${owner} is a page, so the table "${keyless.table.key}" needs a primary key. If it has none, give key in the mapping of ${keyless.name}.`,
    );
  }
  if (options.limit != null || options.offset != null) {
    throw new Error(`${owner} is a page, which has no limit or offset: use pageSize.`);
  }
}
