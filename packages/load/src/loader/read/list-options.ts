// Works out the order, limit and page of one alias or root call, from its arguments.
import type { UntypedArgs, UntypedSelection } from '@graphql-selected/runtime';
import type { SortTerm } from '../base/adapter.js';
import { badInput } from '../base/errors.js';
import { compute, isCount } from '../plan/mapping.js';
import type { ListOptions } from '../plan/mapping.js';
import { findOrderProblem, sortTerms } from '../plan/ordering.js';
import type { Reads, RowType } from '../plan/plan.js';
import type { ListSource } from './find-lists.js';

const PAGE_SIZE = 20;
const MAX_PAGE_SIZE = 100;

/** The rows of one alias for a set of parents, or those of one root call. */
export interface RowsRequest extends ListSource {
  readonly type: RowType;
  readonly options: ListOptions;
  readonly args: UntypedArgs;
  /** What is selected beneath the field. There is none if the rows are only for a resolver. */
  readonly selection: UntypedSelection | undefined;
  /** What a resolver reads of the rows, whatever is selected. */
  readonly rowReads: Reads;
  /** How many places of the response show each list, by its id. */
  readonly places: ReadonlyMap<string, number>;
}

export interface Order {
  readonly orderBy: readonly SortTerm[];
  readonly isDefaultOrder: boolean;
}

/** Null leaves the type's order in force, as `undefined` does, since it may be a client's. */
export function orderOf({ scope, owner, type, options, args }: RowsRequest): Order {
  const input = { args, context: scope.context };
  const own = compute(options.orderBy, input);
  const orderBy = own ?? compute(type.orderBy, input) ?? [];
  const isFixed = Array.isArray(own == null ? type.orderBy : options.orderBy);
  const problem = findOrderProblem(type, orderBy, isFixed);
  if (problem) throw badInput(`The orderBy of ${owner} ${problem}.`);
  const names = orderBy as readonly string[];
  return { orderBy: sortTerms(scope.loader.adapter, type, names), isDefaultOrder: !names.length };
}

export function rangeOf({ scope, owner, options, args, model, parents }: RowsRequest): {
  limit: number;
  offset: number;
} {
  const read = (name: 'limit' | 'offset', absent: number): number => {
    const value = compute(options[name], { args, context: scope.context }) ?? absent;
    if (value === absent || isCount(value)) return value;
    throw badInput(`The ${name} of ${owner} must be a whole number from 0 up.`);
  };
  const usual = scope.loader.adapter.defaultLimit?.(model, parents?.join) ?? Infinity;
  return { limit: read('limit', usual), offset: read('offset', 0) };
}

/** The part of an ordering that a page's arguments ask for. */
export interface PageWindow {
  readonly size: number;
  /** Whether the page is taken from the end of what lies between the cursors. */
  readonly isBackward: boolean;
  /** The names of the arguments that hold the cursors. */
  readonly after: string | undefined;
  readonly before: string | undefined;
}

export function windowOf({ scope, owner, options, args }: RowsRequest): PageWindow {
  const givenOf = (...names: string[]): string | undefined => {
    const given = names.filter((name) => args[name] != null);
    if (given.length > 1) throw badInput(`${owner} takes only one of ${given.join(' and ')}.`);
    return given[0];
  };
  const defaults = scope.loader.options;
  const usual = options.pageSize ?? defaults.pageSize ?? PAGE_SIZE;
  const most = options.maxPageSize ?? defaults.maxPageSize ?? Math.max(MAX_PAGE_SIZE, usual);
  const sizeName = givenOf('first', 'last', 'take');
  const size = sizeName ? args[sizeName] : Math.min(usual, most);
  if (!isCount(size) || size > most) {
    throw badInput(`The argument ${sizeName} of ${owner} must be from 0 to ${most}.`);
  }
  const [after, before] = [givenOf('after', 'cursor'), givenOf('before')];
  return { size, after, before, isBackward: sizeName ? sizeName === 'last' : !!before && !after };
}
