import { merge, sizeGuard, walk } from '@graphql-selected/runtime';
import type { SizeLimits, UntypedEntry, UntypedSelection } from '@graphql-selected/runtime';
import type { GraphQLResolveInfo } from 'graphql';
import { selectionBeneath } from './info-decorator.js';

/**
 * The selected fields by name, with aliases and possible types combined. Unlike `fieldMap`, it
 * keeps `__typename`, and computes only the levels that are read.
 */
export interface FieldTree {
  /** Whether the field returns a scalar or an enum. */
  readonly isLeaf: boolean;
  /**
   * The direct subfields, in query order. They are not cached, so a deep expansion uses little
   * memory.
   */
  readonly children: () => ReadonlyMap<string, FieldTree>;
  /** The children, cached by `follow` for the next path through this field. */
  followed?: ReadonlyMap<string, FieldTree>;
}

type Count = ReturnType<typeof sizeGuard>;

/** The tree whose one child is the resolver's own field. */
export function treeAbove(info: GraphQLResolveInfo, limits?: SizeLimits): FieldTree {
  const selection = selectionBeneath(info);
  const count = sizeGuard(limits);
  const own: FieldTree = {
    isLeaf: !selection,
    children: () => childrenOf(selection ? [selection] : [], 1, count),
  };
  return { isLeaf: false, children: () => new Map([[info.fieldName, own]]) };
}

/** Every field of that name beneath the resolver's own, at any depth, as one tree. */
export function treeAnywhere(
  info: GraphQLResolveInfo,
  name: string,
  limits?: SizeLimits,
): FieldTree | undefined {
  const entries: UntypedEntry[] = [];
  walk(selectionBeneath(info), {
    ...limits,
    until: (entry) => {
      if (entry.name === name) entries.push(entry);
    },
  });
  return entries.length ? treeOfEntries(entries, 1, sizeGuard(limits)) : undefined;
}

/** The tree at the end of the names, if all of them are selected. */
export function follow(
  start: FieldTree | undefined,
  names: readonly string[],
): FieldTree | undefined {
  return names.reduce((tree, name) => tree && (tree.followed ??= tree.children()).get(name), start);
}

function treeOfEntries(entries: UntypedEntry[], depth: number, count: Count): FieldTree {
  // Merging keeps aliases from multiplying. Fields of one name may differ in type, and `merge`
  // takes one type at a time.
  const selections = (): UntypedSelection[] =>
    [...groupBy(entries, 'type').values()]
      .map((alike) => merge(alike))
      .filter((merged) => !!merged);
  const isLeaf = entries.every((entry) => !entry.nodes[0]?.selectionSet);
  return { isLeaf, children: () => childrenOf(selections(), depth, count) };
}

function childrenOf(
  selections: UntypedSelection[],
  depth: number,
  count: Count,
): Map<string, FieldTree> {
  const entries: UntypedEntry[] = [];
  const until = (entry: UntypedEntry): void => {
    count(depth);
    entries.push(entry);
  };
  // `walk`, because a selection's own keys leave out the fields of its possible types.
  for (const selection of selections) walk(selection, { until, depth: 1, maxFields: Infinity });

  const children = new Map<string, FieldTree>();
  for (const [name, named] of groupBy(entries, 'name')) {
    children.set(name, treeOfEntries(named, depth + 1, count));
  }
  return children;
}

function groupBy(entries: UntypedEntry[], key: 'name' | 'type'): Map<string, UntypedEntry[]> {
  const groups = new Map<string, UntypedEntry[]>();
  for (const entry of entries) {
    if (!groups.get(entry[key])?.push(entry)) groups.set(entry[key], [entry]);
  }
  return groups;
}
