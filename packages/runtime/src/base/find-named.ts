import type { NameNode } from 'graphql';

/** Finds one of a node's arguments or directives by name. */
export function findNamed<Node extends { readonly name: NameNode }>(
  nodes: readonly Node[] | undefined,
  name: string,
): Node | undefined {
  for (const node of nodes ?? []) {
    if (node.name.value === name) return node;
  }
  return undefined;
}
