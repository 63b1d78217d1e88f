// The rows of one entity that `em.find` would return, as a subquery that MikroORM itself builds.
import type { Filter } from '../../../loader/base/adapter.js';
import { expandKeys, withoutUndefined } from '../../../loader/base/conditions.js';
import { columnNamed, primaryKeyOf } from './columns.js';
import { holdsForeignKey } from '../describe.js';
import { nameOf } from '../orm.js';
import type { Entity, Manager, Property, QueryBuilder, Where } from '../orm.js';
import { sql, tupleOf } from './sql.js';
import type { Sql } from './sql.js';

const ALIAS = 'e0';

const OPERATORS = { '=': '$eq', '<': '$lt', '<=': '$lte', '>': '$gt', '>=': '$gte' } as const;

export interface VisibleRows {
  readonly entity: Entity;
  readonly properties: readonly Property[];
  readonly filter?: Filter | undefined;
  /** The relation that the rows are reached by, which may have a `where` and `filters`. */
  readonly relation?: Property | undefined;
  /** MikroORM applies no filter to the join table of a many-to-many relation. */
  readonly isUnfiltered?: boolean;
}

const subqueries = new WeakMap<Filter, Promise<Where>>();

export async function selectVisible(em: Manager, source: VisibleRows): Promise<Sql> {
  const { entity, filter, relation, isUnfiltered } = source;
  const filters = isUnfiltered ? false : relation?.filters;
  const own = allOf([filter && (await toWhere(em, entity, filter)), copyOf(relation?.where)]);
  const where = allOf([
    await em.processWhere(nameOf(em, entity), own ?? {}, { filters }, 'read'),
    ...(filters === false ? [] : await filtersOfOwners(em, entity)),
  ]);
  const builder = builderFor(em, entity).where(where ?? {});
  await builder.applyJoinedFilters(em, filters);
  const fields = selectorsOf(entity, source.properties);
  if (!builder.hasToManyJoins()) return compile(builder.select(fields));

  // A condition on a to-many relation is a join, which repeats a row for each match.
  const key = primaryKeyOf(entity).map(({ field }) => em.getPlatform().quoteIdentifier(field));
  const keyFields = selectorsOf(entity, keyPropertiesOf(entity));
  const rows = compile(builderFor(em, entity).select([...new Set([...keyFields, ...fields])]));
  return sql`select * from (${rows}) a where ${tupleOf(key)} in (${compile(builder.select(keyFields))})`;
}

/** `em.find` leaves out a row if a filter hides its required to-one relation, or a strict one any. */
async function filtersOfOwners(em: Manager, entity: Entity): Promise<Where[]> {
  if (!em.config.get('autoJoinRefsForFilters')) return [];
  const conditions: Where[] = [];
  for (const relation of entity.relations) {
    const { name, targetMeta, nullable, filters = {}, polymorphic, embedded } = relation;
    if (!targetMeta || !holdsForeignKey(relation) || polymorphic || embedded) continue;
    const where = await em.applyFilters(nameOf(em, targetMeta), {}, filters, 'read');
    if (isEmpty(where)) continue;
    if (!nullable) conditions.push({ [name]: where });
    else if (isStrict(where)) conditions.push({ $or: [{ [name]: null }, { [name]: where }] });
  }
  return conditions;
}

function isStrict(where: Where): boolean {
  return [where, ...((where['$and'] ?? []) as Where[])].some((one) => one['__strict']);
}

/** Returns `undefined` for every row, since MikroORM ignores an empty member of `$or`. */
async function toWhere(em: Manager, entity: Entity, filter: Filter): Promise<Where | undefined> {
  switch (filter.op) {
    case 'and':
    case 'or': {
      const all = await Promise.all(filter.filters.map((one) => toWhere(em, entity, one)));
      if (filter.op === 'and') return allOf(all);
      return all.some(isEmpty) ? undefined : { $or: all };
    }
    case 'where':
      if (!hasRawKey(filter.where)) return copyOf(filter.where);
      if (!subqueries.has(filter)) subqueries.set(filter, toSubquery(em, entity, filter.where));
      return copyOf(await subqueries.get(filter));
    case 'in':
      return toWhere(em, entity, expandKeys(filter));
    case 'null':
      return compare(entity, filter.column, { $eq: null });
    case 'notNull':
      return compare(entity, filter.column, { $ne: null });
    default:
      return compare(entity, filter.column, { [OPERATORS[filter.op]]: filter.value });
  }
}

function compare(entity: Entity, name: string, comparison: Where): Where {
  const { property, field } = columnNamed(entity, name);
  const isWholeProperty = property.fieldNames.length === 1 && property.name in entity.properties;
  return { [isWholeProperty ? property.name : `${ALIAS}.${field}`]: comparison };
}

/** MikroORM 6 forgets a `raw()` key after one statement, and a page or a long list takes several. */
async function toSubquery(em: Manager, entity: Entity, where: unknown): Promise<Where> {
  const builder = em
    .createQueryBuilder(nameOf(em, entity), ALIAS)
    .select(entity.primaryKeys)
    .where(copyOf(where) ?? {});
  await builder.applyJoinedFilters(em, undefined);
  return { [entity.primaryKeys.join('~~~')]: { $in: builder.getKnexQuery?.() } };
}

function hasRawKey(where: unknown): boolean {
  if (Array.isArray(where)) return where.some(hasRawKey);
  if (!where || Object.getPrototypeOf(where) !== Object.prototype) return false;
  return Object.entries(where).some(([key, value]) => key.startsWith('[raw]') || hasRawKey(value));
}

/** MikroORM rewrites a condition in place, and takes `undefined` for null. */
function copyOf(where: unknown): Where | undefined {
  return withoutUndefined(where) as Where | undefined;
}

function allOf(all: readonly (Where | undefined)[]): Where | undefined {
  const conditions = all.filter((where) => !isEmpty(where));
  return conditions.length > 1 ? { $and: conditions } : conditions[0];
}

function isEmpty(where: Where | undefined): boolean {
  return !where || Reflect.ownKeys(where).length === 0;
}

/** `processWhere` has converted the values of custom types already. */
function builderFor(em: Manager, entity: Entity): QueryBuilder {
  return em.createQueryBuilder(nameOf(em, entity), ALIAS).unsetFlag('CONVERT_CUSTOM_TYPES');
}

function keyPropertiesOf(entity: Entity): Property[] {
  return primaryKeyOf(entity).map(({ property }) => property);
}

/** A subquery must name each column once, though several properties may share it. */
function selectorsOf(entity: Entity, properties: readonly Property[]): string[] {
  const byField = new Map<string, string>();
  for (const property of properties.flatMap(flatten)) {
    const { name, fieldNames, formula, hasConvertToJSValueSQL } = property;
    const isComputed = (Boolean(formula) || hasConvertToJSValueSQL) && name in entity.properties;
    for (const field of fieldNames) byField.set(field, `${ALIAS}.${isComputed ? name : field}`);
  }
  return [...byField.values()];
}

function flatten(property: Property): Property[] {
  const { kind, object, embeddedProps = {} } = property;
  if (kind !== 'embedded' || object) return [property];
  const stored = Object.values(embeddedProps).filter((one) => one.persist !== false || one.formula);
  return stored.flatMap(flatten);
}

function compile(builder: QueryBuilder): Sql {
  const legacy = builder.getKnexQuery?.().toSQL();
  if (legacy) return { text: legacy.sql, params: legacy.bindings };
  const { sql: text, params } = builder.toQuery();
  return { text, params };
}
