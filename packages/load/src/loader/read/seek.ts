// The conditions that page by keyset.
import type { Filter, Key, SortTerm } from '../base/adapter.js';

export interface Ordering {
  readonly terms: readonly SortTerm[];
  readonly sortsNullFirst: boolean;
}

export function reversed(ordering: Ordering): Ordering {
  const terms = ordering.terms.map((term) => ({ ...term, isDescending: !term.isDescending }));
  return { ...ordering, terms };
}

/**
 * The rows that come after a position, or `orAt` it. For `(a, b)` that is
 * `a >= $1 and (a > $1 or b > $2)`, whose first part lets an index start at the position.
 */
export function rowsAfter(ordering: Ordering, position: Key, orAt = false): Filter {
  const [term, ...rest] = ordering.terms as [SortTerm, ...SortTerm[]];
  const [value, ...others] = position;
  const { past, from } = compare(term, value, ordering.sortsNullFirst);
  // The last term is of the key, which is never null, so both conditions exist.
  if (!rest.length) return (orAt ? from : past) as Filter;

  const tied = rowsAfter({ ...ordering, terms: rest }, others, orAt);
  const later: Filter = past ? { op: 'or', filters: [past, tied] } : tied;
  return from ? { op: 'and', filters: [from, later] } : later;
}

/** `past` is missing where no value comes later, and `from` where no value comes earlier. */
function compare(
  { column, isDescending, isNullable }: SortTerm,
  value: unknown,
  sortsNullFirst: boolean,
): { past?: Filter; from?: Filter } {
  const nullComesLast = isDescending === sortsNullFirst;
  const isNull: Filter = { op: 'null', column };
  if (value === null) return nullComesLast ? { from: isNull } : { past: { op: 'notNull', column } };

  const orNull = (filter: Filter): Filter =>
    isNullable && nullComesLast ? { op: 'or', filters: [filter, isNull] } : filter;
  return {
    past: orNull({ op: isDescending ? '<' : '>', column, value }),
    from: orNull({ op: isDescending ? '<=' : '>=', column, value }),
  };
}
