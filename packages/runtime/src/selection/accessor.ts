import type { FieldNode } from 'graphql';
import type { Accessor } from '../types.js';
import { requestOf } from './request-of.js';
import { selectionOf } from './selection-of.js';
import { selectionFor } from './selection.js';
import { STATE } from './state.js';
import type { SelectionState } from './state.js';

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
    if (fieldNodes.length > 1) return selectionOf(info, typeName) as Selection;

    // The same question comes for every row and every request, so its level remembers it.
    const newest = request.cache.levels.get(fieldNodes[0] as FieldNode);
    for (let level = newest; level; level = level.older) {
      if (level.askedAs?.returnType === returnType && level.askedAs.typeName === typeName) {
        return selectionFor(level, request) as Selection;
      }
    }
    const selection = selectionOf(info, typeName) as unknown as { [STATE]: SelectionState };
    selection[STATE].plan.level.askedAs = { returnType, typeName };
    return selection as Selection;
  };
}
