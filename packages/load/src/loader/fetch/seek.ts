// The conditions that page by keyset.
import type { Filter, Key, LoaderAdapter, Range, SortTerm } from '../base/adapter.js';
import { allOf } from '../base/conditions.js';

type NullOrder = Pick<LoaderAdapter, 'sortsNullFirst' | 'indexesNullFirst'>;

/** Where a page starts, in two forms that select the same rows. */
export interface Seek {
  /** One condition, for which an index may have to pass over many rows. None on a first page. */
  readonly filter: Filter | undefined;
  readonly ranges: readonly Range[];
}

export function reversed(terms: readonly SortTerm[]): SortTerm[] {
  return terms.map((term) => ({
    ...term,
    isDescending: !term.isDescending,
    nulls: term.nulls && (term.nulls === 'first' ? 'last' : 'first'),
  }));
}

/**
 * The rows after a position, or `orAt` it. For `(a, b)` the ranges are `a = $1 and b > $2`, then
 * `a > $1`, and then `a is null` if null comes last. A condition that joins them with `or` makes
 * most databases read every row that ties on `a`.
 */
export function seekAfter(
  order: NullOrder,
  terms: readonly SortTerm[],
  position: Key,
  orAt = false,
): Seek {
  const filter = rowsAfter(order, terms, position, orAt);
  // No index holds a value of another table.
  if (terms.some(({ via }) => via)) return { filter, ranges: [] };
  const deciding = decidingTerms(terms);
  const ranges = deciding.map((term, index) => {
    const value = position[index];
    const tied = position.slice(0, index);
    const nullIsLater = term.isNullable && nullComesLast(order, term);
    const isNull = { op: 'null', column: term.column } as const;
    if (value === null)
      return nullIsLater ? [] : [rangeOf(order, terms, tied, { ...isNull, op: 'notNull' })];
    const past = rangeOf(
      order,
      terms,
      tied,
      compare(term, value, orAt && index === deciding.length - 1),
    );
    return nullIsLater ? [past, rangeOf(order, terms, tied, isNull)] : [past];
  });
  return { filter, ranges: ranges.reverse().flat() };
}

/** If an index has the first term's nulls at the wrong end, a first page reads the two parts apart. */
export function seekFromStart(order: NullOrder, terms: readonly SortTerm[]): Seek | undefined {
  const [term] = terms;
  if (!term?.isNullable || terms.some(({ via }) => via)) return undefined;
  const isLast = nullComesLast(order, term);
  const isLastInIndex =
    term.isDescending === Boolean(order.indexesNullFirst ?? order.sortsNullFirst);
  if (isLast === isLastInIndex) return undefined;
  const parts = isLast ? (['notNull', 'null'] as const) : (['null', 'notNull'] as const);
  return {
    filter: undefined,
    ranges: parts.map((op) => rangeOf(order, terms, [], { op, column: term.column })),
  };
}

/** The same rows as one condition: `a >= $1 and (a > $1 or b > $2)`. */
export function rowsAfter(
  order: NullOrder,
  terms: readonly SortTerm[],
  position: Key,
  orAt = false,
): Filter {
  const [term, ...rest] = decidingTerms(terms) as [SortTerm, ...SortTerm[]];
  const [value, ...others] = position;
  const { past, from } = compareWithNull(order, term, value);
  // The last term is never null, so both conditions exist.
  if (!rest.length) return (orAt ? from : past) as Filter;

  const tied = rowsAfter(order, rest, others, orAt);
  const later: Filter = past ? { op: 'or', filters: [past, tied] } : tied;
  return from ? { op: 'and', filters: [from, later] } : later;
}

/** Every order has the key, which is never null. So nullable terms at its end break no tie. */
function decidingTerms(terms: readonly SortTerm[]): readonly SortTerm[] {
  return terms.slice(0, terms.findLastIndex(({ isNullable }) => !isNullable) + 1);
}

/** The rows that have the values in `tied` for the first terms, and meet `next` on the term after. */
function rangeOf(order: NullOrder, terms: readonly SortTerm[], tied: Key, next: Filter): Range {
  const settled = [
    ...tied.map((value, index): Filter => {
      const { column } = terms[index] as SortTerm;
      return value === null ? { op: 'null', column } : { op: '=', column, value, isPosition: true };
    }),
    next,
  ];
  const orderBy = terms.flatMap((term, index) => {
    const filter = settled[index];
    if (!filter) return [term];
    // MySQL sorts all the rows if the order names a column that is null, and PostgreSQL if it does not.
    if (filter.op === 'null' && order.indexesNullFirst) return [];
    return [{ ...term, isNullable: false, nulls: undefined }];
  });
  return { filter: allOf(...settled) as Filter, orderBy };
}

/** `past` is missing where no value comes later, and `from` where no value comes earlier. */
function compareWithNull(
  order: NullOrder,
  term: SortTerm,
  value: unknown,
): { past?: Filter; from?: Filter } {
  const { column, via, isNullable } = term;
  const isLast = nullComesLast(order, term);
  const isNull: Filter = { op: 'null', column, via };
  if (value === null) return isLast ? { from: isNull } : { past: { op: 'notNull', column, via } };

  const orNull = (filter: Filter): Filter =>
    isNullable && isLast ? { op: 'or', filters: [filter, isNull] } : filter;
  return { past: orNull(compare(term, value, false)), from: orNull(compare(term, value, true)) };
}

function compare(
  { column, via, isDescending }: SortTerm,
  value: unknown,
  orEqual: boolean,
): Filter {
  const op = isDescending ? (orEqual ? '<=' : '<') : orEqual ? '>=' : '>';
  return { op, column, via, value, isPosition: true };
}

function nullComesLast(
  { sortsNullFirst = false }: NullOrder,
  { nulls, isDescending }: SortTerm,
): boolean {
  return nulls ? nulls === 'last' : isDescending === sortsNullFirst;
}
