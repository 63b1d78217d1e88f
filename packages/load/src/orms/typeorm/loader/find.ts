// Reads rows with a query builder, so that TypeORM builds the entities and calls their hooks.
import type { DataSource, EntityMetadata } from 'typeorm';
import type { Found, Key, Query, Row, SortTerm } from '../../../loader/base/adapter.js';
import { formatKey } from '../../../loader/base/keys.js';
import type { Value } from '../../../sql/catalog.js';
import { columnValue } from '../../../sql/filter.js';
import { readParentKey } from '../../../sql/parents.js';
import type { EntityCatalog, EntityColumn } from './catalog.js';
import { fromDriver } from './column-facts.js';
import type { TypeOrmJoin } from './joins.js';
import { Printer } from './parameters.js';
import { pickRows, rowKeyOf } from './pick-rows.js';
import type { Statement } from './pick-rows.js';
import type { EntityRows } from './rows.js';
import { pathsOf, sourceColumns } from './tables.js';
import type { Column, Slot, Table } from './tables.js';

export async function findRows(
  catalog: EntityCatalog,
  rows: EntityRows,
  query: Query<TypeOrmJoin>,
): Promise<Found[]> {
  const { dataSource, dialect } = catalog;
  const { model, parents, needsPositions } = query;
  const table = catalog.tables.get(model.name) as Table;
  const { entity } = table;
  const slots = slotsToRead(dataSource, table, query.columns);
  const columns = columnsToSelect(entity, slots);
  const builder = catalog.builderOf(entity).select(columns.map((one) => `${entity.name}.${one}`));
  if (query.withDeleted) builder.withDeleted();
  const statement = { catalog, builder, printer: new Printer() };
  const orderBy = orderOf(entity, query);
  const { parentKey, sorts, rank } = pickRows(statement, { ...query, columns, orderBy });

  const sqlTable = catalog.table(model, false);
  const valueOf = (name: string): Value => columnValue(sqlTable, name);
  const unmapped = slots.filter(({ kind }) => kind === 'joinKey' || kind === 'discriminator');
  const unmappedValues = unmapped.map(({ column }) => valueOf((column as Column).propertyPath));
  // A `Date` has no microseconds, so a cursor takes a time as text.
  const positions = (needsPositions ? sorts : []).map(({ value }) => ({
    sql: value.column?.kind === 'time' ? dialect.timeToText(value.sql) : value.sql,
  }));
  const mayRepeat = parents?.join.joinTable ?? parentKey.find(({ column }) => !column);
  const identity = mayRepeat && entity.tableType !== 'view' ? rowKeyOf(entity).map(valueOf) : [];
  const readUnmapped = addValues(statement, '_value', unmappedValues);
  const readParent = addValues(statement, '_parent', parentKey);
  const readIdentity = addValues(statement, '_key', identity);
  const readPosition = addValues(statement, '_position', positions);
  const readRank = addValues(statement, '_rank', rank ? [rank] : []);
  builder.setParameters(statement.printer.parameters);
  const { entities, raw } = await builder.getRawAndEntities<Row>();

  const idOf = (one: Row): string => (identity.length ? formatKey(readIdentity(one)) : viewId(one));
  const indexes = raw.length === entities.length ? undefined : numberDistinct(raw.map(idOf));
  const results = raw.map((one, index) => ({ one, row: entities[indexes?.[index] ?? index] }));
  if (rank) results.sort((a, b) => Number(readRank(a.one)[0]) - Number(readRank(b.one)[0]));
  const complete = rows.completer(table, slots, unmapped);
  return results.flatMap(({ one, row }) => {
    // TypeORM makes no entity of a view's row that has only nulls.
    if (!row) return [];
    complete(row, readUnmapped(one));
    return {
      row,
      parentKey: parents && readParentKey(parents.keys, parentKey, readParent(one)),
      position: needsPositions ? readPosition(one) : undefined,
    };
  });
}

/** The entity's own order comes before the key. It leaves null where the database puts it. */
function orderOf(
  entity: EntityMetadata,
  { orderBy, isDefaultOrder }: Query<TypeOrmJoin>,
): readonly SortTerm<TypeOrmJoin>[] {
  if (!isDefaultOrder || !orderBy.length) return orderBy;
  const own = Object.entries(entity.orderBy ?? {}).map(([column, given]): SortTerm<TypeOrmJoin> => {
    const { order, nulls } = typeof given === 'string' ? { order: given, nulls: undefined } : given;
    const isDescending = order.toUpperCase() === 'DESC';
    const place = nulls && (nulls === 'NULLS FIRST' ? 'first' : 'last');
    return { column, isDescending, isNullable: place !== undefined, nulls: place };
  });
  return [...own, ...orderBy.filter(({ column }) => !own.some((term) => term.column === column))];
}

/** A hook may read any column, and TypeORM merges a view's rows that are equal in those selected. */
function slotsToRead(dataSource: DataSource, table: Table, names: readonly string[]): Slot[] {
  const { entity, slots } = table;
  const isWhole = entity.tableType === 'view' || hasLoadHook(dataSource, entity);
  const always = [...slots.values()].filter(
    ({ kind, column }) =>
      kind === 'relationId' || (isWhole && kind === 'column' && column?.isSelect),
  );
  return [...new Set([...names.flatMap((name) => slots.get(name) ?? []), ...always])];
}

/** Subscribers are looked up each time, since frameworks add them after the data source is ready. */
function hasLoadHook({ subscribers }: DataSource, entity: EntityMetadata): boolean {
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
function columnsToSelect(entity: EntityMetadata, slots: readonly Slot[]): string[] {
  const columns = [
    ...slots.flatMap(({ kind, column }) => (kind === 'column' && column ? column : [])),
    ...(entity.discriminatorColumn ? [entity.discriminatorColumn] : []),
    ...entity.relationIds.flatMap(({ relation }) => sourceColumns(relation)),
  ];
  return [...new Set(pathsOf(columns))];
}

/** Selects values that are no property of the entity, and returns a function that reads them. */
function addValues(
  { catalog, builder, printer }: Statement,
  prefix: string,
  values: readonly Value[],
): (raw: Row) => Key {
  const { driver } = catalog.dataSource;
  const readers = values.map(({ sql, column }, index) => {
    const name = prefix + index;
    builder.addSelect(printer.print(sql), name);
    const metadata = (column as EntityColumn | undefined)?.metadata;
    return (raw: Row) => (metadata ? fromDriver(driver, metadata, raw[name]) : raw[name]);
  });
  return (raw) => readers.map((read) => read(raw));
}

/** TypeORM tells a view's rows apart by all their columns. The values that we add start with `_`. */
function viewId(raw: Row): string {
  return JSON.stringify(Object.entries(raw).filter(([name]) => !name.startsWith('_')));
}

/** TypeORM makes one entity of the raw rows that have the same key, in the order of the first. */
function numberDistinct(ids: readonly string[]): number[] {
  const numbers = new Map([...new Set(ids)].map((id, index) => [id, index]));
  return ids.map((id) => numbers.get(id) as number);
}
