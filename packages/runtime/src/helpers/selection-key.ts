import { groupBy } from '../base/group-by.js';
import { sizeGuard } from '../base/size-guard.js';
import type { SizeLimits } from '../base/size-guard.js';
import { planFor } from '../cache/plans.js';
import type { Level } from '../cache/structure.js';
import type { RequestInputs } from '../collect/guards.js';
import type { TypeFacts } from '../schema/facts.js';
import { listPossibleTypes } from '../schema/type-facts.js';
import { createWriter } from '../text/write-selection.js';
import { readSelection } from './combine-entries.js';
import { withEveryField } from './listings.js';
import { formatArgument } from './format-argument.js';

/**
 * A string for cache keys, the same in every process. Two selections share it only if they have the
 * same response keys, arguments and subfields. It is no hash, so a client cannot forge a collision.
 *
 * @example
 * ```ts
 * const cacheKey = `${id} ${selectionKey(order)}`; // '7 Order { id items(limit: 9) { sku } }'
 * ```
 */
export function selectionKey(selection: object | undefined, limits?: SizeLimits): string {
  const onField = sizeGuard(limits);
  const state = readSelection(selection, 'selectionKey');
  if (!state) return '';
  const { plan, request } = state;
  const writer = createWriter(request, {
    formatArgument,
    onField,
    standIns: (level) => standInsOf(level, request),
  });
  return writer.selection(plan.level);
}

/**
 * Possible types that resolve the same nodes, with the same variants and result types, have equal
 * selections. The first stands in for all, so hundreds of implementers do not multiply the work.
 */
function standInsOf(level: Level, inputs: RequestInputs): Map<TypeFacts, TypeFacts> {
  const parts = planFor(withEveryField(level), inputs).fields.flatMap((field) => field.parts);
  const typeSets = parts.flatMap(({ variant, parentTypes }) =>
    [...variant.parentTypesByResult.values()].map((parents) => parents & parentTypes),
  );
  const distinctSets = [...new Set(typeSets)];
  const groups = groupBy(listPossibleTypes(level.type), ({ possibleTypes }) =>
    distinctSets.map((set) => (set & possibleTypes ? 'in' : 'out')).join(),
  );
  return new Map([...groups.values()].flatMap((types) => types.map((type) => [type, types[0]])));
}
