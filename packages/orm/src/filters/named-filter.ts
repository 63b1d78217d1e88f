import { badInput } from '../errors.js';
import { FILTER_VALUES } from '../mapping/filter-values.js';
import type { NamedFilterModel } from '../mapping/model.js';
import type { Sql } from '../sql/fragment.js';
import type { Planner, AliasedType } from '../statement/planner.js';

export function namedFilter(
  { context, unchecked }: Planner,
  { type, alias }: AliasedType,
  [name, filter]: readonly [string, NamedFilterModel],
  value: unknown,
): Sql | undefined {
  const label = `the filter "${name}" of ${type.name}`;
  const [expected, accepts] = FILTER_VALUES.get(filter.value) ?? [];
  if (!accepts?.(value)) throw badInput(`The value of ${label} must be ${expected}.`);
  unchecked.values.add(label);
  const build = (handle: unknown): unknown => filter.where(handle, { value, context });
  // A filter hides nothing from the client, who may as well leave it out.
  const allowsUndefined = (): boolean => true;
  return type.table.condition(alias, build, `${type.name}.filters.${name}`, allowsUndefined);
}
