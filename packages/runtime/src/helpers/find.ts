import type { Level } from '../plan/level.js';
import { planFor } from '../plan/plan-level.js';
import { childLevel } from '../plan/planned-field.js';
import type { PlannedField } from '../plan/planned-field.js';
import { Entry } from '../selection/selection.js';
import { combinedLevel, fieldsOf, narrowLevel } from './levels.js';
import { parsePath } from './parse-path.js';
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
  const { plan, request } = selectionState(selection, 'find');
  let levels: readonly Level[] = [plan.level];
  let found: readonly PlannedField[] | undefined;
  for (const { name, isType } of parsePath(path)) {
    if (found) levels = levelsBeneath(found);
    if (isType) {
      levels = levels.flatMap((level) => narrowLevel(level, name) ?? []);
      found = undefined;
    } else {
      found = levels.flatMap((level) => fieldsOf(planFor(level, request), name));
    }
  }
  return (found ?? []).map((field) => new Entry(field, request) as EntryAt<Selection, P>);
}

/** Each level once, however many aliases lead to it through a fragment. */
function levelsBeneath(fields: readonly PlannedField[]): Level[] {
  const levels =
    fields.length > MAX_SEPARATE_PARENTS
      ? [combinedLevel(fields)]
      : fields.map((field) => field.type && childLevel(field));
  return [...new Set(levels)].filter((level) => level !== undefined);
}
