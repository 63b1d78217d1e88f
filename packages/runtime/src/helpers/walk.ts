import type { FieldNode } from 'graphql';
import { collectFields } from '../plan/collect-fields.js';
import type { Attribution, Level } from '../plan/level.js';
import { childLevel } from '../plan/planned-field.js';
import type { TypeFacts } from '../plan/schema-facts.js';
import { Entry } from '../selection/selection.js';
import type { UntypedEntry } from '../types.js';
import { everyField } from './levels.js';
import { selectionState } from './read-state.js';
import { limitOption, sizeGuard } from './size-guard.js';
import type { SizeLimits } from './size-guard.js';

/** Where `walk` stands. */
export interface WalkStep<State> {
  /** What `next` returned for the parent field, or the `state` option on the first level. */
  readonly state: State;
  /** The dotted field names down to this field, its own included. */
  readonly path: string;
  /** 1 on the first level. */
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
  /** How many levels to visit; 1 is the first alone. The default is all. */
  readonly depth?: number | undefined;
  /** Takes an error from the walk and returns the result to use. Without it, errors propagate. */
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a logger returns nothing
  readonly onError?: ((error: unknown) => boolean | void) | undefined;
}

/**
 * Visits fields depth first, in query order, those of every possible type included. Returns `true`
 * once `until` does.
 *
 * @example
 * ```ts
 * const needsStock = walk(order, { until: (entry) => entry.type === 'Inventory' });
 * ```
 */
export function walk<State = undefined>(
  selection: object | undefined,
  options: WalkOptions<State>,
): boolean {
  const { until, next, onError } = options;
  const lastDepth = limitOption('depth', options.depth, Infinity);
  const count = sizeGuard(options);
  if (selection === undefined) return false;
  const { plan, request } = selectionState(selection, 'walk');

  const visit = (level: Level, state: State, start: string, depth: number): boolean =>
    everyField(level, request, oncePerNode).some((field) => {
      count(depth);
      const entry = new Entry(field, request);
      const step = { state, path: start + entry.name, depth };
      if (until?.(entry, step) === true) return true;
      const child = field.type && childLevel(field);
      if (!child) return false;
      const childState = next ? next(entry, step) : state;
      return depth < lastDepth && visit(child, childState, `${step.path}.`, depth + 1);
    });

  try {
    return visit(plan.level, options.state as State, '', 1);
  } catch (error) {
    const result = onError?.(error);
    if (typeof result !== 'boolean') throw error;
    return result;
  }
}

/** A node that several types reach through one fragment is listed on that fragment's type. */
const oncePerNode: Attribution = (level, request) => {
  const parents = new Map<FieldNode, TypeFacts>();
  const dryRun = { level, guard: undefined, nextField: undefined };
  collectFields(dryRun, request, (node, parent, type) => {
    parents.set(node, (parents.get(node) ?? parent) === parent ? parent : type);
    return parent;
  });
  return (node) => parents.get(node) as TypeFacts;
};
