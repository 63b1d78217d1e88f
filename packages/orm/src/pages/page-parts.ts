import { merge } from '@graphql-selected/runtime';
import type { UntypedEntry, UntypedSelection } from '@graphql-selected/runtime';
import { ERROR_BYTES, OBJECT_BYTES, sizeOfKey } from '../request/result-size.js';
import type { Nesting, SelectionPlanner } from '../rows/row-set.js';

export const EDGE_FIELDS: readonly string[] = ['node', 'cursor'];
export const PAGE_FIELDS: readonly string[] = [
  'nodes',
  'edges',
  'cursor',
  'pageInfo',
  'totalCount',
];
export const INFO_FIELDS: readonly string[] = [
  'hasNextPage',
  'hasPreviousPage',
  'startCursor',
  'endCursor',
];

/** What a client selected of a page. */
export interface PageParts {
  /** How many aliases show each node, under `nodes` or `edges.node`. */
  readonly nodeCopies: number;
  readonly edgeCopies: number;
  readonly edges: UntypedSelection | undefined;
  readonly wants: Readonly<Record<'rows' | 'cursors' | 'next' | 'previous' | 'count', boolean>>;
  /** Each counts its object toward the result's size, and sets an error on each field that nothing answers. */
  readonly finishPage: Finish;
  readonly finishInfo: Finish;
  readonly finishEdge: Finish;
}

type Finish = <Part extends Record<string, unknown>>(part: Part) => Part;

/** `hasMappedEdges` says that the edges' other fields are planned as a row's are. */
export function pageParts(
  planner: SelectionPlanner,
  page: UntypedSelection,
  nesting: Nesting,
  hasMappedEdges: boolean,
): PageParts {
  const { nodes, edges, cursor, pageInfo, totalCount } = page;
  const info = merge(pageInfo) ?? {};
  const edge = merge(edges);
  const beneath = (entries: readonly UntypedEntry[] = []): UntypedEntry[][] =>
    entries.map(({ fields }) => entriesOf(fields ?? {}));
  const ofEdges = beneath(edges).map((entries) =>
    entries.filter(({ name }) => !hasMappedEdges || EDGE_FIELDS.includes(name)),
  );
  const edgeNodes = ofEdges.flat().filter(({ name }) => name === 'node');
  return {
    nodeCopies: (nodes?.length ?? 0) + edgeNodes.length,
    edgeCopies: edges?.length ?? 0,
    edges: edge,
    wants: {
      rows: !!(nodes ?? edges),
      cursors: !!(cursor ?? edge?.['cursor'] ?? info['startCursor'] ?? info['endCursor']),
      next: !!(cursor ?? info['hasNextPage']),
      previous: !!info['hasPreviousPage'],
      count: !!totalCount,
    },
    finishPage: finisher(planner, nesting, [entriesOf(page)], PAGE_FIELDS),
    finishInfo: finisher(planner, nesting, beneath(pageInfo), INFO_FIELDS),
    finishEdge: finisher(planner, nesting, ofEdges, EDGE_FIELDS),
  };
}

/** `aliases` has the entries beneath each alias of one part of a page. */
function finisher(
  planner: SelectionPlanner,
  { depth, copies }: Nesting,
  aliases: readonly (readonly UntypedEntry[])[],
  answered: readonly string[],
): Finish {
  const errors = new Map<string, Error>();
  const cursors: string[] = [];
  let bytes = aliases.length * OBJECT_BYTES;
  for (const entry of aliases.flat()) {
    const { name, parentType, definition } = entry;
    planner.count(depth);
    bytes += sizeOfKey(entry);
    if (/cursor$/i.test(name)) cursors.push(name);
    if (name === '__typename' || answered.includes(name) || definition.resolve) continue;
    bytes += ERROR_BYTES;
    errors.set(name, new Error(unansweredMessage(parentType, name, answered)));
  }
  return (part) => {
    let size = bytes;
    for (const name of cursors) size += (part[name] as string | null | undefined)?.length ?? 0;
    planner.budget.addBytes(size * copies);
    // Not enumerable, so that `{ total, ...page }` in a resolver keeps its own answer.
    for (const [name, value] of errors) {
      Object.defineProperty(part, name, { value, writable: true, configurable: true });
    }
    return part;
  };
}

/** For a field of a page, its `pageInfo` or an edge that is not among those that a page answers. */
export function unansweredMessage(
  type: string,
  field: string,
  answered: readonly string[],
): string {
  const fix =
    answered === EDGE_FIELDS
      ? ` or, on a many-to-many relation, map ${type} to the junction table`
      : '';
  return `Nothing resolves ${type}.${field}: give it a resolver${fix}.`;
}

function entriesOf(selection: UntypedSelection): UntypedEntry[] {
  return Object.keys(selection).flatMap((name) => selection[name] ?? []);
}
