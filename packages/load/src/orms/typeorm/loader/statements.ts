// One statement for each query of the loader. TypeORM builds the entities, and calls their hooks.
import type { EntityMetadata } from 'typeorm';
import type {
  Counted,
  CountQuery,
  Filter,
  Found,
  Key,
  Parents,
  Query,
  Row,
} from '../../../loader/base/adapter.js';
import { formatKey } from '../../../loader/base/keys.js';
import { dialectOf, fromDriver, isTime } from './column-facts.js';
import type { TypeOrmJoin } from './joins.js';
import type { EntityRows } from './rows.js';
import { Select } from './select.js';
import type { Statement } from './select.js';
import { childrenOf, sourceColumns } from './tables.js';
import type { Column, Slot, Table } from './tables.js';

/** Where one statement's rows come from. */
interface RowSet {
  readonly select: Select;
  /** Each row's parent, as SQL. */
  readonly parentKey: readonly string[];
}

const PAIRS = '_pairs';
const PARENT = '_parent';
const TARGET = '_target';

export async function findRows(
  statement: Statement,
  rows: EntityRows,
  query: Query<TypeOrmJoin>,
): Promise<Found[]> {
  const { driver } = statement.dataSource;
  const table = statement.tables.get(query.model.name) as Table;
  const { entity } = table;
  const { select, parentKey } = (query.perParent ? limitedRowSet : rowSet)(
    statement,
    entity,
    query,
  );
  const slots = slotsToRead(statement, table, query.columns);
  const paths = columnsToSelect(entity, slots).map(({ propertyPath }) => propertyPath);
  select.builder.select([...new Set(paths)].map((path) => `${entity.name}.${path}`));

  const unmapped = slots.filter(({ kind }) => kind === 'joinKey' || kind === 'discriminator');
  const unmappedColumns = unmapped.map(({ column }) => column as Column);
  const sqlOf = (column: Column): string => select.sqlOf(column);
  const joinTable = query.parents?.join.joinTable;
  const positions = query.needsPositions ? query.orderBy : [];
  const readUnmapped = selectValues(select, '_value', unmappedColumns.map(sqlOf));
  const readParent = selectValues(select, PARENT, joinTable ? parentKey : []);
  const readKey = selectValues(select, '_key', joinTable ? entity.primaryColumns.map(sqlOf) : []);
  const readPosition = selectValues(
    select,
    '_position',
    positions.map(({ column }) => positionOf(select, select.columnNamed(column))),
  );
  select.orderBy(query).range(query.limit, query.offset);
  const { entities, raw } = await select.finish().getRawAndEntities<Row>();

  const complete = rows.completer(table, slots, unmapped);
  const decode = (columns: readonly Column[], values: Key): Key =>
    columns.map((column, index) => fromDriver(driver, column, values[index]));
  const idOf = joinTable ? (one: Row) => formatKey(readKey(one)) : JSON.stringify;
  const indexes =
    raw.length === entities.length ? undefined : numberDistinct(raw.map((one) => idOf(one)));
  return raw.flatMap((one, index) => {
    const row = entities[indexes?.[index] ?? index];
    // TypeORM makes no entity of a view's row that has only nulls.
    if (!row) return [];
    complete(row, decode(unmappedColumns, readUnmapped(one)));
    return {
      row,
      parentKey: joinTable && decode(joinTable.toParent, readParent(one)),
      position: query.needsPositions ? readPosition(one) : undefined,
    };
  });
}

export async function countRows(
  statement: Statement,
  query: CountQuery<TypeOrmJoin>,
): Promise<Counted[]> {
  const { entity } = statement.tables.get(query.model.name) as Table;
  const { select, parentKey } = rowSet(statement, entity, query);
  select.builder.select('COUNT(*)', '_count');
  const readParent = selectValues(select, PARENT, parentKey);
  for (const part of parentKey) select.builder.addGroupBy(part);
  const columns = query.parents ? parentColumns(select, query.parents.join) : [];
  const { driver } = statement.dataSource;
  return (await select.finish().getRawMany<Row>()).map((one) => ({
    parentKey: readParent(one).map((value, index) =>
      fromDriver(driver, columns[index] as Column, value),
    ),
    count: Number(one['_count']),
  }));
}

/** `ofParent` takes the place of the condition that the parent is one of the query's. */
function rowSet(
  statement: Statement,
  entity: EntityMetadata,
  { filter, parents }: CountQuery<TypeOrmJoin>,
  ofParent?: string,
): RowSet {
  const select = new Select(statement, entity).where(filter);
  if (!parents) return { select, parentKey: [] };

  const { join, keys, through } = parents;
  const { target, joinTable } = join;
  if (target && childrenOf(entity).includes(target)) select.where(rowsOfChild(target));
  const columns = parentColumns(select, join);
  const holder = joinTable ? new Select(statement, joinTable.entity).where(through) : select;
  holder.builder.andWhere(
    ofParent ? `${holder.tuple(columns)} = (${ofParent})` : holder.isIn(columns, keys),
  );
  const parentKey = columns.map((column) => holder.sqlOf(column));
  if (!joinTable) return { select, parentKey };

  // An entity of the user's may hold the same pair twice.
  holder.builder.select([]).distinct(!joinTable.entity.isJunction);
  selectValues(holder, PARENT, parentKey);
  selectValues(
    holder,
    TARGET,
    joinTable.toTarget.map((column) => holder.sqlOf(column)),
  );
  return joinPairs(select, holder.toSubquery(), joinTable.targetKey, columns);
}

