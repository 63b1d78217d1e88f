import { limitOption, sizeGuard } from '../base/size-guard.js';
import type { SizeLimits } from '../base/size-guard.js';
import { childLevelOf } from '../cache/levels.js';
import { planFor } from '../cache/plans.js';
import type { Level } from '../cache/structure.js';
import { Entry } from '../selection/selection.js';
import type { SelectionOrEntries, UntypedEntry } from '../types.js';
import { readSelection } from './combine-entries.js';
import { oncePerNode, withEveryField } from './listings.js';

/** The position of the field that `walk` is visiting. */
export interface WalkStep<State> {
  /** What `next` returned for the parent field, or the `state` option on the first level. */
  readonly state: State;
  /** The dotted field names down to this field, its own included. */
  readonly path: string;
  /** The field's depth, which is 1 for a direct subfield. */
  readonly depth: number;
}

/** Options of `walk`. */
export interface WalkOptions<State> extends SizeLimits {
  /** Called for every field. Return `true` to end the walk. */
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a visitor may return nothing
  readonly until?: ((entry: UntypedEntry, step: WalkStep<State>) => boolean | void) | undefined;
  /** Called for each field that has subfields. What it returns is their `state`. */
  readonly next?: ((entry: UntypedEntry, step: WalkStep<State>) => State) | undefined;
  /** The `state` of the first level. */
  readonly state?: State;
  /** How many levels to visit: 1 means only the direct subfields. The default is all. */
  readonly depth?: number | undefined;
  /** Takes an error from the walk and returns the result to use. Without it, errors propagate. */
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a logger returns nothing
  readonly onError?: ((error: unknown) => boolean | void) | undefined;
}

/**
 * Visits the selected fields depth first, in query order, including those of every possible type.
 * Returns `true` as soon as `until` returns `true`, and otherwise `false`.
 *
 * @example
 * ```ts
 * const needsStock = walk(order, { until: (entry) => entry.type === 'Inventory' });
 * ```
 */
export function walk<State = undefined>(
  selection: SelectionOrEntries | undefined,
  options: WalkOptions<State>,
): boolean {
  const { until, next, onError } = options;
  const lastDepth = limitOption('depth', options.depth, Infinity);
  const count = sizeGuard(options);
  const root = readSelection(selection, 'walk');
  if (!root) return false;
  const { plan, request } = root;

  const visit = (level: Level, state: State, start: string, depth: number): boolean => {
    for (const field of planFor(withEveryField(level, oncePerNode), request).fields) {
      count(depth);
      const entry = new Entry(field, request);
      const step = { state, path: start + entry.name, depth };
      if (until?.(entry, step) === true) return true;
      const child = childLevelOf(field);
      if (!child) continue;
      const childState = next ? next(entry, step) : state;
      if (depth < lastDepth && visit(child, childState, `${step.path}.`, depth + 1)) return true;
    }
    return false;
  };

  try {
    return visit(plan.level, options.state as State, '', 1);
  } catch (error) {
    const result = onError?.(error);
    if (typeof result !== 'boolean') throw error;
    return result;
  }
}
