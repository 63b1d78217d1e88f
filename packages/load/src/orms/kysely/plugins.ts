// One statement returns the rows of several tables, beside values of the loader's own. So it runs
// without plugins, and each table's rows then pass through them as if selected alone.
import type { QueryResult } from 'kysely';
import type { Row } from '../../loader/base/adapter.js';
import { pluginsOf } from './internals.js';
import type { Database } from './internals.js';

/** `rows` have the database's names, and the result has the program's. */
export async function transformRows(db: Database, table: string, rows: Row[]): Promise<Row[]> {
  const plugins = pluginsOf(db);
  if (!plugins.length || !rows.length) return rows;
  const { queryId } = db.selectFrom(table).selectAll().compile();
  let result: QueryResult<Row> = { rows };
  for (const plugin of plugins) result = await plugin.transformResult({ queryId, result });
  if (result.rows.length === rows.length) return result.rows;
  throw new Error(
    `A Kysely plugin adds or removes rows of ${table} in transformResult, so counts and limits would be wrong. Filter in transformQuery, or in the type's where.`,
  );
}
