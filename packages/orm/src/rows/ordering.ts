import { badInput, quote } from '../errors.js';
import { isNames } from '../mapping/check-options.js';
import { columnOf } from '../mapping/read-field.js';
import type { SortKey } from '../sql/keyset.js';
import { comparedValue } from '../statement/planner.js';
import type { Planner, Source } from '../statement/planner.js';

/** The keys of an ordering such as `['name', '-id']`, then what is left of the primary key. */
export function sortKeys(planner: Planner, source: Source, orderBy: unknown): SortKey[] {
  const { name: type, table, sortable } = source.type;
  const terms = orderBy ?? [];
  if (!isNames(terms)) throw badInput(`An ordering of ${type} must be a list of field names.`);

  const keys = new Map<string, SortKey>();
  const sortedColumns = new Set<unknown>();
  for (const term of terms) {
    const descending = term.startsWith('-');
    const name = descending ? term.slice(1) : term;
    if (keys.has(name)) continue;
    const origin = sortable.get(name);
    const value = origin && comparedValue(planner, source, [name, origin]);
    if (!value || value.type.isArray || value.type.kind === 'json') {
      throw badInput(`${type} cannot be sorted by ${quote(name)}.`);
    }
    keys.set(name, { name, value, descending });
    if ('column' in origin) sortedColumns.add(origin.column);
  }
  const tieBreakers = table.primaryKey.flatMap((name) => {
    const column = columnOf(table, name, type);
    if (sortedColumns.has(column)) return [];
    return { name, value: column(source.alias), descending: false };
  });
  return [...keys.values(), ...tieBreakers];
}
