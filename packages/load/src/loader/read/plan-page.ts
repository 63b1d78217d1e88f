import type { Found, Key, Row } from '../base/adapter.js';
import { planCursorTypes } from '../plan/ordering.js';
import { mergeReads, NO_READS } from '../plan/plan.js';
import { planReads, planWholeRow } from '../plan/resolver-reads.js';
import { cursorsFor } from './cursors.js';
import { readEdges } from './edges.js';
import { orderOf, windowOf } from './list-options.js';
import { pageParts } from './page-parts.js';
import type { PageParts } from './page-parts.js';
import { sliceByKeyset, sliceByOffset } from './page-slices.js';
import type { AssembledPage } from './page-slices.js';
import { wantBareRows, wantRows } from './want-rows.js';
import type { Plan, TotalsWant, ValueRequest } from './wants.js';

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

export async function planPage(request: ValueRequest): Promise<Plan> {
  const { scope, owner, source } = request;
  const { planner, rows } = scope.loader;
  const { orderBy } = await orderOf(request);
  const types = planCursorTypes(planner, source.type, orderBy, owner);
  const cursors = cursorsFor(source.type.name, orderBy, types);
  const window = windowOf(request);
  const [after, before] = [window.after, window.before].map(
    (given) => given && cursors.read(given.text, `the argument ${given.argument} of ${owner}`),
  );
  const parts = pageParts(planner, request.selections, request.isReworked, scope.request.budget);
  const { wants, fields } = parts;
  const wantsRows =
    wants.has('rows') || wants.has('cursors') || request.rowReads.columns.length > 0;
  const query = { ...window, orderBy, after, before, wants, wantsRows };
  const slices = types ? sliceByKeyset(scope, query) : sliceByOffset(query);

  const nodes = wantRows(nodesRequest(request, parts), slices.rows, fields.edges);
  const behind = slices.behind && wantBareRows(request, slices.behind, []);
  const total: TotalsWant | undefined =
    wants.has('count') || slices.needsCount ? { kind: 'totals', owner, source } : undefined;
  const positionOf = ({ row, position }: Found): Key =>
    position ?? orderBy.map(({ column }) => rows.read(row, column, source.model));

  return {
    wants: [nodes, behind, total].filter((want) => want !== undefined),
    async answer(results) {
      for (const times of results.parents.places.values()) {
        scope.request.budget.addFields(times * (fields.page + fields.pageInfo));
      }
      const [{ lists, show }, rowsBehind, totalsOf] = await Promise.all([
        results.rows(nodes),
        behind && results.rows(behind),
        total && results.totals(total),
      ]);
      const edgeOf = await readEdges(request, parts, results, lists, nodes.shown);
      return (id) => {
        const hasList = id !== undefined;
        const count = (hasList && totalsOf?.(id)?.count) || 0;
        const hasRowBehind = hasList && Boolean(rowsBehind?.lists.get(id)?.length);
        const page = slices.assemble((hasList && lists.get(id)) || [], hasRowBehind, count);
        const edges = page.found.map((found, index) => {
          const position = (): Key =>
            page.firstIndex === undefined ? positionOf(found) : [page.firstIndex + index];
          const edge = {
            node: show(found.row),
            cursor: wants.has('cursors') ? cursors.write(position()) : '',
          };
          return edgeOf(id, found.row, edge);
        });
        return withOwnNames(buildPage(edges, page, count), parts);
      };
    },
  };
}

function nodesRequest(request: ValueRequest, { nodes, nodeReads, wants }: PageParts): ValueRequest {
  const {
    scope,
    owner,
    source: { type },
    related,
  } = request;
  const { planner } = scope.loader;
  const names = [...nodeReads, ...(wants.has('edgeRows') ? (related?.edge?.targetKey ?? []) : [])];
  const reads = [
    wants.has('wholeNodes') ? planWholeRow(planner, type) : NO_READS,
    planReads(planner, type, names, owner),
  ];
  return { ...request, selections: nodes, rowReads: reads.reduce(mergeReads, request.rowReads) };
}

function buildPage(
  edges: Page<Row>['edges'],
  { hasNextPage, hasPreviousPage }: AssembledPage,
  totalCount: number,
): Page<Row> {
  const endCursor = edges.at(-1)?.cursor || null;
  return {
    nodes: edges.map(({ node }) => node),
    edges,
    cursor: hasNextPage ? endCursor : null,
    pageInfo: { hasNextPage, hasPreviousPage, startCursor: edges[0]?.cursor || null, endCursor },
    totalCount,
  };
}

/** Adds the parts under the schema's own names, and the parts of `pageInfo` that stand on the page. */
function withOwnNames(page: Page<Row>, { properties }: PageParts): Page<Row> {
  const [own, info]: [Row, Row] = [page as Row & Page<Row>, page.pageInfo];
  for (const [property, part] of properties) {
    if (part in info) own[property] = info[property] = info[part];
    else own[property] = own[part];
  }
  return page;
}
