import { isSQLWrapper } from 'drizzle-orm';
import type { Column as OwnColumn } from 'drizzle-orm';
import type { LoaderAdapter } from '../../../loader/base/adapter.js';
import type { Model } from '../../../model/model.js';
import { sqlAdapter } from '../../../sql/adapter.js';
import type { Catalog, Table } from '../../../sql/catalog.js';
import { postgres } from '../../../sql/dialects/postgres.js';
import { buildFilter } from '../../../sql/filter.js';
import { sql } from '../../../sql/fragment.js';
import { describe, hasCache, isCloudflare, modelNamesFor, readTables } from '../internals.js';
import type { Database, TableInfo } from '../internals.js';
import { describeColumn, dialectOf, toColumn } from './columns.js';
import type { DrizzleColumn } from './columns.js';
import { bindsUndefined, checkColumns } from './conditions.js';
import { describeJoin } from './joins.js';
import type { DrizzleJoin } from './joins.js';
import { isPool, runOnPostgres, runSelect, toDrizzle } from './run.js';
import type { Executor } from './run.js';

/** Cloudflare's databases take 100 parameters, and the conditions need some. */
const CLOUDFLARE_KEY_PARAMETERS = 50;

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
      run: dialect === postgres ? runOnPostgres : runSelect,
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
    checkWhere: (where, _args, owner) => checkColumns(where, owner),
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
