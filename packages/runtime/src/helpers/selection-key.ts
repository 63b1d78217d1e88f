import { groupBy } from '../base/group-by.js';
import { sizeGuard } from '../base/size-guard.js';
import type { SizeLimits } from '../base/size-guard.js';
import { planFor } from '../cache/plans.js';
import type { Level } from '../cache/structure.js';
import type { RequestInputs } from '../collect/guards.js';
import type { TypeFacts } from '../schema/facts.js';
import { listPossibleTypes } from '../schema/type-facts.js';
import { createWriter } from '../text/write-selection.js';
import type { Writer } from '../text/write-selection.js';
import type { SelectionOrEntries } from '../types.js';
import { sharedRequest } from './combine-entries.js';
import { formatArgument } from './format-argument.js';
import { withEveryField } from './listings.js';
import { entryList, entryStates, isEntryOrList, selectionState } from './read-state.js';

/**
 * Returns a cache key for a selection, which is the same in every process. Two selections have the
 * same key only if they have the same response keys, arguments and subfields. It is not a hash, so
 * a client cannot forge a collision. For entries, their own response keys and arguments count too.
 *
 * @example
 * ```ts
 * selectionKey(order); // 'Order { id items(limit: 9) { sku } }'
 * selectionKey(order.items); // '[Order items(limit: 9) { sku }]'
 * ```
 */
export function selectionKey(
  selection: SelectionOrEntries | undefined,
  limits?: SizeLimits,
): string {
  const onField = sizeGuard(limits);
  const writerFor = (request: RequestInputs): Writer =>
    createWriter(request, {
      formatArgument,
      onField,
      standIns: (level) => standInsOf(level, request),
    });

  if (selection === undefined) return '';
  if (!isEntryOrList(selection)) {
    const { plan, request } = selectionState(selection, 'selectionKey');
    return writerFor(request).selection(plan.level);
  }
  const states = entryStates(entryList(selection), 'selectionKey');
  if (states.length === 0) return '';
  const writer = writerFor(sharedRequest(states, 'selectionKey'));
  const texts = states.map(
    ({ field }) => `${field.variant.parentType.name} ${writer.entry(field)}`,
  );
  return `[${texts.join(', ')}]`;
}

/**
 * Possible types that resolve the same nodes, with the same variants and result types, have equal
 * selections. Only the first of them is written, so hundreds of implementers cost little.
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
