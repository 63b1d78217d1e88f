import { joinedFields } from '../plan/join-fields.js';
import type { Level } from '../plan/level.js';
import { childLevel, planFor } from '../plan/plan-level.js';
import type { PlannedField } from '../plan/plan-level.js';
import { entriesOf } from '../selection/selection.js';
import { PLAN, REQUEST } from '../selection/state.js';
import { combinedLevel } from './combine-levels.js';
import { narrowLevel, parsePath } from './path-steps.js';
import type { EntryAt, Path } from './path-types.js';
import { selectionState } from './read-state.js';

/** Aliases multiply at each step. Past this many parents they are merged, which loses no field. */
const MAX_SEPARATE_PARENTS = 256;

/**
 * All entries at the path, under every alias along it; empty if there are none.
 *
 * @example
 * ```ts
 * const counts = find(order, 'items.product.reviews').map((reviews) => reviews.args.first);
 * ```
 */
export function find<Selection extends object, P extends string>(
  selection: Selection | undefined,
  path: Path<Selection, P>,
): readonly EntryAt<Selection, P>[] {
  if (selection === undefined) return [];
  const { [PLAN]: plan, [REQUEST]: request } = selectionState(selection, 'find');
  let levels: readonly Level[] = [plan.level];
  let found: readonly PlannedField[] | undefined;
  for (const { name, isType } of parsePath(path)) {
    if (found) levels = levelsBeneath(found);
    if (isType) {
      levels = levels.flatMap((level) => narrowLevel(level, name) ?? []);
      found = undefined;
    } else {
      found = levels.flatMap((level) =>
        joinedFields(planFor(level, request), request).filter((field) => field.name === name),
      );
    }
  }
  return (found ?? []).map((field) => entriesOf(field, request)[0] as EntryAt<Selection, P>);
}

/** Each level once, however many aliases lead to it through a fragment. */
function levelsBeneath(fields: readonly PlannedField[]): Level[] {
  const levels =
    fields.length > MAX_SEPARATE_PARENTS ? [combinedLevel(fields)] : fields.map(childLevel);
  return [...new Set(levels)].filter((level) => level !== undefined);
}
