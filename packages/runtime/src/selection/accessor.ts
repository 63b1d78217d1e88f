import { keepShort } from '../plan/operation-cache.js';
import type { Accessor } from '../types.js';
import { requestOf } from './request-of.js';
import type { AccessorCall } from './request-of.js';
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
  return (info) => {
    const request = requestOf(info);
    const { fieldNodes, returnType } = info;
    // Beneath a list the same few calls come for every row, and a short scan beats the look-ups.
    const node = fieldNodes.length === 1 ? fieldNodes[0] : undefined;
    const older = request.calls;
    for (let call = older; call; call = call.older) {
      if (call.node === node && call.returnType === returnType && call.typeName === typeName) {
        return call.selection as Selection;
      }
    }
    const selection = selectionOf(info, typeName);
    if (node) {
      request.calls = keepShort<AccessorCall>({ node, returnType, typeName, selection, older });
    }
    return selection as Selection;
  };
}
