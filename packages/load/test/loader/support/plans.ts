// What a database does to answer a statement that was recorded.
import type { Untyped } from '../../support/data.js';
import type { SqlDatabase, Statement } from './database.js';

const scanned = (node: Untyped): number =>
  (node['Relation Name']
    ? (node['Actual Rows'] + (node['Rows Removed by Filter'] ?? 0)) * node['Actual Loops']
    : 0) + (node.Plans ?? []).reduce((sum: number, child: Untyped) => sum + scanned(child), 0);

async function onPostgres({ select }: SqlDatabase, { sql, values }: Statement) {
  const [row] = await select!(`explain (analyze, format json) ${sql}`, values);
  return scanned(row['QUERY PLAN'][0].Plan);
}

/** The storage engine's counters, since MySQL and MariaDB have different forms of EXPLAIN ANALYZE. */
async function onMysql({ select }: SqlDatabase, { sql, values }: Statement) {
  // The counters miss the entries that a pushed-down condition rejects.
  await select!("set optimizer_switch = 'index_condition_pushdown=off'");
  await select!('flush status');
  await select!(sql, values);
  const counters = await select!("show session status like 'Handler_read%'");
  return counters.reduce((sum, { Value }) => sum + Number(Value), 0);
}

/** How many rows PostgreSQL or MySQL reads for the statements, whether it keeps them or not. */
export async function rowsRead(database: SqlDatabase, statements: Statement[]) {
  let rows = 0;
  for (const statement of statements) {
    rows += await (database.dialect === 'postgres' ? onPostgres : onMysql)(database, statement);
  }
  return rows;
}

/** The lines of SQLite's plans, which have no numbers of rows. */
export async function sqlitePlan({ select }: SqlDatabase, statements: Statement[]) {
  const plans = statements.map(({ sql }) => select!(`explain query plan ${sql}`));
  return (await Promise.all(plans)).flat().map(({ detail }): string => detail);
}
