// Works out which parts of a page are selected, or are read by a resolver of the user's.
import type { UntypedEntry, UntypedSelection } from '@graphql-selected/runtime';
import type { GraphQLObjectType } from 'graphql';
import { isPart, PAGE_PARTS, partNamed } from '../plan/page-types.js';
import type { PageLevel } from '../plan/page-types.js';
import type { Field, Planner } from '../plan/planner.js';
import { mergeDeclarations } from '../plan/relations.js';
import type { Budget } from '../request/budget.js';
import { entriesOf } from './selected-columns.js';

export interface PageParts {
  /** One for each alias of `nodes` and of `edges.node`. */
  readonly nodes: UntypedSelection[];
  /** One for each alias of `edges`. */
  readonly edges: UntypedSelection[];
  /** What resolvers read of the nodes. */
  readonly nodeReads: string[];
  /** How many fields the page has, and how many each of its rows adds in `edges`. */
  readonly fields: Record<PageLevel, number>;
  readonly wants: Set<Wanted>;
  /** The part that each property of the page holds, besides the usual ones. */
  readonly properties: Map<string, string>;
}

type Wanted =
  'rows' | 'wholeNodes' | 'edgeRows' | 'wholeEdges' | 'cursors' | 'next' | 'previous' | 'count';

const WANTS: Readonly<Record<string, readonly Wanted[]>> = {
  'page.nodes': ['rows'],
  'page.edges': ['rows'],
  'page.cursor': ['cursors', 'next'],
  'edges.cursor': ['cursors'],
  totalCount: ['count'],
  hasNextPage: ['next'],
  hasPreviousPage: ['previous'],
  startCursor: ['cursors'],
  endCursor: ['cursors'],
};

/** `isReworked` says that a resolver gets the whole page. */
export function pageParts(
  planner: Planner,
  selections: readonly UntypedSelection[],
  isReworked: boolean,
  budget: Budget,
): PageParts {
  const parts: PageParts = {
    nodes: [],
    edges: [],
    nodeReads: [],
    wants: new Set(),
    fields: { page: 0, edges: 0, pageInfo: 0 },
    properties: new Map(Object.entries(planner.options.pageFields ?? {})),
  };
  if (isReworked) addReadOfAll(planner, parts, 'page');
  const addAll = (level: PageLevel, selection: UntypedSelection): void => {
    const entries = entriesOf(selection);
    // Reading a selection is work, even if no row turns up.
    budget.addFields(entries.length);
    for (const entry of entries) {
      const inner = addEntry(planner, parts, level, entry);
      if (inner && entry.fields) addAll(inner, entry.fields);
    }
  };
  for (const selection of selections) addAll('page', selection);
  return parts;
}

/**
 * Returns the level beneath the entry, if it has one. It asks the schema that was attached, because
 * servers wrap every resolver of the running one.
 */
function addEntry(
  planner: Planner,
  parts: PageParts,
  level: PageLevel,
  entry: UntypedEntry,
): PageLevel | undefined {
  parts.fields[level]++;
  const type = planner.schema.getType(entry.parentType) as GraphQLObjectType | undefined;
  const field = type?.getFields()[entry.name];
  if (!type || !field) return undefined;
  const property = planner.property(field, type);
  const part = partNamed(planner, level, property);
  if (isPart(level, part)) addPart(parts, level, part);
  else if (level === 'edges') parts.wants.add('edgeRows');
  if (level === 'page' && isPart(level, part)) parts.properties.set(property, part);

  if (planner.plainProperty(field, type) === undefined) {
    const reads = readsOf(planner, field, type);
    if (!reads) addReadOfAll(planner, parts, level);
    for (const name of reads ?? []) addRead(planner, parts, level, name);
  }
  if (!entry.fields || !isPart(level, part)) return undefined;
  if (part === 'nodes' || part === 'node') parts.nodes.push(entry.fields);
  if (part === 'edges') parts.edges.push(entry.fields);
  return part === 'edges' || part === 'pageInfo' ? part : undefined;
}

/** What a resolver says it reads. Of an edge's own row, the edge's type loads it. */
function readsOf(
  planner: Planner,
  field: Field,
  type: GraphQLObjectType,
): readonly string[] | undefined {
  const marked = planner.markedColumns(field, type);
  const edgeType = planner.types.get(type.name);
  if (!edgeType) return marked;
  const { isPlain, columns } = mergeDeclarations(edgeType, field.name);
  if (!marked && !columns && !isPlain) return undefined;
  return [...(marked ?? []), ...(columns ?? [])].filter((name) =>
    isPart('edges', name.split('.')[0] as string),
  );
}

/** `name` is a path such as `totalCount` or `edges.node.title`. */
function addRead(planner: Planner, parts: PageParts, level: PageLevel, name: string): void {
  const [first = '', ...others] = name.split('.');
  const [part, rest] = [partNamed(planner, level, first), others.join('.')];
  if (!isPart(level, part)) return addReadOfAll(planner, parts, level);
  addPart(parts, level, part);
  if (part === 'nodes' || part === 'node') {
    if (rest) parts.nodeReads.push(rest);
    else parts.wants.add('wholeNodes');
  } else if (part === 'edges' || part === 'pageInfo') {
    if (rest) addRead(planner, parts, part, rest);
    else addReadOfAll(planner, parts, part);
  }
}

function addReadOfAll(planner: Planner, parts: PageParts, level: PageLevel): void {
  if (level === 'edges') parts.wants.add('edgeRows').add('wholeEdges');
  for (const part of PAGE_PARTS[level]) addRead({ ...planner, options: {} }, parts, level, part);
}

function addPart({ wants }: PageParts, level: PageLevel, part: string): void {
  for (const wanted of WANTS[`${level}.${part}`] ?? WANTS[part] ?? []) wants.add(wanted);
}
