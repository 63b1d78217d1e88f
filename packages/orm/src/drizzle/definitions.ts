import {
  aliasedTableColumn,
  Column,
  getTableColumns,
  is,
  SQL,
  sql,
  ViewBaseConfig,
} from 'drizzle-orm';
import type { SQLWrapper, View } from 'drizzle-orm';
import { alias as aliasTable, getTableConfig, PgTable } from 'drizzle-orm/pg-core';
import type { Session } from './session.js';
import { decoderOf } from './values.js';

/** What tables and views have in common. */
export interface TableDefinition {
  /** Quoted, with its schema. */
  readonly name: string;
  readonly fields: ReadonlyMap<string, ColumnDefinition>;
  readonly primaryKey: readonly string[];
  /** What hooks write their conditions on. */
  readonly handle: (alias: string) => object;
}

export interface ColumnDefinition {
  /** Quoted. */
  readonly name: string;
  /** Drizzle's column or expression, which has the type. */
  readonly native: Column | SQL.Aliased;
  /** How one of Drizzle's own queries on the table or view refers to it. */
  readonly outer: SQLWrapper;
  readonly nullable: boolean;
}

interface ViewConfig {
  readonly selectedFields: Record<string, unknown>;
  readonly isExisting: boolean;
}

export function tableDefinition(key: string, table: unknown, session: Session): TableDefinition {
  const { dialect } = session;
  if (!is(table, PgTable)) throw new TypeError(`The table "${key}" is not a Postgres table.`);
  const columns: [string, Column][] = Object.entries(getTableColumns(table));
  const keyNames = [
    ...columns.map(([, column]) => column).filter((column) => column.primary),
    ...getTableConfig(table).primaryKeys.flatMap((key) => key.columns),
  ].map((column) => column.name);
  const primaryKey = keyNames.flatMap(
    (name) => columns.find(([, column]) => column.name === name)?.[0] ?? [],
  );
  const fields = columns.map(([key, column]): [string, ColumnDefinition] => {
    const name = dialect.escapeName(columnName(column, session));
    const nullable = !column.notNull && !primaryKey.includes(key);
    return [key, { name, native: column, outer: column, nullable }];
  });
  return {
    name: dialect.sqlToQuery(sql`${table}`).sql,
    fields: new Map(fields),
    primaryKey,
    handle: (alias) => aliasTable(table, alias),
  };
}

export function viewDefinition(view: View, session: Session): TableDefinition {
  const { dialect } = session;
  const { selectedFields, isExisting } = (view as unknown as Record<symbol, ViewConfig>)[
    ViewBaseConfig
  ] as ViewConfig;
  // The fields are behind a proxy that throws on an expression without a name, which has no column.
  const members = Object.entries(Object.getOwnPropertyDescriptors(selectedFields)).flatMap(
    ([key, { value }]) => {
      const native: unknown = value;
      if (is(native, Column)) return { key, native, name: columnName(native, session) };
      return is(native, SQL.Aliased) ? { key, native, name: native.fieldAlias } : [];
    },
  );
  const fields = members.map(({ key, native, name }): [string, ColumnDefinition] => {
    // In a view that is built from a query, an outer join can make any column null.
    const nullable = !(isExisting && is(native, Column) && native.notNull);
    const outer = sql`${view}.${sql.identifier(name)}`;
    return [key, { name: dialect.escapeName(name), native, outer, nullable }];
  });
  return {
    name: dialect.sqlToQuery(sql`${view}`).sql,
    fields: new Map(fields),
    primaryKey: [],
    // Drizzle's own alias of a view leaves its expressions unqualified, where a subquery could capture them.
    handle: (alias) =>
      Object.fromEntries(
        members.map(({ key, native, name }) => [
          key,
          is(native, Column)
            ? aliasedTableColumn(native, alias)
            : sql`${sql.identifier(alias)}.${sql.identifier(name)}`.mapWith(decoderOf(native.sql)),
        ]),
      ),
  };
}

export function columnName(column: Column, { dialect }: Session): string {
  // Drizzle 1.0 has applied the casing to the name already.
  return column.keyAsName && dialect.casing ? dialect.casing.convert(column.name) : column.name;
}
