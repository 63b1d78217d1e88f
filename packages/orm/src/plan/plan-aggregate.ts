import type { UntypedEntry } from '@graphql-selected/runtime';
import { requiringFilterUse } from '../filters/unread-filter.js';
import type { Aggregate, Args } from '../mapping/model.js';
import { applyFilter } from '../rows/row-set.js';
import type { Value } from '../sql/value.js';
import { aggregatedRows, aggregateOf } from '../statement/field-value.js';
import { reachedRows } from '../statement/from-clause.js';
import type { AliasedType, Planner } from '../statement/planner.js';

/** A selected aggregate, over the rows that its own `filter` argument lets through. */
export function selectedAggregate(
  planner: Planner,
  parent: AliasedType,
  [aggregate, { name, args }]: readonly [Aggregate, UntypedEntry],
  hasTransform: boolean,
): Value {
  const owner = `${parent.type.name}.${name}`;
  const reach = aggregatedRows(planner, parent, aggregate, owner);
  const options = { filter: aggregate.filter ?? reach.options.filter };
  const request = { owner, type: reach.type, options, args };
  const plan = (given: Args): Value => {
    const rows = applyFilter(planner, reachedRows(planner, reach), { ...request, args: given });
    return aggregateOf(planner, rows, aggregate, owner);
  };
  return hasTransform ? plan(args) : requiringFilterUse(planner, request, plan);
}
