// The rows of one entity that `em.find` would return, as a subquery that MikroORM itself builds.
import type { Filter } from '../../../loader/base/adapter.js';
import { raw, sql, tuple } from '../../../sql/fragment.js';
import { holdsForeignKey } from '../describe.js';
import { filterJoins, filtersOn, hasToManyJoins, withFilters } from '../internals.js';
import { nameOf } from '../orm.js';
import type { Entity, Filters, Manager, Property, QueryBuilder, Where } from '../orm.js';
import { primaryKeyOf, storedIn } from './columns.js';
import { allOf, copyOf, isEmpty, toWhere, withoutRawKeys } from './conditions.js';
import { compile, compileBuilder } from './database.js';
import type { Compiled } from './database.js';

const ALIAS = 'e0';

export interface VisibleRows {
  readonly entity: Entity;
  readonly filter?: Filter | undefined;
  /** The relation that the rows are reached by, which may have a `where` and `filters`. */
  readonly relation?: Property | undefined;
  /** MikroORM applies no filter to the join table of a many-to-many relation. */
  readonly isUnfiltered?: boolean;
  /** The name of a filter to turn off. */
  readonly lifted?: string | undefined;
}

export async function selectVisible(
  em: Manager,
  { entity, filter, relation, isUnfiltered, lifted }: VisibleRows,
  properties: readonly Property[],
): Promise<Compiled> {
  const filters = isUnfiltered ? false : turnOff(relation?.filters, lifted);
  const given = filter && toWhere(await withoutRawKeys(em, entity, filter));
  const where = allOf([
    await withFilters(em, entity, allOf([given, copyOf(relation?.where)]) ?? {}, filters),
    ...(filters === false ? [] : await filtersOfOwners(em, entity, lifted)),
  ]);
  const builder = builderFor(em, entity).where(where ?? {});
  await filterJoins(em, builder, filters);
  const key = primaryKeyOf(entity);
  const keyProperties = key.map(({ property }) => property);
  const select = (from: QueryBuilder, all: readonly Property[]): Compiled =>
    compileBuilder(from.select(selectorsOf(entity, all)));
  if (!hasToManyJoins(builder)) return select(builder, properties);

  // A condition on a to-many relation is a join, which repeats a row for each match.
  const rows = select(builderFor(em, entity), [...keyProperties, ...properties]);
  const fields = tuple(key.map(({ field }) => raw(em.getPlatform().quoteIdentifier(field))));
  const matches = select(builder, keyProperties);
  return compile(sql`select * from (${rows}) a where ${fields} in (${matches})`);
}

/** `em.find` leaves out a row if a filter hides its required to-one relation, or a strict one any. */
async function filtersOfOwners(
  em: Manager,
  entity: Entity,
  lifted: string | undefined,
): Promise<Where[]> {
  if (!em.config.get('autoJoinRefsForFilters')) return [];
  const conditions: Where[] = [];
  for (const relation of entity.relations) {
    const { name, targetMeta, nullable, filters, polymorphic, embedded } = relation;
    if (!targetMeta || !holdsForeignKey(relation) || polymorphic || embedded) continue;
    const { where, isStrict } = await filtersOn(em, targetMeta, turnOff(filters, lifted));
    if (isEmpty(where)) continue;
    if (!nullable) conditions.push({ [name]: where });
    else if (isStrict) conditions.push({ $or: [{ [name]: null }, { [name]: where }] });
  }
  return conditions;
}

function turnOff(filters: Filters, name: string | undefined): Filters {
  if (name === undefined || filters === false) return filters;
  const others = Array.isArray(filters)
    ? Object.fromEntries(filters.map((one: string) => [one, true]))
    : (filters as object | undefined);
  return { ...others, [name]: false };
}

/** `withFilters` has converted the values of custom types already. */
function builderFor(em: Manager, entity: Entity): QueryBuilder {
  return em.createQueryBuilder(nameOf(em, entity), ALIAS).unsetFlag('CONVERT_CUSTOM_TYPES');
}

/** A subquery must name each column once, though several properties may share it. */
function selectorsOf(entity: Entity, properties: readonly Property[]): string[] {
  const byField = new Map<string, string>();
  for (const property of properties.flatMap(storedIn)) {
    const { name, fieldNames, formula, hasConvertToJSValueSQL } = property;
    const isComputed = (Boolean(formula) || hasConvertToJSValueSQL) && name in entity.properties;
    for (const field of fieldNames) byField.set(field, `${ALIAS}.${isComputed ? name : field}`);
  }
  return [...byField.values()];
}
