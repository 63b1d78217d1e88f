import type { Query } from 'orchid-orm';
import type { Adapter, Column, Table } from '../adapter.js';
import { unawaited } from '../errors.js';
import type { Driver } from '../sql/driver.js';
import { flatten, native, raw } from '../sql/fragment.js';
import { fromOf, isQuery, primaryKeyOf, requiredWhere, unscoped } from './clauses.js';
import { orchidConnection } from './connection.js';
import { checkVersion, driverOf } from './driver.js';
import type { Executor } from './driver.js';
import { expressionValue, rowHandle } from './expressions.js';
import { addedConditions, refuseUndefined, runBeforeQuery } from './hooks.js';
import { describeRelation } from './relations.js';
import { toTemplate } from './render.js';
import { columnCodec } from './values.js';
import type { OrchidColumn } from './values.js';

export function orchidAdapter(db: Executor): Adapter {
  if (typeof (db as Partial<Executor> | undefined)?.$queryArrays !== 'function') {
    throw new TypeError('createGraph() needs what orchidORM() returns as its first argument.');
  }
  checkVersion(db);
  const driver = driverOf(db);
  const queries = new Map<Table, Query>();
  for (const [key, query] of Object.entries({ ...(db as { $views?: object }).$views, ...db })) {
    if (key.startsWith('$') || !isQuery(query)) continue;
    const relations = Object.entries(query.relations).map(
      ([name, relation]) => [name, () => [describeRelation(query, relation, queries)]] as const,
    );
    queries.set(describeTable(key, query, new Map(relations), driver), query);
  }
  return {
    tables: new Map([...queries.keys()].map((table) => [table.key, table])),
    ...orchidConnection(db, driver),
  };
}

function describeTable(
  key: string,
  table: Query,
  relations: Table['relations'],
  driver: Driver,
): Table {
  // Orchid lists relations among the columns, for its nested writes.
  const columns = Object.entries(table.shape as unknown as Record<string, OrchidColumn>).filter(
    ([name]) => !relations.has(name),
  );
  return {
    key,
    columns: new Map(
      columns.map(([name, column]) => [name, describeColumn(table, name, column, driver)]),
    ),
    // Orchid marks every computed column as it marks one with select(false).
    hiddenColumns: columns
      .filter(([, { data }]) => data.explicitSelect && !data.computed)
      .map(([name]) => name),
    primaryKey: primaryKeyOf(table),
    relations,
    beforeQuery: table.q.before && (() => runBeforeQuery(table, key)),
    open: (alias) => ({
      from: raw(fromOf(table, alias)),
      scope:
        table.q.scopes &&
        requiredWhere(table.as(alias), fromOf(table, alias), `A scope of the table "${key}"`),
    }),
    condition(alias, build, owner, allowsUndefined) {
      const bare = unscoped(table, alias);
      const built = unawaited(build(bare.clone()));
      if (!allowsUndefined?.()) refuseUndefined(built, owner);
      return addedConditions(bare, built, owner);
    },
    expression(alias, build, owner) {
      const bare = unscoped(table, alias);
      return expressionValue(bare, unawaited(build(rowHandle(bare))), owner, driver);
    },
    outerColumn: (name) => native(table.column(name)),
    exportCondition: (condition) => table.whereSql(...toTemplate(flatten(condition), driver)),
  };
}

function describeColumn(table: Query, key: string, column: OrchidColumn, driver: Driver): Column {
  const { name = key, isNullable = false, selectSql } = column.data;
  const codec = columnCodec(selectSql?.result.value ?? column, driver);
  const value = { ...codec, nullable: isNullable || !!selectSql, sql: raw(name) };
  return (alias) => ({
    ...value,
    sql: selectSql
      ? expressionValue(unscoped(table, alias), selectSql, key, driver).sql
      : raw(`"${alias}"."${name}"`),
  });
}
