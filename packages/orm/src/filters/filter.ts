import { badInput, listOf, quote } from '../errors.js';
import { isRecord } from '../mapping/check-options.js';
import type { Origin } from '../mapping/model.js';
import { columnOf } from '../mapping/read-field.js';
import type { Sql } from '../sql/fragment.js';
import { namedFilter } from './named-filter.js';
import { equals, OPERATORS } from './operators.js';
import { comparedValue } from '../statement/planner.js';
import type { Planner, Source } from '../statement/planner.js';

/** The conditions of a client's filter, which may use only what the allow-list shows. */
export function filterConditions(
  planner: Planner,
  source: Source,
  filter: unknown,
): (Sql | undefined)[] {
  const { name: type, filters, filterable } = source.type;
  if (filter == null) return [];
  if (!isRecord(filter)) throw badInput(`A filter of ${type} must be an object.`);
  return Object.entries(filter).map(([key, input]) => {
    if (input === undefined) return undefined;
    const named = filters.get(key);
    if (named) return namedFilter(planner, source, [key, named], input);
    const [name, suffix] = splitKey(key, filterable);
    const origin = filterable.get(name);
    // The same words for a hidden column as for none, and no list: either would tell what exists.
    if (!origin) throw badInput(`${type} cannot be filtered by ${quote(name)}.`);
    const label = `the filter ${quote(key)} of ${type}`;
    return comparison(planner, source, { field: [name, origin], suffix, input, label });
  });
}

/** The conditions of a root call's `match`, which is the server's own and may use any column. */
export function matchConditions(planner: Planner, source: Source, match: object): Sql[] {
  const { table } = source.type;
  return Object.entries(match).map(([key, input]: [string, unknown]) => {
    const [name, suffix] = splitKey(key, table.columns);
    const column = columnOf(table, name, 'match');
    if (input === undefined) {
      throw new TypeError(`match.${key} is undefined: give a value, or null to match NULL.`);
    }
    const label = quote(key);
    return comparison(planner, source, { field: [name, { column }], suffix, input, label });
  });
}

interface Comparison {
  readonly field: readonly [string, Origin];
  readonly suffix: string | undefined;
  readonly input: unknown;
  readonly label: string;
}

function comparison(planner: Planner, source: Source, what: Comparison): Sql {
  const { field, suffix, input, label } = what;
  const operator = suffix === undefined ? equals : OPERATORS.get(suffix);
  if (!operator) {
    throw badInput(
      `There is no operator ${quote(suffix ?? '')}, in ${label}. The operators are: ${listOf(OPERATORS.keys())}.`,
    );
  }
  const value = comparedValue(planner, source, field);
  if (value.type.kind === 'other') planner.unchecked.add(label);
  return operator(value, input, label);
}

/** A name may itself hold `__`, so a whole name comes first. */
function splitKey(key: string, names: ReadonlyMap<string, unknown>): [string, string?] {
  const split = names.has(key) ? -1 : key.lastIndexOf('__');
  return split > 0 ? [key.slice(0, split), key.slice(split + 2)] : [key];
}
