// What the loader asks of an ORM. The core decides what to read, batches parents, pages and counts
// toward the limits. An adapter turns one `Query` into one statement, and reads no relation itself.
import type { Model, ModelDescription, Relation } from '../../core/model.js';
import type { ColumnType } from './column-types.js';

/** A plain row or an entity. */
export type Row = Record<string, unknown>;

/** The values of some columns, in their order, as the ORM takes them in a condition. */
export type Key = readonly unknown[];

/** A condition of the loader's own. A column inside an embedded object is a dotted path. */
export type Filter =
  | { readonly op: 'and' | 'or'; readonly filters: readonly Filter[] }
  | { readonly op: Comparison; readonly column: string; readonly value: unknown }
  | { readonly op: 'null' | 'notNull'; readonly column: string }
  | { readonly op: 'in'; readonly columns: readonly string[]; readonly keys: readonly Key[] }
  /** One of the user's, in the ORM's own form. */
  | { readonly op: 'where'; readonly where: unknown };

export type Comparison = '=' | '<' | '<=' | '>' | '>=';

export interface SortTerm {
  readonly column: string;
  readonly isDescending: boolean;
  /** If so, null must sort as the greatest value, unless the adapter has `sortsNullFirst`. */
  readonly isNullable: boolean;
}

/**
 * How a parent's rows are found. An adapter may extend it with what its statements need, in optional
 * properties: a reload by key has a join with only `from` and `to`.
 */
export interface Join {
  /** The parent's columns, whose values are the parent's key in `Parents` and `Found`. */
  readonly from: readonly string[];
  /** The target's columns that equal them. There are none if the rows are reached another way. */
  readonly to?: readonly string[] | undefined;
}

/** The parents whose rows one statement reads. */
export interface Parents<OwnJoin extends Join = Join> {
  readonly join: OwnJoin;
  /** Distinct, never null, and at most `maxKeys`. */
  readonly keys: readonly Key[];
  /** What the rows of the join table must meet, on a path through one. */
  readonly through: Filter | undefined;
}

export interface CountQuery<OwnJoin extends Join = Join> {
  readonly model: Model;
  readonly filter: Filter | undefined;
  /** None in a root call, or in a reload by key. */
  readonly parents: Parents<OwnJoin> | undefined;
}

export interface Query<OwnJoin extends Join = Join> extends CountQuery<OwnJoin> {
  /** Never empty. Some may be those of a model that inherits from `model`. */
  readonly columns: readonly string[];
  readonly orderBy: readonly SortTerm[];
  /** Whether that order is only the key, because the user gave none. */
  readonly isDefaultOrder: boolean;
  /** For the whole statement. Never 0. */
  readonly limit: number | undefined;
  readonly offset: number;
  /** For each parent. Given only where `limitsPerParent` allows, and then without `offset`. */
  readonly perParent: { readonly limit: number | undefined; readonly offset: number } | undefined;
  /** Whether cursors will be made from the rows. */
  readonly needsPositions: boolean;
}

/** A row that belongs to several parents is found once for each. */
export interface Found {
  readonly row: Row;
  /** Needed only if the join has no `to`. */
  readonly parentKey?: Key | undefined;
  /** The value of each sort term. Needed only if the row lacks some digits, as a `Date` does. */
  readonly position?: Key | undefined;
}

export interface Counted {
  /** Empty if the query has no parents. */
  readonly parentKey: Key;
  readonly count: number;
}

export interface ColumnFacts {
  readonly isNullable: boolean;
  /** None if the ORM cannot compare the column's values exactly, so that it cannot order a page. */
  readonly type: ColumnType | undefined;
  /** If so, `type` reads only `Found.position`, because rows hold the value in another form. */
  readonly hasOwnPosition?: boolean;
}

/** How to read and copy rows. The defaults, in `rows.ts`, serve plain objects and simple classes. */
export interface RowAccess {
  /** Whether the row has the column's value from the database, or from the user. */
  readonly holds: (row: Row, column: string, model: Model) => boolean;
  /** The column's value, as a condition takes it. */
  readonly read: (row: Row, column: string, model: Model) => unknown;
  /** What the user loaded of a relation: a row, null or an array. `undefined` if nothing. */
  readonly readRelation: (row: Row, relation: Relation, model: Model) => unknown;
  /** A copy of the row, with the columns taken from `reloaded`. */
  readonly withColumns: (row: Row, reloaded: Row, columns: readonly string[], model: Model) => Row;
  /** A copy of the row, with more properties: related rows, a count or a page. */
  readonly withValues: (row: Row, values: Row, model: Model) => Row;
}

/** `Db` is what runs a statement: a client, a transaction or an entity manager. */
export interface LoaderAdapter<Db = unknown, OwnJoin extends Join = Join> {
  /** It is called by `attach`, so the ORM need not be ready before that. */
  describe(): readonly ModelDescription[];
  /** The names that a type's own model may have, best first. The default is the type's name. */
  modelNamesFor?(typeName: string): readonly string[];
  describeColumn(model: Model, column: string): ColumnFacts;
  /**
   * `path` is one relation of `source`, or one to a join table and then a to-one relation from it.
   * Throws an error that says why, if the ORM cannot follow it.
   */
  describeJoin(source: Model, path: readonly [Relation] | readonly [Relation, Relation]): OwnJoin;

  /** What runs statements if neither the call nor the option `db` says. */
  defaultDb(): Db;
  /** If so, its statements run one at a time. */
  isOneConnection?(db: Db): boolean;
  /** The most keys of so many columns to put in one statement. */
  maxKeys(columns: number): number;
  /**
   * Whether `find` takes `perParent`. If not, the core caps the statement and cuts the lists.
   * `fitsRequest` says that even full lists stay within `maxRows`, so `limit` need not be applied.
   */
  limitsPerParent(
    join: OwnJoin,
    db: Db,
    query: Pick<Query, 'model' | 'columns'> & { readonly fitsRequest: boolean },
  ): boolean;
  /** The ORM's own limit on a list, such as a default scope's. It holds where the user gives none. */
  defaultLimit?(model: Model, join: OwnJoin | undefined): number | undefined;
  /** For a database that cannot sort null as the greatest value. */
  readonly sortsNullFirst?: boolean;

  /** Must read through the target's own model, so that the ORM's filters and hooks on it apply. */
  find(db: Db, query: Query<OwnJoin>): Promise<readonly Found[]>;
  /** Counts the rows that `find` would return, for each parent that has any. */
  count(db: Db, query: CountQuery<OwnJoin>): Promise<readonly Counted[]>;

  /** For an ORM whose `where` functions take more than the input. */
  callWhere?(where: (...inputs: unknown[]) => unknown, input: object, model: Model): unknown;
  /** Whether an object is a condition of the ORM. By default any is. */
  isCondition?(where: object): boolean;
  /** How a user writes a condition that every row meets, for error messages. The default is `{}`. */
  readonly everyRowCondition?: string;
  /** The path of an `undefined` in a condition, if any. The default reads objects and arrays. */
  findUndefined?(where: unknown): string | undefined;
  /** Throws if a condition holds something from the client's arguments that must not be there. */
  checkWhere?(where: object, args: unknown, owner: string): void;
  /**
   * For an ORM whose plain rows lack properties that can be worked out without a statement. It is
   * called once for each field, and returns a function that adds those of `names` to a parent.
   */
  completeRow?(model: Model, names: readonly string[]): ((row: Row) => Row) | undefined;
  readonly rows?: Partial<RowAccess>;
}
