import { createSelection } from '../selection/selection.js';
import type { UntypedSelection } from '../types.js';
import { readSelection } from './combine-entries.js';
import { merge } from './merge.js';
import type { EntryOf, FieldsOf, IsUntyped, SelectionIn } from './path-types.js';
import { isEntryOrList } from './read-state.js';

/**
 * The selection type of a connection's nodes.
 *
 * @example
 * ```ts
 * type Node = ConnectionNodes<SelectedOrderConnection>; // SelectedOrder
 * ```
 */
export type ConnectionNodes<Connection> = NodesOf<SelectionIn<Connection>>;

type NodesOf<Connection> =
  IsUntyped<Connection> extends true
    ? UntypedSelection
    : | FieldsOf<EntryOf<Connection, 'nodes'>>
      | FieldsOf<EntryOf<FieldsOf<EntryOf<Connection, 'edges'>>, 'node'>>;

/** Accepts only a selection that has `nodes` or `edges.node`. */
type IfConnection<Selection> = [ConnectionNodes<Selection>] extends [never]
  ? { readonly 'a connection needs nodes or edges.node': never }
  : unknown;

/**
 * Merges what is selected under a Relay connection's `nodes` and `edges.node` into one selection.
 * Returns `undefined` if neither is selected.
 *
 * @example
 * ```ts
 * const order = connectionNodes(select.OrderConnection(info));
 * if (!order) return { totalCount: await countOrders() };
 * ```
 */
export function connectionNodes<Connection extends object>(
  connection: (Connection & IfConnection<Connection>) | undefined,
): ConnectionNodes<Connection> | undefined;
/** For `selectionOf(info)` where the type of `info` is a type parameter. */
export function connectionNodes(
  connection: UntypedSelection | undefined,
): UntypedSelection | undefined;
export function connectionNodes(connection: object | undefined): unknown {
  const state = readSelection(connection, 'connectionNodes');
  if (!state) return undefined;
  const { level } = state.plan;
  if (!level.type.fields?.['nodes'] && !level.type.fields?.['edges']) {
    throw new TypeError(
      `${level.type.name} has neither nodes nor edges: pass connectionNodes() the selection of a connection.`,
    );
  }
  const selection = isEntryOrList(connection)
    ? createSelection(level, state.request)
    : (connection as UntypedSelection);
  const entries = Object.entries(selection).flatMap(([name, found]) => {
    if (name === 'edges') return merge(found)?.['node'] ?? [];
    return name === 'nodes' ? (found ?? []) : [];
  });
  return merge(entries);
}
