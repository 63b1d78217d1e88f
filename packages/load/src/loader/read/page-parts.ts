import type { UntypedEntry, UntypedSelection } from '@graphql-selected/runtime';
import type { GraphQLObjectType } from 'graphql';
import { PAGE_FIELDS } from '../plan/page-types.js';
import type { Planner } from '../plan/planner.js';
import { entriesOf } from './selected-columns.js';

/** What a client selected of a page. */
export interface PageParts {
  /** One for each alias of `nodes` and of `edges.node`. */
  readonly nodes: readonly UntypedSelection[];
  /** How many fields the page has, and how many each of its rows adds in `edges`. */
  readonly pageFields: number;
  readonly edgeFields: number;
  /** Whether a resolver of the user's gets the page or a part of it, and may read anything. */
  readonly hasOwnResolver: boolean;
  readonly wants: Readonly<Record<'rows' | 'cursors' | 'next' | 'previous' | 'count', boolean>>;
}

export function pageParts(
  planner: Planner,
  selection: UntypedSelection | undefined,
  isReworked: boolean,
): PageParts {
  const page = entriesOf(selection);
  const edges = beneath(page, 'edges');
  const info = beneath(page, 'pageInfo');
  const hasOwnResolver =
    isReworked ||
    page.some((entry) => isCustom(planner, entry, PAGE_FIELDS.page)) ||
    edges.some((entry) => isCustom(planner, entry, PAGE_FIELDS.edges)) ||
    info.some((entry) => isCustom(planner, entry, PAGE_FIELDS.pageInfo));
  const has = (entries: readonly UntypedEntry[], ...names: string[]): boolean =>
    hasOwnResolver || entries.some(({ name }) => names.includes(name));
  return {
    nodes: [...named(page, 'nodes'), ...named(edges, 'node')].map(({ fields }) => fields ?? {}),
    pageFields: page.length + info.length,
    edgeFields: edges.length,
    hasOwnResolver,
    wants: {
      rows: has(page, 'nodes', 'edges'),
      cursors: has([...page, ...edges], 'cursor') || has(info, 'startCursor', 'endCursor'),
      next: has(page, 'cursor') || has(info, 'hasNextPage'),
      previous: has(info, 'hasPreviousPage'),
      count: has(page, 'totalCount'),
    },
  };
}

/** It asks the schema that was attached, because servers wrap every resolver of the running one. */
function isCustom(
  { schema, plainProperty }: Planner,
  { parentType, name }: UntypedEntry,
  answered: readonly string[],
): boolean {
  const type = schema.getType(parentType) as GraphQLObjectType | undefined;
  const field = type?.getFields()[name];
  if (!type || !field) return false;
  const property = plainProperty(field, type);
  return property === undefined || (property !== name && answered.includes(property));
}

function named(entries: readonly UntypedEntry[], name: string): UntypedEntry[] {
  return entries.filter((entry) => entry.name === name);
}

function beneath(entries: readonly UntypedEntry[], name: string): UntypedEntry[] {
  return named(entries, name).flatMap(({ fields }) => entriesOf(fields));
}
