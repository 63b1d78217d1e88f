// What an adapter tells `sql/` about its database.
import type { Join } from '../loader/base/query.js';
import type { Model } from '../model/model.js';
import type { Dialect } from './dialects/dialect.js';
import type { Sql } from './fragment.js';
import type { Kind } from './sql-types.js';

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

export interface Column {
  /** With its table's name. */
  readonly sql: Sql;
  /** As the database spells it, such as `timestamp(3) with time zone`. */
  readonly sqlType: string;
  readonly kind: Kind;
  /** Whether rows hold another form than the kind suggests, as with a type of the user's. */
  readonly isCustom?: boolean;
  /** As in `ColumnFacts`. The position is then the driver's own value, or an exact text. */
  readonly hasOwnPosition?: boolean;
  /** Converts a row's value to the driver's. By default they are the same. */
  readonly encode?: (value: unknown) => unknown;
  /** Converts a value of the mapping's `when`, for an adapter whose keys have the driver's form. */
  readonly fromMapping?: (value: unknown) => unknown;
  /** A row's value as a parameter. The default is what `encode` returns. */
  readonly bind?: (value: unknown) => Sql;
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
