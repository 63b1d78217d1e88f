import type { NameNode } from 'graphql';

/** One of a node's arguments or directives. */
export function findNamed<Node extends { readonly name: NameNode }>(
  nodes: readonly Node[] | undefined,
  name: string,
): Node | undefined {
  for (const node of nodes ?? []) {
    if (node.name.value === name) return node;
  }
  return undefined;
}