/** With an index on the foreign key and the order, PostgreSQL reads only the rows that it returns. */
function limitedRowSet(
  statement: Statement,
  entity: EntityMetadata,
  query: Query<TypeOrmJoin>,
): RowSet {
  const { join, keys } = query.parents as Parents<TypeOrmJoin>;
  const { limit, offset = 0 } = query.perParent ?? {};
  const { primaryColumns } = entity;
  const select = new Select(statement, entity);
  const columns = parentColumns(select, join);
  const names = columns.map((_, index) => PARENT + index);

  const ofParent = names.map((name) => `_parents.${name}`).join(', ');
  const { select: ofOne } = rowSet(statement, entity, query, ofParent);
  ofOne.orderBy(query).range(limit, offset).builder.select([]);
  selectValues(
    ofOne,
    TARGET,
    primaryColumns.map((column) => ofOne.sqlOf(column)),
  );
  const parents = select.unnest(join.joinTable?.entity ?? entity, columns, keys);
  const pairs = `(SELECT * FROM ${parents} AS _parents (${names.join(', ')}), LATERAL ${ofOne.toSubquery()} AS _rows)`;
  return joinPairs(select, pairs, primaryColumns, columns);
}

/** `pairs` is a subquery that has the keys of a parent and of a target in each row. */
function joinPairs(
  select: Select,
  pairs: string,
  targetKey: readonly Column[],
  parentKey: readonly Column[],
): RowSet {
  const on = targetKey.map(
    (column, index) => `${select.sqlOf(column)} = ${PAIRS}.${TARGET}${index}`,
  );
  select.builder.innerJoin(pairs, PAIRS, on.join(' AND '));
  return { select, parentKey: parentKey.map((_, index) => `${PAIRS}.${PARENT}${index}`) };
}

/** The columns that hold the parent's key: the target's own, or the join table's. */
function parentColumns(select: Select, { to = [], joinTable }: TypeOrmJoin): readonly Column[] {
  return joinTable?.toParent ?? to.map((name) => select.columnNamed(name));
}

function rowsOfChild(child: EntityMetadata): Filter {
  const keys = [child, ...childrenOf(child)].map(({ discriminatorValue }) => [discriminatorValue]);
  return { op: 'in', columns: [(child.discriminatorColumn as Column).propertyPath], keys };
}

/** A hook may read any column, and TypeORM merges a view's rows that are equal in those selected. */
function slotsToRead({ dataSource }: Statement, table: Table, names: readonly string[]): Slot[] {
  const { entity, slots } = table;
  const isWhole = entity.tableType === 'view' || hasLoadHook(dataSource, entity);
  const always = [...slots.values()].filter(
    ({ kind, column }) =>
      kind === 'relationId' || (isWhole && kind === 'column' && column?.isSelect),
  );
  return [...new Set([...names.flatMap((name) => slots.get(name) ?? []), ...always])];
}

/** Subscribers are looked up each time, since frameworks add them after the data source is ready. */
function hasLoadHook({ subscribers }: Statement['dataSource'], entity: EntityMetadata): boolean {
  const { target, afterLoadListeners } = entity;
  return (
    afterLoadListeners.length > 0 ||
    subscribers.some((subscriber) => {
      if (!subscriber.afterLoad) return false;
      const listened = subscriber.listenTo?.() ?? Object;
      return (
        listened === Object ||
        listened === target ||
        Object.prototype.isPrototypeOf.call(listened, target)
      );
    })
  );
}

/** TypeORM needs the discriminator to pick a row's class, and the join columns of a `@RelationId`. */
function columnsToSelect(entity: EntityMetadata, slots: readonly Slot[]): Column[] {
  return [
    ...slots.flatMap(({ kind, column }) => (kind === 'column' && column ? column : [])),
    ...(entity.discriminatorColumn ? [entity.discriminatorColumn] : []),
    ...entity.relationIds.flatMap(({ relation }) => sourceColumns(relation)),
  ];
}

/** Selects values that are no property of the entity, and returns a function that reads them. */
function selectValues(select: Select, prefix: string, sql: readonly string[]): (raw: Row) => Key {
  const names = sql.map((_, index) => prefix + index);
  sql.forEach((one, index) => select.builder.addSelect(one, names[index]));
  return (raw) => names.map((name) => raw[name]);
}

/** SQLite stores a time as text. PostgreSQL's JSON has ISO 8601, whatever the session's DateStyle. */
function positionOf(select: Select, column: Column): string {
  const { driver } = select.statement.dataSource;
  const sql = select.sqlOf(column);
  if (!isTime(driver, column) || dialectOf(driver) === 'sqlite') return sql;
  return select.isPostgres ? `to_json(${sql}) #>> '{}'` : `CAST(${sql} AS char)`;
}

/** TypeORM makes one entity of the raw rows that have the same key, in the order of the first. */
function numberDistinct(ids: readonly string[]): number[] {
  const numbers = new Map([...new Set(ids)].map((id, index) => [id, index]));
  return ids.map((id) => numbers.get(id) as number);
}
