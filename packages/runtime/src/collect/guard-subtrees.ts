import { Kind } from 'graphql';
import type { FieldNode, SelectionNode } from 'graphql';
import { fragmentNamed } from './collect-fields.js';
import { hasActiveDefer, isExcluded } from './directives.js';
import type { GuardedWork } from './guards.js';

/**
 * Adds every guard that collecting could add beneath the nodes, at any depth and for any type. It
 * reads a fragment once however often that is spread, and gives the number of nodes that it met.
 * Beyond `limit` it gives up, and the guards are incomplete.
 */
export function guardSubtrees(
  roots: readonly FieldNode[],
  work: GuardedWork,
  limit: number,
): number {
  let nodes = 0;
  // A set's iterator also reaches what is added on the way.
  const lists = new Set<readonly SelectionNode[]>([roots]);
  for (const list of lists) {
    nodes += list.length;
    if (nodes > limit) break;
    for (const node of list) {
      // graphql-jit leaves a skipped node among the roots, where it counts if it is alone.
      if (isExcluded(node, work) && list !== roots) continue;
      hasActiveDefer(node, work);
      const owner =
        node.kind === Kind.FRAGMENT_SPREAD ? fragmentNamed(node.name.value, work) : node;
      if (owner?.selectionSet) lists.add(owner.selectionSet.selections);
    }
  }
  return nodes;
}
