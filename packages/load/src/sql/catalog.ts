// What an adapter tells `sql/` about its database.
import type { Join } from '../loader/base/query.js';
import type { Model } from '../model/model.js';
import type { Column } from './column.js';
import type { Dialect } from './dialects/dialect.js';
import type { Sql } from './fragment.js';

export type { Column };

export interface Catalog<OwnJoin extends Join = Join> {
  readonly dialect: Dialect;
  table(model: Model, withDeleted: boolean): Table;
  /** There is none if the join is on the target's own columns, `join.to`. */
  joinTable(join: OwnJoin): JoinTable | undefined;
}

export interface Table {
  /** What follows `from`. It has the name by which `column` and `condition` refer to it. */
  readonly sql: Sql;
  /** What the ORM itself asks of every row, as for soft deletes. */
  readonly where?: Sql | undefined;
  column(name: string): Column;
  /** Compiles a condition of the user's. */
  condition(where: unknown): Sql;
}

export interface JoinTable {
  readonly table: Table;
  /** Its columns that equal the parent's key. */
  readonly toParent: readonly string[];
  /** Its columns that equal the target's columns `targetKey`. */
  readonly toTarget: readonly string[];
  readonly targetKey: readonly string[];
  /** Whether its primary key rules out two rows for one pair. */
  readonly hasUniquePairs: boolean;
}

/** An expression, and the column whose kind of value it has. A count has none. */
export interface Value {
  readonly sql: Sql;
  readonly column?: Column | undefined;
}

export function joinTable(
  table: Table,
  primaryKey: readonly string[],
  columns: Pick<JoinTable, 'toParent' | 'toTarget' | 'targetKey'>,
): JoinTable {
  const pair = [...columns.toParent, ...columns.toTarget];
  const hasUniquePairs = primaryKey.length > 0 && primaryKey.every((name) => pair.includes(name));
  return { table, ...columns, hasUniquePairs };
}
