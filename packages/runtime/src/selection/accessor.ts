import type { Accessor } from '../types.js';
import { selectionOf } from './selection-of.js';

/**
 * Makes the typed accessor for one GraphQL type. Generated code calls this; yours calls the result.
 *
 * @example
 * ```ts
 * export const selectOrder: Accessor<SelectedOrder> = accessor('Order');
 * ```
 */
export function accessor<Selection>(typeName: string): Accessor<Selection> {
  return (info) => selectionOf(info, typeName) as Selection;
}
