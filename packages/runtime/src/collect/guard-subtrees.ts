import { Kind } from 'graphql';
import type { FieldNode, SelectionNode } from 'graphql';
import { fragmentNamed } from './collect-fields.js';
import { hasActiveDefer, isExcluded } from './directives.js';
import type { GuardedWork } from './guards.js';

/**
 * Adds every guard that `collectFields` could add beneath the nodes, at any depth and for any type.
 * It reads each fragment once, and returns the number of nodes visited. It stops after `limit`
 * nodes, and the guards are then incomplete.
 */
export function guardSubtrees(
  roots: readonly FieldNode[],
  work: GuardedWork,
  limit: number,
): number {
  let nodes = 0;
  // Iterating over a Set also visits the items that are added during the loop.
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
