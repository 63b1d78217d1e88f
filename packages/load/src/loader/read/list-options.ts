// Works out the order, limit and page of one alias or root call, from its arguments.
import type { UntypedArgs } from '@graphql-selected/runtime';
import type { SortTerm, Step } from '../base/adapter.js';
import { badInput } from '../base/errors.js';
import { compute, isCount } from '../plan/mapping.js';
import { plannedStep, planOrder } from '../plan/ordering.js';
import type { OrderTerm } from '../plan/ordering.js';
import type { RelatedField } from '../plan/plan.js';
import type { Scope } from '../request/scope.js';
import type { Source, ValueRequest } from './wants.js';

const PAGE_SIZE = 20;
const MAX_PAGE_SIZE = 100;

export interface Order {
  readonly orderBy: readonly (SortTerm & Omit<OrderTerm, 'via'>)[];
  readonly isDefaultOrder: boolean;
}

/** The rows of a relation that this viewer may see, for these arguments. */
export async function sourceOf(
  { conditions, context }: Scope,
  related: RelatedField,
  args: UntypedArgs,
): Promise<Source> {
  const { source, relations, join, target, rules, edge, options } = related;
  const withDeleted = compute(options.withDeleted, { args, context }) === true;
  const [filter, through] = await Promise.all([
    conditions.fieldRows(target, rules, args),
    related.through && conditions.visibleRows(related.through, edge?.type),
  ]);
  const path = [source, ...relations].map(({ name }) => name).join('.');
  return { type: target, model: target.model, path, join, filter, through, withDeleted };
}

/** Null leaves the type's order in force, as `undefined` does, since it may be a client's. */
export async function orderOf({
  scope,
  owner,
  source: { type },
  related,
  options,
  args,
}: ValueRequest): Promise<Order> {
  const input = { args, context: scope.context };
  const own = compute(options.orderBy, input);
  const given = own ?? compute(type.orderBy, input) ?? [];
  const mayBeHidden = Array.isArray(own == null ? type.orderBy : options.orderBy);
  const terms = planOrder(
    scope.loader.planner,
    { owner, type, related, mayBeHidden },
    given,
    (problem) => badInput(`The orderBy of ${owner} ${problem}.`),
  );
  const orderBy = await Promise.all(terms.map((term) => withConditions(scope, term)));
  return { orderBy, isDefaultOrder: !(given as unknown[]).length };
}

export function rangeOf(request: ValueRequest): { limit: number; offset: number } {
  const { scope, source } = request;
  const usual = scope.loader.adapter.defaultLimit?.(source.model, source.join) ?? Infinity;
  return { limit: countOf(request, 'limit') ?? usual, offset: countOf(request, 'offset') ?? 0 };
}

/** The part of an ordering that a page's arguments ask for. */
export interface PageWindow {
  readonly size: number;
  readonly offset: number;
  /** Whether the page is taken from the end of what lies between the cursors. */
  readonly isBackward: boolean;
  readonly after: GivenCursor | undefined;
  readonly before: GivenCursor | undefined;
}

interface GivenCursor {
  readonly argument: string;
  readonly text: unknown;
}

export function windowOf(request: ValueRequest): PageWindow {
  const { scope, owner, options } = request;
  const input = { args: request.args, context: scope.context };
  const args = options.args ? ((compute(options.args, input) ?? {}) as UntypedArgs) : request.args;
  const givenOf = (...names: string[]): string | undefined => {
    const given = names.filter((name) => args[name] != null);
    if (given.length > 1) throw badInput(`${owner} takes only one of ${given.join(' and ')}.`);
    return given[0];
  };
  const cursorOf = (argument: string | undefined): GivenCursor | undefined =>
    argument === undefined ? undefined : { argument, text: args[argument] };

  const defaults = scope.loader.options;
  const usual = options.pageSize ?? defaults.pageSize ?? PAGE_SIZE;
  const most = options.maxPageSize ?? defaults.maxPageSize ?? Math.max(MAX_PAGE_SIZE, usual);
  const sizeName = givenOf('first', 'last', 'take');
  const limit = countOf(request, 'limit');
  const size = limit ?? (sizeName ? args[sizeName] : Math.min(usual, most));
  if (!isCount(size) || size > most) {
    const what = limit === undefined ? `argument ${sizeName}` : 'limit';
    throw badInput(`The ${what} of ${owner} must be from 0 to ${most}.`);
  }
  const [after, before] = [cursorOf(givenOf('after', 'cursor')), cursorOf(givenOf('before'))];
  const isBackward = sizeName ? sizeName === 'last' : !!before && !after;
  const offset = countOf(request, 'offset') ?? 0;
  if (offset && isBackward) throw badInput(`${owner} takes no offset when it pages backwards.`);
  return { size, offset, after, before, isBackward };
}

function countOf(
  { scope, owner, options, args, source }: ValueRequest,
  name: 'limit' | 'offset',
): number | undefined {
  const value = compute(options[name], { args, context: scope.context }) ?? undefined;
  if (value === undefined || isCount(value)) return value;
  const hasNoLimit = scope.loader.adapter.defaultLimit?.(source.model, source.join) === undefined;
  if (value === Infinity && name === 'limit' && hasNoLimit) return value;
  throw badInput(`The ${name} of ${owner} must be a whole number from 0 up.`);
}

/** A term sorts by the rows that the client could see through the relation, without arguments. */
async function withConditions(scope: Scope, term: OrderTerm): Promise<Order['orderBy'][number]> {
  const { via } = term;
  if (!via || via.kind === 'edge') return { ...term, via };
  const steps = term.relations.map(async (related): Promise<Step> => {
    const { filter, through, withDeleted } = await sourceOf(scope, related, {});
    return { ...plannedStep(related), filter, through, withDeleted };
  });
  return { ...term, via: { kind: via.kind, steps: await Promise.all(steps) } };
}
