import { childLevelOf } from '../cache/levels.js';
import { planFor } from '../cache/plans.js';
import type { Level, PlannedField } from '../cache/structure.js';
import { Entry } from '../selection/selection.js';
import type { SelectionOrEntries } from '../types.js';
import { readSelection } from './combine-entries.js';
import { followPath, levelsBeneath } from './follow-path.js';
import type { EntryAt, Path, UntypedPath } from './path-types.js';

/** Aliases multiply at each step. Above this many parents they are merged, which loses no field. */
const MAX_SEPARATE_PARENTS = 256;

/**
 * Returns all entries at the path, under every alias and possible type along it. The list is empty
 * if the path is not selected.
 *
 * @example
 * ```ts
 * const counts = find(order, 'items.product.reviews').map((reviews) => reviews.args.first);
 * ```
 */
export function find<Selection extends SelectionOrEntries, P extends string>(
  selection: Selection | undefined,
  path: Path<Selection, P> | UntypedPath<Selection, P>,
): readonly EntryAt<Selection, P>[] {
  const state = readSelection(selection, 'find');
  if (!state) return [];
  const { plan, request } = state;
  const fieldsOf = (level: Level): readonly PlannedField[] => planFor(level, request).fields;
  const { fields = [] } = followPath(plan.level, path, fieldsOf, separateLevelsBeneath);
  return fields.map((field) => new Entry(field, request) as EntryAt<Selection, P>);
}

/** Lists each level once, however many aliases lead to it through a fragment. */
function separateLevelsBeneath(fields: readonly PlannedField[]): Level[] {
  if (fields.length > MAX_SEPARATE_PARENTS) return levelsBeneath(fields);
  return [...new Set(fields.flatMap((field) => childLevelOf(field) ?? []))];
}
