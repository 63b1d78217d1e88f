import { WeakSlot } from '../base/weak-slot.js';
import { withAlternative } from '../cache/operation-cache.js';
import type { Level, OperationCache } from '../cache/structure.js';
import { guardSubtrees } from '../collect/guard-subtrees.js';
import { findValid } from '../collect/guards.js';
import type { Guard } from '../collect/guards.js';
import type { SelectionOrEntries } from '../types.js';
import { readSelection } from './combine-entries.js';

/**
 * A thousand aliases may all spread one huge fragment, so the limit applies to the whole operation.
 */
const MAX_NODES_PER_OPERATION = 10_000;

interface Shape {
  readonly guards: readonly Guard[];
  /**
   * The object that callers get. It is empty, so that holding it does not keep the document alive.
   */
  readonly identity: object;
}

interface OperationShapes {
  readonly byLevel: Map<Level, readonly Shape[]>;
  /** How many more nodes may be read. Below zero, no new shape is kept. */
  allowance: number;
}

/**
 * Returns an object to use as a `WeakMap` key, so that you can compute something once per operation
 * and not once per request. Two selections get the same object only if they have the same type,
 * response keys and subfields. **Their arguments may differ**: if your result depends on `args`,
 * use `selectionKey`.
 *
 * @example
 * ```ts
 * const shape = selectionShape(order);
 * if (!statements.has(shape)) statements.set(shape, writeSql(fieldPaths(order)));
 * ```
 */
export function selectionShape(selection: SelectionOrEntries | undefined): object {
  const state = readSelection(selection, 'selectionShape');
  if (!state) return NOTHING_SELECTED;
  const { plan, request } = state;
  const { level } = plan;
  const shapes = shapesOf(level.cache);
  const alternatives = shapes.byLevel.get(level) ?? [];
  const known = findValid(alternatives, request);
  if (known) return known.identity;

  const guards: Guard[] = [];
  const nodes = level.sources.map(({ node }) => node);
  shapes.allowance -= guardSubtrees(nodes, { inputs: request, guards }, shapes.allowance);
  const identity = Object.freeze({});
  if (shapes.allowance >= 0) {
    shapes.byLevel.set(level, withAlternative(alternatives, { guards, identity }));
  }
  return identity;
}

const NOTHING_SELECTED: object = /* @__PURE__ */ Object.freeze({});

function shapesOf(cache: OperationCache): OperationShapes {
  let shapes = WeakSlot.get(cache) as OperationShapes | undefined;
  if (!shapes) {
    shapes = { byLevel: new Map(), allowance: MAX_NODES_PER_OPERATION };
    WeakSlot.set(cache, shapes);
  }
  return shapes;
}
