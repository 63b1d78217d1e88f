import {
  aliasedTableColumn,
  getTableUniqueName,
  is,
  isSQLWrapper,
  normalizeRelation,
  One,
} from 'drizzle-orm';
import type { Column as DrizzleColumn, SQL, TableRelationalConfig } from 'drizzle-orm';
import { alias as aliasTable, getTableConfig, PgTable } from 'drizzle-orm/pg-core';
import type { Adapter, Column, Relation, Table } from '../adapter.js';
import { unawaited } from '../errors.js';
import { join, sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import { toCondition, toDrizzle } from './fragments.js';
import { columnCodec, expressionValue } from './values.js';

/** What is used of a Drizzle database or transaction, whatever its driver. */
export interface Executor {
  execute(query: SQL): PromiseLike<unknown>;
}

interface Schema {
  readonly schema: Record<string, TableRelationalConfig>;
  readonly tableNamesMap: Record<string, string>;
}

export function drizzleAdapter(db: Executor): Adapter {
  const { schema, tableNamesMap } = (db as { _?: Partial<Schema> } | undefined)?._ ?? {};
  if (!schema || !tableNamesMap) {
    throw new TypeError(
      'createGraph() needs a Drizzle database that knows its tables: drizzle(client, { schema }).',
    );
  }
  const tables = new Map<string, Table>();
  for (const config of Object.values(schema)) {
    const relations = Object.entries(config.relations).map(([name, relation]) => {
      const describe = (): Relation => {
        const key = tableNamesMap[getTableUniqueName(relation.referencedTable)];
        const target = tables.get(key ?? '');
        if (!target) {
          throw new Error(
            `The relation ${config.tsName}.${name} leads to a table that drizzle() was not given: add it to the schema.`,
          );
        }
        const columns = normalizeRelation(schema, tableNamesMap, relation);
        return { target, isToOne: is(relation, One), hiddenTables: [], link: linker(columns) };
      };
      return [name, describe] as const;
    });
    tables.set(config.tsName, describeTable(config, new Map(relations)));
  }
  return {
    tables,
    async run(statement, other) {
      const answer = await ((other as Executor | undefined) ?? db).execute(toDrizzle(statement));
      // postgres.js gives the rows themselves, and the other drivers an object that holds them.
      const rows = Array.isArray(answer) ? answer : (answer as { rows: unknown[] }).rows;
      return (rows[0] as { result: string }).result;
    },
  };
}

function describeTable(config: TableRelationalConfig, relations: Table['relations']): Table {
  const columns = Object.entries(config.columns);
  const table = columns[0]?.[1].table;
  if (!is(table, PgTable)) {
    throw new TypeError(`The table "${config.tsName}" is not a Postgres table with columns.`);
  }
  const keyNames = [
    ...columns.map(([, column]) => column).filter((column) => column.primary),
    ...getTableConfig(table).primaryKeys.flatMap((key) => key.columns),
  ].map((column) => column.name);
  const primaryKey = keyNames.flatMap(
    (name) => columns.find(([, column]) => column.name === name)?.[0] ?? [],
  );
  return {
    key: config.tsName,
    columns: new Map(
      columns.map(([key, column]) => [key, describeColumn(column, primaryKey.includes(key))]),
    ),
    hiddenColumns: [],
    primaryKey,
    relations,
    open: (alias) => ({ from: sql`${{ native: table }} "${alias}"`, scope: undefined }),
    condition(alias, build, owner) {
      const built = unawaited(build(aliasTable(table, alias)));
      if (built === undefined) return undefined;
      if (isSQLWrapper(built)) return { native: built };
      throw new TypeError(
        `The where of ${owner} must return a condition, such as eq(…), or undefined. It cannot be async.`,
      );
    },
    expression: (alias, build, owner) =>
      expressionValue(unawaited(build(aliasTable(table, alias))), owner),
    outerColumn: (key) => ({ native: config.columns[key] }),
    exportCondition: (condition) => toCondition(condition, Object.values(config.columns)),
  };
}

function describeColumn(column: DrizzleColumn, isKey: boolean): Column {
  const codec = columnCodec(column);
  const nullable = !column.notNull && !isKey;
  return (alias) => ({ ...codec, nullable, sql: reference(column, alias) });
}

function linker({ fields, references }: ReturnType<typeof normalizeRelation>): Relation['link'] {
  return (parentAlias, alias) =>
    join(
      references.map((column, index) => {
        const parent = reference(fields[index] as DrizzleColumn, parentAlias);
        return sql`${reference(column, alias)} = ${parent}`;
      }),
      ' and ',
    );
}

function reference(column: DrizzleColumn, alias: string): Sql {
  return { native: aliasedTableColumn(column, alias) };
}
