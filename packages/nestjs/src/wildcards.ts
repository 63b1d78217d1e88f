import type { FieldTree } from './field-tree.js';

/** Which fields a wildcard stands for, and whether it goes on beneath the first level. */
export interface Wildcard {
  readonly takes: (field: FieldTree) => boolean;
  readonly deep: boolean;
}

export const WILDCARDS: ReadonlyMap<string, Wildcard> = new Map<string, Wildcard>([
  ['*', { takes: () => true, deep: false }],
  ['*.', { takes: (field) => field.isLeaf, deep: false }],
  ['**', { takes: (field) => !field.isLeaf, deep: false }],
  ['*.*', { takes: () => true, deep: true }],
  ['**.**', { takes: (field) => !field.isLeaf, deep: true }],
]);

/** The dotted paths that a wildcard stands for beneath a field, each parent before its children. */
export function expand({ takes, deep }: Wildcard, parent: FieldTree): string[] {
  const paths: string[] = [];
  const visit = (tree: FieldTree, start: string): void => {
    for (const [name, field] of tree.children()) {
      if (!takes(field)) continue;
      paths.push(start + name);
      if (deep && !field.isLeaf) visit(field, `${start}${name}.`);
    }
  };
  visit(parent, '');
  return paths;
}
