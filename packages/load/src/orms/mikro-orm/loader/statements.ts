// One statement for each query. MikroORM builds the subquery `t`, with its filters and formulas. The
// SQL around it adds what `em.find` lacks: a limit per parent, counts per parent, and exact positions.
import type { Counted, CountQuery, Found, Key, Query, Row } from '../../../loader/base/adapter.js';
import { columnNamed, primaryKeyOf, readKeyValue } from './columns.js';
import type { Column } from './columns.js';
import { isColumn } from '../describe.js';
import { buildEntities, project } from './entities.js';
import { sidesOf } from './joins.js';
import type { MikroOrmJoin } from './joins.js';
import { nameOf } from '../orm.js';
import type { Entity, Manager, Property } from '../orm.js';
import { joinSql, keysOf, NO_SQL, sql, tupleOf, valueOf } from './sql.js';
import type { Sql } from './sql.js';
import { selectVisible } from './visible-rows.js';

/** The start of the name of each column that a statement adds. */
const OWN = '__loader_';

/** MySQL and SQLite take no offset without a limit. */
const NO_LIMIT = Number.MAX_SAFE_INTEGER;

interface Rows {
  readonly from: Sql;
  readonly where: Sql;
  /** The columns that hold the parent's key, and the SQL for each. */
  readonly keyColumns: readonly Column[];
  readonly key: readonly string[];
}

interface Sort {
  readonly column: Column;
  readonly isDescending: boolean;
  readonly isNullable: boolean;
}

/** The key of the row at the other end of an inverse one-to-one relation. */
interface InverseKey {
  readonly name: string;
  readonly join: Sql;
  readonly key: readonly string[];
}

export async function findRows(
  em: Manager,
  entity: Entity,
  query: Query<MikroOrmJoin>,
): Promise<Found[]> {
  await em.tryFlush(nameOf(em, entity), {});
  const projection = project(em, entity, query);
  const sorts = sortsOf(entity, query);
  const sorted = sorts.map(({ column }) => column.property);
  const rows = await selectRows(em, entity, query, [...projection.properties, ...sorted]);
  const inverses = projection.isWhole ? await joinInverseKeys(em, entity) : [];
  const added = [
    ...aliased('parent', query.parents?.join.through ? rows.key : []),
    ...inverses.flatMap(({ key }, index) => aliased(`inverse${index}`, key)),
  ];
  const source = joinSql([rows.from, ...inverses.map(({ join }) => join), rows.where]);
  const select = ['t.*', ...added].join(', ');
  const results = await run(em, limited(query, select, source, rows, orderOf(em, query, sorts)));

  const driver = em.getDriver();
  const data = results.map((result) => {
    const values = driver.mapResult(withoutOwnColumns(result), entity);
    for (const [index, { name, key }] of inverses.entries()) {
      const parts = readAliased(result, `inverse${index}`, key);
      values[name] = parts.length > 1 && parts[0] !== null ? parts : parts[0];
    }
    return values;
  });
  const entities = await buildEntities(em, entity, projection, data);
  // An entity may hold changes that are not flushed, so keys and positions come from the database.
  return results.map((result, index) => ({
    row: entities[index] as Row,
    parentKey: query.parents?.join.through
      ? toKey(em, rows, readAliased(result, 'parent', rows.key))
      : toKey(
          em,
          rows,
          rows.keyColumns.map(({ field }) => result[field]),
        ),
    position: query.needsPositions
      ? sorts.map(({ column }) => positionOf(result, column))
      : undefined,
  }));
}

export async function countRows(
  em: Manager,
  entity: Entity,
  query: CountQuery<MikroOrmJoin>,
): Promise<Counted[]> {
  await em.tryFlush(nameOf(em, entity), {});
  const properties = primaryKeyOf(entity).map(({ property }) => property);
  const rows = await selectRows(
    em,
    entity,
    query,
    properties.length ? properties : entity.props.filter(isColumn),
  );
  const select = [...aliased('parent', rows.key), `count(*) as ${OWN}count`].join(', ');
  const groupBy = rows.key.length ? ` group by ${rows.key.join(', ')}` : '';
  const results = await run(em, sql`select ${select} from ${rows.from}${rows.where}${groupBy}`);
  return results.map((result) => ({
    parentKey: toKey(em, rows, readAliased(result, 'parent', rows.key)),
    count: Number(result[`${OWN}count`]),
  }));
}

/** The visible rows of the query's parents. */
async function selectRows(
  em: Manager,
  entity: Entity,
  { filter, parents }: CountQuery<MikroOrmJoin>,
  wanted: readonly Property[],
): Promise<Rows> {
  const { to = [], through, relation } = parents?.join ?? {};
  const joined = through?.inTarget ?? to.map((name) => columnNamed(entity, name));
  const properties = [...wanted, ...joined.map(({ property }) => property)];
  let from = sql`(${await selectVisible(em, { entity, properties, filter, relation })}) t`;
  if (through) {
    const links = await selectVisible(em, {
      entity: through.entity,
      properties: through.properties,
      filter: parents?.through,
      relation: through.relation,
      isUnfiltered: !through.relation,
    });
    const on = areEqual(fieldsOf(em, 'j', through.toTarget), fieldsOf(em, 't', joined));
    from = sql`${from} join (${links}) j on ${on}`;
  }
  const keyColumns = through?.toParent ?? joined;
  const key = fieldsOf(em, through ? 'j' : 't', keyColumns);
  const where = parents ? sql` where ${tupleOf(key)} in (${keysOf(parents.keys)})` : NO_SQL;
  return { from, where, keyColumns, key };
}

