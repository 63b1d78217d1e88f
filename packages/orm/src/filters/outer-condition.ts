import type { TypeModel } from '../mapping/model.js';
import { columnOf } from '../mapping/read-field.js';
import { allOf, join, sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import { filterConditions } from './filter.js';
import { tableHook } from '../statement/planner.js';
import type { Planner } from '../statement/planner.js';

/**
 * A filter and the table's hook, for a query of the caller's own. They get a fresh alias, because
 * a subquery of theirs on the same table would shadow the table's name.
 */
export function outerCondition(planner: Planner, type: TypeModel, filter: unknown): Sql {
  const { table } = type;
  const alias = planner.nextAlias();
  const filters = filterConditions(planner, { type, alias }, filter);
  const conditions = [tableHook(planner, table, alias), ...filters];
  const where = allOf(conditions);
  if (conditions.every((one) => one === undefined)) return where;

  const outer = (keys: Iterable<string>): Sql =>
    join(
      Array.from(keys, (key) => table.outerColumn(key)),
      ', ',
    );
  if (!table.primaryKey.length) {
    // A copy of the row needs no key, but no index can answer a condition on it.
    return sql`exists (select from (select ${outer(table.columns.keys())}) "${alias}" where ${where})`;
  }
  const key = join(
    table.primaryKey.map((name) => columnOf(table, name, type.name)(alias).sql),
    ', ',
  );
  return sql`(${outer(table.primaryKey)}) in (select ${key} from ${table.open(alias).from} where ${where})`;
}
