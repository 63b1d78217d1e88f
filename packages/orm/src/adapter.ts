import type { FlatSql, Sql } from './sql/fragment.js';
import type { Value } from './sql/value.js';

/** All that the planner needs from an ORM. An adapter knows nothing of GraphQL. */
export interface Adapter extends Connection {
  readonly tables: ReadonlyMap<string, Table>;
}

/** `db` is what a call returned in place of the graph's own database, if anything. */
export interface Connection {
  /** Runs a statement that returns one row, with one text column named `result`. */
  run(statement: FlatSql, db: unknown, prepare: boolean): Promise<string>;
  /** One of the ORM's own objects as text and values, by which two statements can be compared. */
  render(native: unknown): unknown;
  /** What decides the connection and transaction of a statement that ran now; `undefined` if unknown. */
  scopeOf(db: unknown): Scope | undefined;
}

export interface Scope {
  /** The driver's pool, or the transaction that is open on it. */
  readonly client: object;
  /** Whatever else two statements must share to be merged into one, such as a role. */
  readonly settings: readonly unknown[];
}

export interface Table {
  /** The ORM's own key for the table. */
  readonly key: string;
  readonly columns: ReadonlyMap<string, Column>;
  /** Columns that the ORM reads only when they are named, which `fields: 'all'` leaves out. */
  readonly hiddenColumns: readonly string[];
  readonly primaryKey: readonly string[];
  /**
   * The joins of each relation: two if it goes through a junction table that the adapter can name.
   * They are built on first use, so a relation that cannot be joined fails only if it is mapped.
   */
  readonly relations: ReadonlyMap<string, () => readonly Relation[]>;
  /** What the ORM runs before each of its own queries on the table. It may throw to refuse. */
  readonly beforeQuery?: (() => Promise<void>) | undefined;
  /** The table's name in a FROM clause, with the conditions that the ORM itself always adds. */
  open(alias: string): { readonly from: Sql; readonly scope: Sql | undefined };
  /**
   * Calls `build` with the ORM's handle on the table. `owner` names the hook in errors. It throws
   * if the ORM would drop a condition for an `undefined` value, unless `allowsUndefined` says it may.
   */
  condition(
    alias: string,
    build: Build,
    owner: string,
    allowsUndefined?: () => boolean,
  ): Sql | undefined;
  expression(alias: string, build: Build, owner: string): Value;
  /** A column of the row that one of the ORM's own queries is testing, whatever its alias there. */
  outerColumn(key: string): Sql;
  /** A condition on outer columns, in the form that the ORM's own queries take. */
  exportCondition(condition: Sql): unknown;
}

export type Build = (handle: unknown) => unknown;

export type Column = (alias: string) => Value;

export interface Relation {
  readonly target: Table;
  readonly isToOne: boolean;
  /** Tables that the ORM passes through inside `joinCondition`, where no hook can be put. */
  readonly hiddenTables: readonly Table[];
  /** True when the row of `alias` is related to that of `parentAlias`. */
  joinCondition(parentAlias: string, alias: string): Sql;
}
