// Turns the loader's filters into Prisma's `where`.
import type { Comparison, Filter, Key, Step } from '../../../loader/base/adapter.js';
import type { PrismaModel, PrismaRelation } from '../describe.js';
import type { PrismaParents } from './database.js';
import { fieldsOf } from './joins.js';
import type { JoinModel, RelationField } from './joins.js';
import { entriesOf, isSurelyNotEmpty } from './user-conditions.js';

export type Where = Record<string, unknown>;

/**
 * `true` is every row and `false` is none. Prisma has `{}` and `{ OR: [] }` for them, but drops both
 * inside an `AND` or an `OR`. So `{ AND: [{ OR: [] }] }` would show every row.
 */
export type Condition = Where | boolean;

const OPERATORS = { '=': 'equals', '<': 'lt', '<=': 'lte', '>': 'gt', '>=': 'gte' };

export function buildCondition(
  model: PrismaModel,
  filter: Filter | undefined,
  isInsideOr = false,
): Condition {
  if (!filter) return true;
  switch (filter.op) {
    case 'and':
      return and(...filter.filters.map((one) => buildCondition(model, one, isInsideOr)));
    case 'or':
      return or(filter.filters.map((one) => buildCondition(model, one, true)));
    case 'in':
      return hasKeys(filter.columns, filter.keys);
    case 'where':
      return fromUser(model, filter.where as Where, isInsideOr);
  }
  const { column, via } = filter;
  const steps = via?.kind === 'related' ? via.steps : [];
  if ('value' in filter) return leadsTo(steps, compare(column, filter.op, filter.value));

  const owner = fieldsOf(steps).at(-1)?.target ?? model;
  const isOptional = owner.scalars.get(column)?.isOptional ?? false;
  if (filter.op === 'null' && !steps.length) return isOptional && { [column]: null };
  const hasValue = leadsTo(steps, !isOptional || { [column]: { not: null } });
  return filter.op === 'null' ? negate(steps, hasValue) : hasValue;
}

/** The same filter as a condition on the rows of the join model, which hold the edges' columns. */
export function buildLinkCondition(joinModel: JoinModel, filter: Filter | undefined): Condition {
  const onTarget = (part: Filter | undefined): Condition =>
    hasRelated(joinModel, buildCondition(joinModel.target, part));
  const build = (part: Filter): Condition => {
    if (!comparesEdge(part)) return onTarget(part);
    if (!('filters' in part)) return buildCondition(joinModel.model, part);
    return part.op === 'or' ? or(part.filters.map(build)) : and(...part.filters.map(build));
  };
  return filter && comparesEdge(filter)
    ? and(onTarget(undefined), build(filter))
    : onTarget(filter);
}

/** The visible links of these parents: rows of the join model, or else the parents themselves. */
export function linksOf({ join, keys, through }: PrismaParents): Condition {
  const { wayBack, joinModel } = join;
  const isVisible = !joinModel || buildCondition(joinModel.model, through);
  return and(hasKeys(wayBack?.toParent ?? [], keys), isVisible);
}

/** The rows from which the relation leads to one that meets the condition. */
export function hasRelated(
  { relation }: { readonly relation: PrismaRelation },
  condition: Condition,
): Condition {
  if (condition === false) return false;
  const where = condition === true ? {} : condition;
  return { [relation.name]: relation.isList ? { some: where } : { is: where } };
}

export function hasKeys(columns: readonly string[], keys: readonly Key[]): Condition {
  const [column = '', ...others] = columns;
  if (keys.length && !others.length) return { [column]: { in: keys.map(([value]) => value) } };
  return or(
    keys.map((key) => and(...columns.map((name, index) => compare(name, '=', key[index])))),
  );
}

export function and(...conditions: readonly Condition[]): Condition {
  if (conditions.includes(false)) return false;
  const parts = conditions.filter((condition) => condition !== true);
  return parts.length > 1 ? { AND: parts } : (parts[0] ?? true);
}

/** A `where` for a place that takes no boolean. One for no rows means that wherever it is put. */
export function toWhere(model: PrismaModel, condition: Condition): Where {
  if (condition === true) return {};
  return condition || noRow(model);
}

function or(conditions: readonly Condition[]): Condition {
  if (conditions.includes(true)) return true;
  const parts = conditions.filter((condition) => condition !== false);
  return parts.length > 1 ? { OR: parts } : (parts[0] ?? false);
}

function compare(column: string, op: Comparison, value: unknown): Condition {
  if (typeof value !== 'boolean' || op === '=') return { [column]: { [OPERATORS[op]]: value } };
  // Prisma has no `lt` or `gt` for booleans, so list the values that fit.
  const last = op.startsWith('>');
  const values = [...(op.endsWith('=') ? [value] : []), ...(value === last ? [] : [last])];
  return or(values.map((one) => ({ [column]: one })));
}

function comparesEdge(filter: Filter): boolean {
  if ('filters' in filter) return filter.filters.some(comparesEdge);
  return 'via' in filter && filter.via?.kind === 'edge';
}

/** The rows whose to-one steps all reach a visible row, the last of which meets the condition. */
function leadsTo(steps: readonly Step[], condition: Condition): Condition {
  return fieldsOf(steps).reduceRight(
    (inner, field, index) =>
      hasRelated(field, and(buildCondition(field.target, steps[index]?.filter), inner)),
    condition,
  );
}

/**
 * The rows that fail a condition from `leadsTo`. A user's rule may be null in SQL, and so is its `NOT`,
 * which would lose the row. `none` is a `NOT EXISTS`, which is never null. So for posts by author, this
 * asks for those with no author, or with an author who has no post that meets the condition.
 */
function negate(steps: readonly Step[], condition: Condition): Condition {
  if (typeof condition === 'boolean') return !condition;
  const field = fieldsOf(steps)[0] as RelationField;
  if (!field.inverse || steps.every(({ filter }) => !filter)) return { NOT: [condition] };
  const isHidden = hasRelated(field, { [field.inverse.name]: { none: condition } });
  return { OR: [{ NOT: [hasRelated(field, true)] }, isHidden] };
}

/**
 * Keeps the meaning that the condition has as the whole `where` of a `findMany`. There, an `OR` of
 * only empty branches matches no row, and an empty condition every row. Nested, Prisma drops both.
 * A branch that is always false, or a part that is always true, prevents that and changes nothing else.
 */
function fromUser(model: PrismaModel, where: Where, isInsideOr: boolean): Condition {
  const own = Object.fromEntries(entriesOf(where) ?? []);
  const branches: unknown[] | undefined = Array.isArray(own['OR']) ? own['OR'] : undefined;
  if (!Object.keys(own).length) return true;
  if (branches?.length === 0) return false;
  const mayLoseOr = branches && !branches.some(isSurelyNotEmpty);
  const kept = mayLoseOr ? { ...own, OR: [...branches, noRow(model)] } : where;
  return { AND: isInsideOr && !isSurelyNotEmpty(where) ? [kept, everyRow(model)] : [kept] };
}

/** Prisma writes it as `1=0`. */
function noRow(model: PrismaModel): Where {
  return { [listableColumn(model)]: { in: [] } };
}

/** Prisma writes it as `1=1`. */
function everyRow(model: PrismaModel): Where {
  return { [listableColumn(model)]: { notIn: [] } };
}

/** Any column that has the operator `in`. */
function listableColumn({ scalars }: PrismaModel): string {
  const found = [...scalars].find(
    ([, { type, isList }]) => !isList && type !== 'Json' && type !== 'Boolean',
  );
  return found?.[0] ?? '';
}
