// Checks a relation's or a page's options against its field.
import { getNamedType, isObjectType } from 'graphql';
import type { GraphQLObjectType } from 'graphql';
import type { ListOptions } from './mapping.js';
import { planCursorTypes, planOrder } from './ordering.js';
import type { OrderedList, OrderTerm } from './ordering.js';
import { findUnansweredFields } from './page-types.js';
import type { FieldPlan, RelatedField } from './plan.js';
import { warnUnlessQuiet } from './planner.js';
import type { Field, Planner } from './planner.js';
import { checkSoftDelete } from './totals.js';

/** The arguments that a page reads by their names. */
const PAGE_ARGUMENTS = ['first', 'last', 'take', 'after', 'before', 'cursor'];

/** The usual names of other ways to page, and the option that reads each. */
const OTHER_PAGING: Readonly<Record<string, keyof ListOptions>> = {
  skip: 'offset',
  offset: 'offset',
  page: 'offset',
  pageNumber: 'offset',
  limit: 'limit',
  perPage: 'limit',
  pageSize: 'limit',
  paging: 'args',
  pagination: 'args',
};

type Checked = Pick<FieldPlan, 'hasOwnResolver' | 'quiet'> & { readonly field: Field };

export function checkRelated(planner: Planner, checked: Checked, related: RelatedField): void {
  const { owner, shape, options, target } = related;
  if (shape !== 'one' && !related.isToMany) {
    throw new Error(`${owner} is a ${shape}, but its relation has at most one row.`);
  }
  if (options.withDeleted) checkSoftDelete(planner, target.model, owner);
  const list = { owner, type: target, related, mayBeHidden: true };
  const terms = checkOrder(planner, list, options.orderBy ?? target.orderBy);
  if (shape === 'page') return checkPage(planner, checked, related, terms);

  const misplaced = ['pageSize', 'maxPageSize', 'args'].find((name) => name in options);
  if (misplaced) throw new Error(`${owner} is no page: use limit in place of ${misplaced}.`);
  warnOfOtherType(planner, checked, related);
}

/** A function's result is checked in each request. */
export function checkOrder(planner: Planner, list: OrderedList, orderBy: unknown): OrderTerm[] {
  const fixed = orderBy == null || typeof orderBy === 'function' ? [] : orderBy;
  return planOrder(
    planner,
    list,
    fixed,
    (problem) => new Error(`${list.owner}: orderBy ${problem}.`),
  );
}

/** The arguments that look like a way to page, if no option is there to read them. */
export function findUnreadPaging(names: readonly string[], options: ListOptions): string[] {
  return names.filter((name) => {
    const option = Object.hasOwn(OTHER_PAGING, name) ? OTHER_PAGING[name] : undefined;
    const isNumbered = option === 'args' && 'offset' in options;
    return option !== undefined && !(option in options) && !('args' in options) && !isNumbered;
  });
}

function checkPage(
  planner: Planner,
  { field, hasOwnResolver, quiet }: Checked,
  related: RelatedField,
  terms: readonly OrderTerm[],
): void {
  const { owner, options, target, rules } = related;
  planCursorTypes(planner, target, terms, owner);
  if (hasOwnResolver) return;
  const unanswered = findUnansweredFields(planner, getNamedType(field.type) as GraphQLObjectType);
  if (unanswered.length) {
    throw new Error(
      `${owner}: nothing answers ${unanswered.join(' or ')}. Give it a resolver, name it in \`pageFields\`, or give an edge's type the \`model\` of the join table.`,
    );
  }

  const names = field.args.map(({ name }) => name).filter((name) => !PAGE_ARGUMENTS.includes(name));
  const mayReadAny =
    rules.length > 0 ||
    [...(Object.values(options) as unknown[]), target.orderBy].some(
      (one) => typeof one === 'function',
    );
  const unread = mayReadAny ? findUnreadPaging(names, options) : names;
  if (!unread.length) return;
  warnUnlessQuiet(
    planner,
    quiet,
    'UNREAD_ARGUMENT',
    `${owner} takes ${unread.join(' and ')}, which nothing reads. Read it in \`offset\`, \`limit\`, \`args\`, \`where\` or \`orderBy\`, as in { offset: ({ args }) => args.skip }.`,
  );
}

/** A type without a model is taken for the related row, so a wrapper such as `{ items }` would be null. */
function warnOfOtherType(
  planner: Planner,
  { field, hasOwnResolver, quiet }: Checked,
  { owner, target }: RelatedField,
): void {
  const type = getNamedType(field.type);
  if (hasOwnResolver || target.fields || target.transform || !isObjectType(type)) return;
  const { name, columns, hidden, relations } = target.model;
  const foreign = Object.values(type.getFields()).find((inner) => {
    const property = planner.plainProperty(inner, type);
    return (
      property !== undefined && ![columns, hidden, relations].some((names) => names.has(property))
    );
  });
  if (!foreign) return;
  warnUnlessQuiet(
    planner,
    quiet,
    'NEITHER_ROWS_NOR_PAGE',
    `${owner} returns ${type.name}, which is neither a page nor a row of ${name}: nothing answers ${type.name}.${foreign.name}. If it is a page, name its parts in \`pageFields\`, as in { items: 'nodes' }. If it is a row, give ${type.name} a \`model\`.`,
  );
}
