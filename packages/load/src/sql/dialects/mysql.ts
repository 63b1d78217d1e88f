import type { Column } from '../catalog.js';
import { EMPTY, integer, list, raw, sql } from '../fragment.js';
import type { Sql } from '../fragment.js';
import { BASE, bind, keyName } from './dialect.js';
import type { Dialect } from './dialect.js';

/**
 * MySQL copies JSON and geometries into its sort buffer, and fails if one row does not fit its
 * 256 KB. It allocates only as much of the buffer as it needs. To MariaDB this is a comment.
 */
const LARGE_SORT_BUFFER = /* @__PURE__ */ raw('/*+ SET_VAR(sort_buffer_size = 67108864) */ ');

/** MySQL and MariaDB. */
export const mysql: Dialect = {
  ...BASE,
  name: 'mysql',
  hasNullsClause: false,

  // The empty first branch gives the keys the collation of their columns.
  keyTable({ table, columns, keys }) {
    const named = columns.map((column, index) => sql`${column.sql} as ${keyName(index)}`);
    const rows = keys.map((key, ordinal) => {
      const parts = columns.map((column, index) => typed(column, bind(column, key[index])));
      return sql` union all select ${integer(ordinal)}, ${list(parts)}`;
    });
    return sql`(select 0 as _ordinal, ${list(named)} from ${table} where false${list(rows, '')})`;
  },
  // With `=`, MariaDB reads all the rows that tie, and does not seek on by the next term.
  isTied: (value, position) => sql`(${value} >= ${position} and ${value} <= ${position})`,
  typed,
  timeToText: (time) => sql`cast(${time} as char)`,
  numberToText: (number) => sql`cast(${number} as char)`,
  // The average of integers would have four decimal places.
  toDouble: (number) => sql`${number} * 1e0`,
  sortHint: (columns) =>
    columns.some(({ kind }) => kind === 'json' || kind === 'other') ? LARGE_SORT_BUFFER : EMPTY,
};

/** A number that is bound as text would be compared as a double, and lose digits. */
function typed({ kind }: Column, parameter: Sql): Sql {
  if (kind === 'decimal') return sql`cast(${parameter} as decimal(65, 30))`;
  return kind === 'bigint' ? sql`cast(${parameter} as decimal(20))` : parameter;
}
