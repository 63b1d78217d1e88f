import { areEqual, list, sql } from '../fragment.js';
import { BASE, bindKey, keyName, numberedRows } from './dialect.js';
import type { Dialect } from './dialect.js';

/** No test runs on SQL Server itself. `order.ts` has its limit and its order of nulls. */
export const sqlServer: Dialect = {
  ...BASE,
  name: 'sqlserver',
  hasNullsClause: false,

  // It cannot compare tuples.
  isIn(keys) {
    const { columns } = keys;
    if (columns.length === 1) return BASE.isIn(keys);
    const own = columns.map((column) => column.sql);
    const each = keys.keys.map((key) => areEqual(own, bindKey(columns, key)));
    return sql`(${list(each, ' or ')})`;
  },
  keyTable(keys) {
    const names = list(keys.columns.map((_, index) => keyName(index)));
    return sql`(select * from (values ${numberedRows(keys)}) as _given (_ordinal, ${names}))`;
  },
  toDouble: (number) => sql`cast(${number} as float)`,
};
