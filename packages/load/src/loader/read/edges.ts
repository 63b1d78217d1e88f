// Reads the join table's row for each edge of a page, by the keys of its two ends.
import type { Key, Row } from '../base/adapter.js';
import { formatKey } from '../base/keys.js';
import type { Lists } from '../fetch/lists.js';
import { NO_READS } from '../plan/plan.js';
import { planWholeRow } from '../plan/resolver-reads.js';
import type { PageParts } from './page-parts.js';
import { keyReader } from './read-keys.js';
import { SINGLE_ROW, wantRows } from './want-rows.js';
import type { Results, ValueRequest } from './wants.js';

type Edge = { node: Row; cursor: string };

/** Adds to an edge what the join table holds for the list of that id and the node's row. */
type CompleteEdge = (id: string | undefined, row: Row, edge: Edge) => Edge;

export async function readEdges(
  request: ValueRequest,
  parts: PageParts,
  results: Results,
  lists: Lists,
  shown: number,
): Promise<CompleteEdge> {
  const { scope, source, related } = request;
  if (!related?.edge || !parts.wants.has('edgeRows')) return (_id, _row, edge) => edge;
  const { loader } = scope;
  const { type, pair, targetKey } = related.edge;
  const readKey = keyReader(loader, source.model, targetKey);
  const pairOf = (id: string | undefined, row: Row): Key => [
    ...(results.parents.keys.get(id ?? '') ?? []),
    ...(readKey(row) ?? []),
  ];

  const keys = new Map<string, Key>();
  const places = new Map<string, number>();
  for (const [id, times] of results.parents.places) {
    for (const { row } of lists.get(id)?.slice(0, shown) ?? []) {
      const key = pairOf(id, row);
      keys.set(formatKey(key), key);
      places.set(formatKey(key), times);
    }
  }
  const joinRows = {
    ...request,
    source: {
      ...source,
      type,
      model: type.model,
      join: { from: pair, to: pair, edgesOf: source.join },
      filter: source.through,
      through: undefined,
      withDeleted: false,
    },
    isToMany: false,
    selections: parts.edges,
    rowReads: parts.wants.has('wholeEdges') ? planWholeRow(loader.planner, type) : NO_READS,
  };
  // If the table holds a pair twice, the edge shows the first.
  const orderBy = type.key.map((column) => ({ column, isDescending: false, isNullable: false }));
  // The page has counted its edges.
  const want = { ...wantRows(joinRows, { ...SINGLE_ROW, orderBy, shown: 1 }), weight: undefined };
  const found = await results.moreRows(want, { keys, places });

  return (id, row, edge) => {
    const joinRow = found.lists.get(formatKey(pairOf(id, row)))?.[0]?.row;
    if (!joinRow) return edge;
    const own = found.show(joinRow);
    return loader.origins.addCopy(loader.rows.withValues(own, edge, type.model), own) as Edge;
  };
}
