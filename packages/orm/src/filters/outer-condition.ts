import type { RowsOptions, TypeModel } from '../mapping/model.js';
import { columnOf } from '../mapping/read-field.js';
import { allOf, identifier, join, sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import { hasPrimaryKey } from '../statement/from-clause.js';
import { tableCondition, typeCondition } from '../statement/hooks.js';
import { refusedArgs, setting } from '../statement/options.js';
import type { Planner } from '../statement/planner.js';
import { filterCondition } from './filter.js';

/**
 * A filter, with the table's hook and the type's `where`, for a query of the caller's own. They
 * get a fresh alias, because a subquery of theirs on the same table would shadow the table's name.
 */
export function outerCondition(
  planner: Planner,
  type: TypeModel,
  filter: unknown,
  options: Pick<RowsOptions, 'filter'>,
): Sql {
  const { table } = type;
  const alias = planner.nextAlias();
  const conditions = [
    tableCondition(planner, { table, alias }),
    typeCondition(planner, { type, alias }, refusedArgs(type.name, 'filtered outside a resolver')),
    filterCondition(
      planner,
      { type, alias },
      filter,
      setting(planner, { type, options }, 'filter'),
    ),
  ];
  const where = allOf(conditions);
  if (conditions.every((one) => one === undefined)) return where;

  const outer = (keys: Iterable<string>): Sql =>
    join(Array.from(keys, (key) => table.outerColumn(key)));
  // A copy of the row needs no key, but no index can answer a condition on it.
  const byCopy = (): Sql =>
    sql`exists (select from (select ${outer(table.columns.keys())}) ${identifier(alias)} where ${where})`;
  if (!type.key.length) return byCopy();
  const key = join(type.key.map((name) => columnOf(table, name, type.name)(alias).sql));
  const byKey = sql`(${outer(type.key)}) in (select ${key} from ${table.open(alias).from} where ${where})`;
  return hasPrimaryKey(type) ? byKey : sql`(${byKey} and ${byCopy()})`;
}
