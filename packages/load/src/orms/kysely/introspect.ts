// Asks the database for a table's columns. Every value is text, whatever the driver's parsers.
import { sql } from 'kysely';
import type { RawBuilder } from 'kysely';
import type { Dialect } from '../../sql/dialects/dialect.js';
import { mysql } from '../../sql/dialects/mysql.js';
import { postgres } from '../../sql/dialects/postgres.js';
import { sqlite } from '../../sql/dialects/sqlite.js';
import type { Database, TableName } from './internals.js';

export interface ColumnInfo {
  readonly name: string;
  readonly type: string;
  readonly nullable: 'YES' | 'NO';
  /** The values of a PostgreSQL enum, as JSON. */
  readonly labels?: string | null;
}

/** Kysely does not name its dialect, but each prints a name and a parameter in its own way. */
export function dialectOf(db: Database): Dialect {
  const printed = sql`${sql.id('a')} ${1}`.compile(db.withoutPlugins()).sql;
  if (printed === '"a" $1') return postgres;
  if (printed === '`a` ?') return mysql;
  if (printed === '"a" ?') return sqlite;
  throw new Error('The loader supports Kysely on PostgreSQL, MySQL, MariaDB and SQLite.');
}

export function quote(dialect: Dialect, ...names: readonly (string | undefined)[]): string {
  const mark = dialect === mysql ? '`' : '"';
  return names
    .flatMap((name) => (name === undefined ? [] : mark + name.replaceAll(mark, mark + mark) + mark))
    .join('.');
}

/** There are none if the table does not exist. */
export async function readColumns(
  db: Database,
  dialect: Dialect,
  table: TableName,
): Promise<ColumnInfo[]> {
  return (await COLUMNS[dialect.name as Supported](table).execute(db.withoutPlugins())).rows;
}

/** `dialectOf` gives no other. */
type Supported = Exclude<Dialect['name'], 'sqlserver'>;

const COLUMNS: Record<Supported, (table: TableName) => RawBuilder<ColumnInfo>> = {
  // A domain counts as the type that it is built on.
  postgres: ({ schema, name }) => sql`
    select attname::text as name,
      case typtype when 'd' then format_type(typbasetype, typtypmod)
        else format_type(atttypid, atttypmod) end as type,
      case when attnotnull then 'NO' else 'YES' end as nullable,
      (select json_agg(enumlabel)::text from pg_enum where enumtypid = atttypid) as labels
    from pg_attribute join pg_type on pg_type.oid = atttypid
    where attrelid = to_regclass(${quote(postgres, schema, name)}) and attnum > 0 and not attisdropped
    order by attnum`,
  mysql: ({ schema = null, name }) => sql`
    select column_name as name, cast(column_type as char) as type, is_nullable as nullable
    from information_schema.columns
    where table_schema = coalesce(${schema}, database()) and table_name = ${name}
    order by ordinal_position`,
  // SQLite stores a boolean as an integer, and its drivers return that.
  sqlite: ({ schema = null, name }) => sql`
    select name, case when type like 'bool%' then 'integer' else type end as type,
      case when "notnull" then 'NO' else 'YES' end as nullable
    from pragma_table_xinfo(${name}, ${schema}) where hidden <> 1 order by cid`,
};
