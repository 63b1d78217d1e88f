// The loader's filters as conditions of MikroORM.
import type { Filter } from '../../../loader/base/adapter.js';
import { expandKeys, withoutUndefined } from '../../../loader/base/conditions.js';
import { filterJoins, isRawKey, primaryKeyName } from '../internals.js';
import { nameOf } from '../orm.js';
import type { Entity, Manager, Where } from '../orm.js';
import { compileBuilder } from './database.js';

const OPERATORS = { '=': '$eq', '<': '$lt', '<=': '$lte', '>': '$gt', '>=': '$gte' } as const;

const subqueries = new WeakMap<Filter, Promise<Where>>();

/** Returns `undefined` for every row, since MikroORM ignores an empty member of `$or`. */
export function toWhere(filter: Filter): Where | undefined {
  switch (filter.op) {
    case 'and':
      return allOf(filter.filters.map(toWhere));
    case 'or': {
      const all = filter.filters.map(toWhere);
      return all.some(isEmpty) ? undefined : { $or: all };
    }
    case 'where':
      return copyOf(filter.where);
    case 'in':
      return toWhere(expandKeys(filter));
    case 'null':
      return compare(filter.column, { $eq: null });
    case 'notNull':
      return compare(filter.column, { $ne: null });
    default:
      return compare(filter.column, { [OPERATORS[filter.op]]: filter.value });
  }
}

/** MikroORM 6 forgets a `raw()` key after one statement, and a page or a long list takes several. */
export async function withoutRawKeys(em: Manager, entity: Entity, filter: Filter): Promise<Filter> {
  if ('filters' in filter) {
    const filters = await Promise.all(filter.filters.map((one) => withoutRawKeys(em, entity, one)));
    return { ...filter, filters };
  }
  if (filter.op !== 'where' || !hasRawKey(filter.where)) return filter;
  if (!subqueries.has(filter)) subqueries.set(filter, toSubquery(em, entity, filter.where));
  return { op: 'where', where: await subqueries.get(filter) };
}

/** MikroORM rewrites a condition in place, and takes `undefined` for null. */
export function copyOf(where: unknown): Where | undefined {
  return withoutUndefined(where) as Where | undefined;
}

export function allOf(all: readonly (Where | undefined)[]): Where | undefined {
  const conditions = all.filter((where) => !isEmpty(where));
  return conditions.length > 1 ? { $and: conditions } : conditions[0];
}

export function isEmpty(where: Where | undefined): boolean {
  return !where || Reflect.ownKeys(where).length === 0;
}

function compare(column: string, comparison: Where): Where {
  return column.split('.').reduceRight((inner, name) => ({ [name]: inner }), comparison);
}

async function toSubquery(em: Manager, entity: Entity, where: unknown): Promise<Where> {
  const builder = em
    .createQueryBuilder(nameOf(em, entity), 'e0')
    .select(entity.primaryKeys)
    .where(copyOf(where) ?? {});
  await filterJoins(em, builder, undefined);
  const { text, params } = compileBuilder(builder);
  return { [primaryKeyName(entity)]: { $in: em.getKnex?.().raw(text, params) } };
}

function hasRawKey(where: unknown): boolean {
  if (Array.isArray(where)) return where.some(hasRawKey);
  if (!where || Object.getPrototypeOf(where) !== Object.prototype) return false;
  return Object.entries(where).some(([key, value]) => isRawKey(key) || hasRawKey(value));
}
