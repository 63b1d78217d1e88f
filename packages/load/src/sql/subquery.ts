import type { Value } from './catalog.js';
import { list, raw, sql } from './fragment.js';
import type { Sql } from './fragment.js';

export interface Select {
  readonly values: readonly Value[];
  /** All that follows `from`. */
  readonly from: Sql;
}

export interface Subquery {
  readonly select: Sql;
  /** `(select …) as alias` */
  readonly sql: Sql;
  /** One of the first select's values, as the outer query refers to it. */
  readonly outer: (value: Value) => Value;
}

/** Several selects must have the same shape, and give the rows of them all. */
export function subquery(alias: string, selects: readonly Select[]): Subquery {
  const [first] = selects as [Select];
  const names = distinctOf(first.values);
  // SQLite allows a branch no limit of its own.
  const branches = selects.map((select) =>
    selects.length === 1
      ? printSelect(select)
      : sql`select * from (${printSelect(select)}) as _part`,
  );
  const outer = names.map((_, index) => raw(`${alias}._c${index}`));
  const select = list(branches, ' union all ');
  return {
    select,
    sql: sql`(${select}) as ${raw(alias)}`,
    outer: (value) => ({ column: value.column, sql: outer[names.indexOf(value.sql)] as Sql }),
  };
}

function printSelect({ values, from }: Select): Sql {
  const named = distinctOf(values).map((value, index) => sql`${value} as ${raw(`_c${index}`)}`);
  return sql`select ${list(named)} from ${from}`;
}

/** A column that is both shown and sorted by is selected once. */
function distinctOf(values: readonly Value[]): Sql[] {
  return [...new Set(values.map((value) => value.sql))];
}