/** `em.find` joins each of these, so that `user.profile` is a reference or null. */
async function joinInverseKeys(em: Manager, entity: Entity): Promise<InverseKey[]> {
  const relations = entity.relations.filter(
    ({ kind, owner, lazy, mappedBy = '', targetMeta }) =>
      kind === '1:1' && !owner && !lazy && !targetMeta?.properties[mappedBy]?.polymorphic,
  );
  if (!em.config.get('autoJoinOneToOneOwner')) return [];
  return Promise.all(
    relations.map(async (relation, index) => {
      const target = relation.targetMeta as Entity;
      const { from, to } = sidesOf(entity, relation);
      const key = primaryKeyOf(target);
      const properties = [...key, ...to].map(({ property }) => property);
      const rows = await selectVisible(em, { entity: target, properties, relation });
      const alias = `o${index}`;
      const on = areEqual(fieldsOf(em, alias, to), fieldsOf(em, 't', from));
      const join = sql` left join (${rows}) ${alias} on ${on}`;
      return { name: relation.name, join, key: fieldsOf(em, alias, key) };
    }),
  );
}

function limited(
  { limit, offset, perParent }: Query,
  select: string,
  source: Sql,
  { key }: Rows,
  order: string,
): Sql {
  const skip = offset ? sql` offset ${valueOf(offset)}` : NO_SQL;
  const range = limit || offset ? sql` limit ${valueOf(limit ?? NO_LIMIT)}${skip}` : NO_SQL;
  if (!perParent) return sql`select ${select} from ${source}${order}${range}`;

  const rank = `${OWN}rank`;
  const window = `row_number() over (partition by ${key.join(', ')}${order})`;
  const ranked = sql`select ${select}, ${window} as ${rank} from ${source}`;
  const last = perParent.limit === undefined ? NO_LIMIT : perParent.offset + perParent.limit;
  const isInRange = sql`${rank} between ${valueOf(perParent.offset + 1)} and ${valueOf(last)}`;
  return sql`select * from (${ranked}) r where ${isInRange} order by ${rank}${range}`;
}

/** A list that the mapping does not order has the `orderBy` of its relation. */
function sortsOf(entity: Entity, query: Query<MikroOrmJoin>): Sort[] {
  const declared = query.isDefaultOrder ? [query.parents?.join.relation?.orderBy ?? []].flat() : [];
  const own = declared
    .flatMap((terms) => Object.entries(terms) as [string, unknown][])
    .filter(([name, direction]) => name in entity.properties && typeof direction !== 'object')
    .map(([column, direction]) => ({
      column,
      isDescending: /^(desc|-1)/i.test(String(direction)),
      isNullable: true,
    }));
  return [...own, ...query.orderBy].map((term) => ({
    ...term,
    column: columnNamed(entity, term.column),
  }));
}

function orderOf(em: Manager, query: Query<MikroOrmJoin>, sorts: readonly Sort[]): string {
  const platform = em.getPlatform();
  const sortsNullLast = platform.getDefaultSchemaName() === 'public';
  const terms = sorts.flatMap(({ column, isDescending, isNullable }) => {
    const field = `t.${platform.quoteIdentifier(column.field)}`;
    const parts = isNullable && !sortsNullLast ? [`${field} is null`, field] : [field];
    return parts.map((part) => (isDescending ? `${part} desc` : part));
  });
  const relation = query.parents?.join.relation;
  if (relation?.fixedOrder && !relation.orderBy && query.isDefaultOrder) {
    terms.unshift(`j.${platform.quoteIdentifier(relation.fixedOrderColumn)}`);
  }
  return terms.length ? ` order by ${terms.join(', ')}` : '';
}

/** MikroORM's drivers return a timestamp as text, with all its digits. */
function positionOf(result: Row, { field, scalar }: Column): unknown {
  const value = result[field];
  return scalar.runtimeType === 'boolean' && value !== null ? Boolean(value) : value;
}

function toKey(em: Manager, { keyColumns }: Rows, values: readonly unknown[]): Key {
  return keyColumns.map((column, index) => readKeyValue(em, column, values[index]));
}

function run(em: Manager, { text, params }: Sql): Promise<Row[]> {
  return em.execute(text, params);
}

function fieldsOf(em: Manager, alias: string, columns: readonly Column[]): string[] {
  return columns.map(({ field }) => `${alias}.${em.getPlatform().quoteIdentifier(field)}`);
}

function areEqual(left: readonly string[], right: readonly string[]): string {
  return left.map((field, index) => `${field} = ${right[index]}`).join(' and ');
}

function aliased(name: string, fields: readonly string[]): string[] {
  return fields.map((field, index) => `${field} as ${OWN}${name}_${index}`);
}

function readAliased(result: Row, name: string, fields: readonly string[]): unknown[] {
  return fields.map((_, index) => result[`${OWN}${name}_${index}`]);
}

function withoutOwnColumns(result: Row): Row {
  const row: Row = {};
  for (const name in result) if (!name.startsWith(OWN)) row[name] = result[name];
  return row;
}
