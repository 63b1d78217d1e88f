// Runs a statement of sql/ on Drizzle, so that its decoders, logger, cache and replicas all apply.
import { sql as drizzleSql, SQL } from 'drizzle-orm';
import type { Column } from 'drizzle-orm';
import type { Row } from '../../../loader/base/adapter.js';
import { flatten, sql } from '../../../sql/fragment.js';
import type { Sql } from '../../../sql/fragment.js';
import { printStatement } from '../../../sql/outputs.js';
import type { Output, Statement } from '../../../sql/outputs.js';
import { hasCache, isVersion0 } from '../internals.js';
import type { DrizzleColumn } from './columns.js';

/** What the loader uses of a database or a transaction. Only PostgreSQL's `execute` is called. */
export interface Executor {
  select(fields: Record<string, SQL>): { from(source: SQL): PromiseLike<Row[]> };
  execute(statement: SQL): PromiseLike<{ rows: Row[] }>;
  readonly $client?: object;
}

export function runSelect(db: Executor, { outputs, from }: Statement<unknown>): PromiseLike<Row[]> {
  const fields: Record<string, SQL> = {};
  for (const output of outputs) fields[output.name] = toField(output);
  return db.select(fields).from(toDrizzle(from));
}

/**
 * Drizzle 0.45's `select` looks up the decoder of an expression again for each value, which took a
 * fifth of Node's time on nested pages. On node-postgres, its `execute` has the same parsers.
 */
export async function runOnPostgres(db: Executor, statement: Statement<unknown>): Promise<Row[]> {
  // `withReplicas` has a `select` of its own, and only `select` asks the cache.
  const isPlain = isNodePool(db.$client) && !Object.hasOwn(db, 'select') && !hasCache(db);
  if (!isPlain || !isVersion0(db)) return runSelect(db, statement);

  const whole = printStatement(statement, (name) => sql`${drizzleSql.identifier(name)}`);
  const { rows } = await db.execute(toDrizzle(whole));
  for (const output of statement.outputs) {
    const { name } = output;
    const own = columnOf(output);
    if (!own) continue;
    for (const row of rows) if (row[name] !== null) row[name] = own.mapFromDriverValue(row[name]);
  }
  return rows;
}

/**
 * If not, it is a single connection, and may be inside a transaction that Drizzle does not know of.
 * The clients that are functions are those of postgres.js, Bun and Neon's HTTP driver.
 */
export function isPool(client: object | undefined): boolean {
  if (typeof client !== 'function') return isNodePool(client);
  const { options } = client as { options?: { max?: number } };
  return !('release' in client) && !('savepoint' in client) && options?.max !== 1;
}

export function toDrizzle(fragment: Sql): SQL {
  return drizzleSql(...flatten(fragment));
}

function isNodePool(client: object | undefined): boolean {
  return client !== undefined && 'totalCount' in client;
}

function columnOf({ column }: Output): Column | undefined {
  return (column as DrizzleColumn | undefined)?.own;
}

function toField(output: Output): SQL {
  const own = columnOf(output);
  // Drizzle's own selects do this too, or the driver would round the number.
  const isRounded = own?.columnType === 'SQLiteNumericBigInt';
  // Drizzle drops the table's name from a column, unless that is nested.
  const field = new SQL([toDrizzle(isRounded ? sql`cast(${output.sql} as text)` : output.sql)]);
  return own ? field.mapWith(own) : field;
}
