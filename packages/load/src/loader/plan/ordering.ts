import type { Model } from '../../model/model.js';
import type { LoaderAdapter, SortTerm } from '../base/adapter.js';
import type { RowType } from './plan.js';

/** What is wrong with an `orderBy`, if anything. `mayBeHidden` is for one that no client chose. */
export function findOrderProblem(
  { model }: RowType,
  orderBy: unknown,
  mayBeHidden: boolean,
): string | undefined {
  if (!Array.isArray(orderBy) || !orderBy.every((term) => typeof term === 'string')) {
    return "must be a list of column names, as in ['-createdAt']";
  }
  const unknown = orderBy.map(columnOf).find((name) => !isSortable(model, name, mayBeHidden));
  if (unknown === undefined) return undefined;
  return `names ${JSON.stringify(unknown.slice(0, 80))}, which is no column to sort by`;
}

/** The key breaks ties, so that every statement returns the rows in the same order. */
export function sortTerms(
  adapter: LoaderAdapter,
  { model, key }: RowType,
  orderBy: readonly string[],
): SortTerm[] {
  const terms = new Map<string, SortTerm>();
  for (const term of [...orderBy, ...key]) {
    const column = columnOf(term);
    if (terms.has(column)) continue;
    const isNullable = !key.includes(column) && adapter.describeColumn(model, column).isNullable;
    terms.set(column, { column, isDescending: term.startsWith('-'), isNullable });
  }
  return [...terms.values()];
}

/** A page that could repeat or skip a row is refused. */
export function checkPageable(
  adapter: LoaderAdapter,
  { name, model, key }: RowType,
  terms: readonly SortTerm[],
  owner: string,
): void {
  if (!key.length) {
    throw new Error(
      `${owner} is a page, so ${model.name} needs a primary key. If it has none, give \`key\` in the mapping of ${name}.`,
    );
  }
  const inexact = terms.find(({ column }) => !adapter.describeColumn(model, column).type);
  if (inexact) {
    throw new Error(
      `${owner} is a page, but the ORM cannot compare ${model.name}.${inexact.column} with a cursor exactly. Order the page by another column.`,
    );
  }
}

function columnOf(term: string): string {
  return term.startsWith('-') ? term.slice(1) : term;
}

function isSortable(model: Model, name: string, mayBeHidden: boolean): boolean {
  if (model.columns.has(name) || (mayBeHidden && model.hidden.has(name))) return true;
  const [first = '', ...rest] = name.split('.');
  const relation = model.relations.get(first);
  if (!relation?.isEmbedded || relation.isList) return false;
  return isSortable(relation.target, rest.join('.'), mayBeHidden);
}
