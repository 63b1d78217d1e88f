import type { Accessor } from '../types.js';
import { selectionOf } from './selection-of.js';

/**
 * Creates the typed accessor for one GraphQL type. Only generated code needs to call this.
 *
 * @example
 * ```ts
 * export const selectOrder: Accessor<SelectedOrder> = accessor('Order');
 * ```
 */
export function accessor<Selection>(typeName: string): Accessor<Selection> {
  return (info) => selectionOf(info, typeName) as Selection;
}
