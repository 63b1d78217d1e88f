import { sql as drizzleSql, isSQLWrapper, SQL } from 'drizzle-orm';
import type { Column as OwnColumn } from 'drizzle-orm';
import type { LoaderAdapter, Row } from '../../../loader/base/adapter.js';
import type { Model } from '../../../model/model.js';
import { sqlAdapter } from '../../../sql/adapter.js';
import type { Catalog, Table } from '../../../sql/catalog.js';
import { postgres } from '../../../sql/dialects/postgres.js';
import { buildFilter } from '../../../sql/filter.js';
import { flatten, sql } from '../../../sql/fragment.js';
import type { Sql } from '../../../sql/fragment.js';
import type { Output, Statement } from '../../../sql/outputs.js';
import { describe, hasCache, isCloudflare, modelNamesFor, readTables } from '../internals.js';
import type { Database, TableInfo } from '../internals.js';
import { describeColumn, dialectOf, toColumn } from './columns.js';
import type { DrizzleColumn } from './columns.js';
import { bindsUndefined } from './conditions.js';
import { describeJoin } from './joins.js';
import type { DrizzleJoin } from './joins.js';

/** Cloudflare's databases take 100 parameters, and the conditions need some. */
const CLOUDFLARE_KEY_PARAMETERS = 50;

/** What the loader uses of a database or a transaction, which is the same in every dialect. */
interface Executor {
  select(fields: Record<string, SQL>): { from(source: SQL): PromiseLike<Row[]> };
  readonly $client?: object;
}

export function createAdapter(database: Database): LoaderAdapter<Executor, DrizzleJoin> {
  const infos = readTables(database);
  const [first] = [...infos.values()].flatMap(({ columns }) => Object.values(columns));
  const dialect = first ? dialectOf(first as OwnColumn) : postgres;
  const tables = new Map([...infos].map(([name, info]) => [name, toTable(info)]));
  const tableOf = ({ name }: Model): Table => tables.get(name) as Table;
  const catalog: Catalog<DrizzleJoin> = {
    dialect,
    table: tableOf,
    joinTable: (join) => join.joinTable,
  };
  return {
    ...sqlAdapter<Executor, DrizzleJoin>({
      catalog: () => catalog,
      run,
      describeColumn: (model, name) =>
        describeColumn(dialect, tableOf(model).column(name) as DrizzleColumn),
      maxKeyParameters: (db) => (isCloudflare(db) ? CLOUDFLARE_KEY_PARAMETERS : undefined),
    }),
    describe: () => describe(database),
    modelNamesFor,
    describeJoin: (source, path, warn) => describeJoin(infos, toTable, source, path, warn),
    defaultDb: () => database as Database & Executor,
    isOneConnection: (db) => 'rollback' in db,
    indexesNullFirst: dialect.indexesNullFirst,
    canInline: (db) => dialect === postgres && isPool(db.$client) && !hasCache(db),
    callWhere: (where, input, { name }) => where(infos.get(name)?.table, input),
    isCondition: isSQLWrapper,
    toCondition: (filter, model) =>
      toDrizzle(filter ? buildFilter(dialect, tableOf(model), filter) : sql`true`),
    everyRowCondition: 'sql`true`',
    findUndefined: (where) => (bindsUndefined(where) ? 'a value in where' : undefined),
  };
}

function toTable({ table, columns }: Pick<TableInfo, 'table' | 'columns'>): Table {
  const known = new Map<string, DrizzleColumn>();
  return {
    sql: sql`${table}`,
    column(name) {
      if (!known.has(name)) known.set(name, toColumn(columns[name] as OwnColumn));
      return known.get(name) as DrizzleColumn;
    },
    condition: (where) => sql`${where}`,
  };
}

/** Through the select builder, so that Drizzle's decoders, logger, cache and replicas all apply. */
function run(db: Executor, { outputs, from }: Statement<unknown>): PromiseLike<Row[]> {
  const fields: Record<string, SQL> = {};
  for (const output of outputs) fields[output.name] = toField(output);
  return db.select(fields).from(toDrizzle(from));
}

function toField({ sql: value, column }: Output): SQL {
  const own = (column as DrizzleColumn | undefined)?.own;
  // Drizzle's own selects do this too, or the driver would round the number.
  const exact = own?.columnType === 'SQLiteNumericBigInt' ? sql`cast(${value} as text)` : value;
  // Drizzle drops the table's name from a column, unless that is nested.
  const field = new SQL([toDrizzle(exact)]);
  return own ? field.mapWith(own) : field;
}

function toDrizzle(fragment: Sql): SQL {
  return drizzleSql(...flatten(fragment));
}

/**
 * A single connection may be inside a transaction that Drizzle does not know of. The clients that
 * are functions are those of postgres.js, Bun and Neon's HTTP driver.
 */
function isPool(client: object | undefined): boolean {
  if (typeof client !== 'function') return client !== undefined && 'totalCount' in client;
  const { options } = client as { options?: { max?: number } };
  return !('release' in client) && !('savepoint' in client) && options?.max !== 1;
}
