import type { UntypedSelection } from '../types.js';
import { merge } from './merge.js';
import type { EntryOf, FieldsOf, IsUntyped } from './path-types.js';
import { selectionState } from './read-state.js';

/**
 * The selection type of a connection's nodes.
 *
 * @example
 * ```ts
 * type Node = ConnectionNodes<SelectedOrderConnection>; // SelectedOrder
 * ```
 */
export type ConnectionNodes<Connection> =
  IsUntyped<Connection> extends true
    ? UntypedSelection
    : | FieldsOf<EntryOf<Connection, 'nodes'>>
      | FieldsOf<EntryOf<FieldsOf<EntryOf<Connection, 'edges'>>, 'node'>>;

/** Lets through only a selection that has `nodes` or `edges.node`. */
type IfConnection<Selection> = [ConnectionNodes<Selection>] extends [never]
  ? { readonly 'a connection needs nodes or edges.node': never }
  : unknown;

/**
 * A Relay connection's `nodes` and `edges.node` as one selection; `undefined` if neither is
 * selected.
 *
 * @example
 * ```ts
 * const order = connectionNodes(select.OrderConnection(info));
 * if (!order) return { totalCount: await countOrders() };
 * ```
 */
export function connectionNodes<Connection extends object>(
  connection: (Connection & IfConnection<Connection>) | undefined,
): ConnectionNodes<Connection> | undefined {
  if (connection === undefined) return undefined;
  const { type } = selectionState(connection, 'connectionNodes').plan.level;
  const fields = type.graphqlType.getFields?.() ?? {};
  if (!fields['nodes'] && !fields['edges']) {
    throw new TypeError(
      `${type.name} has neither nodes nor edges: pass connectionNodes() the selection of a connection.`,
    );
  }
  const entries = Object.entries(connection as UntypedSelection).flatMap(([name, found]) => {
    if (name === 'edges') return merge(found)?.['node'] ?? [];
    return name === 'nodes' ? (found ?? []) : [];
  });
  return merge(entries) as ConnectionNodes<Connection> | undefined;
}
