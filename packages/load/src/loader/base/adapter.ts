// What the loader asks of an ORM. The core decides what to read, batches parents, pages and counts
// toward the limits. An adapter turns one `Query` into one statement.
import type { Model, ModelDescription, Relation } from '../../model/model.js';
import type { ColumnType } from './column-types.js';
import type {
  Aggregate,
  Counted,
  CountQuery,
  Filter,
  Found,
  Inlined,
  Join,
  Key,
  PlannedSortTerm,
  Query,
  Row,
  TotalsQuery,
} from './query.js';
import type { Warn } from './warnings.js';

export type * from './query.js';

export interface ColumnFacts {
  readonly isNullable: boolean;
  /** None if the ORM cannot compare the column's values exactly, so that no keyset can use it. */
  readonly type: ColumnType | undefined;
  /** If so, `type` reads only `Found.position`, because rows hold the value in another form. */
  readonly hasOwnPosition?: boolean;
  /** Whether rows hold a type of the user's, so that `type` cannot tell a malformed key either. */
  readonly isCustom?: boolean;
  /** Whether it has no `type`, but sorts in a fixed order, as an enum does. Its pages use offsets. */
  readonly isSortOnly?: boolean;
  /** Whether no value can be longer than a few hundred bytes, so that spare rows may bring it. */
  readonly isNarrow?: boolean;
}

/** How to read and copy rows. The defaults, in `rows.ts`, serve plain objects and simple classes. */
export interface RowAccess {
  /** Whether the row has the column's value from the database, or from the user. */
  readonly holds: (row: Row, column: string, model: Model) => boolean;
  /** The column's value, as a condition takes it. */
  readonly read: (row: Row, column: string, model: Model) => unknown;
  /** What the user loaded of a relation: a row, null or an array. `undefined` if nothing. */
  readonly readRelation: (row: Row, relation: Relation, model: Model) => unknown;
  /**
   * Whether it is in an identity map that other code shares. Any of that code may have loaded its
   * relations, and the ORM would take a proxy of it for a second row.
   */
  readonly isShared?: (row: Row) => boolean;
  /** A copy of the row, with the columns taken from `reloaded`. */
  readonly withColumns: (row: Row, reloaded: Row, columns: readonly string[], model: Model) => Row;
  /** A copy of the row, with more properties: related rows, a count or a page. */
  readonly withValues: (row: Row, values: Row, model: Model) => Row;
}

/** What an adapter may use while it answers one query. */
export interface Running {
  /** Runs each statement after the first, so that it is counted, reported and cancelled. */
  readonly another: <Result>(statement: () => PromiseLike<Result>) => Promise<Result>;
  readonly warn: Warn;
}

/** `Db` is what runs a statement: a client, a transaction or an entity manager. */
export interface LoaderAdapter<Db = unknown, OwnJoin extends Join = Join> {
  /** It is called by `attach`, so the ORM need not be ready before that. */
  describe(): readonly ModelDescription[];
  /** The names that a type's own model may have, best first. The default is the type's name. */
  modelNamesFor?(typeName: string): readonly string[];
  /** The name of a model that the mapping gives as a class. The default is its `name`. */
  nameOfModel?(model: object): string | undefined;
  describeColumn(model: Model, column: string): ColumnFacts;
  /**
   * `path` is one relation of `source`, or one to a join table and then a to-one relation from it.
   * Throws an error that says why, if the ORM cannot follow it.
   */
  describeJoin(
    source: Model,
    path: readonly [Relation] | readonly [Relation, Relation],
    warn: Warn,
  ): OwnJoin;
  /**
   * For a term that has `via` or `nulls`: whether `find` can compare it and returns its position,
   * or can only sort by it. Throws an error that says why, if the ORM can do neither.
   */
  describeSortTerm?(
    model: Model,
    term: PlannedSortTerm<OwnJoin>,
    join: OwnJoin | undefined,
    earlier: readonly PlannedSortTerm<OwnJoin>[],
  ): 'keyset' | 'offset';
  /** Throws an error that says why, if the ORM cannot work out the aggregate. */
  checkAggregate?(model: Model, aggregate: Aggregate, join: OwnJoin): void;
  /** Whether the ORM has a soft-delete filter on the model, which `withDeleted` can lift. */
  hasSoftDelete?(model: Model): boolean;
  /** What to do about a refused `withDeleted`, if the ORM must be told of its filter. */
  readonly softDeleteAdvice?: string;
  /** Whether a row of the user's says itself that it is soft-deleted. It is then reloaded even so. */
  isDeleted?(row: Row, model: Model): boolean;

  /** What runs statements if neither the call nor the option `db` says. */
  defaultDb(): Db;
  /** If so, its statements run one at a time, and nothing is inlined. */
  isOneConnection?(db: Db): boolean;
  /** The most keys of so many columns to put in one statement, beside the query's conditions. */
  maxKeys(columns: number, query: CountQuery<OwnJoin>, db: Db): number;
  /** If so, the database matches rows to keys, and each `parentKey` is one of the query's own. */
  matchesKeys?(join: OwnJoin): boolean;
  /**
   * Why `find` cannot take `perParent`, in words for the user. The core then cuts the lists.
   * `fitsRequest` says that even full lists stay within `maxRows`, so `limit` need not be applied.
   */
  whyNoLimitPerParent?(
    join: OwnJoin,
    db: Db,
    query: Omit<Query<OwnJoin>, 'limit' | 'offset' | 'perParent'> & {
      readonly fitsRequest: boolean;
    },
  ): string | undefined;
  /** The ORM's own limit on a list, such as a default scope's. It holds where the user gives none. */
  defaultLimit?(model: Model, join: OwnJoin | undefined): number | undefined;
  /** Whether an index has null before every value, as in all databases but PostgreSQL. */
  readonly indexesNullFirst?: boolean;
  /** Whether null sorts as the least value where a term has no `nulls`. */
  readonly sortsNullFirst?: boolean;
  /** Whether `find` reads these `ranges` in one statement. If not, the core reads them one by one. */
  readsRanges?(query: Omit<Query<OwnJoin>, 'limit' | 'offset' | 'perParent'>): boolean;
  /** Whether `find` can read `inlined` in the statement that reads `parent`, beside its `inlined`. */
  canInline?(db: Db, parent: Query<OwnJoin>, inlined: Inlined<OwnJoin>): boolean;

  /** Must read through the target's own model, so that the ORM's filters and hooks on it apply. */
  find(db: Db, query: Query<OwnJoin>, running: Running): Promise<readonly Found[]>;
  /** Counts and aggregates the rows that `find` would return, for each parent that has any. */
  count(db: Db, query: TotalsQuery<OwnJoin>, running: Running): Promise<readonly Counted[]>;
  /** Whether `find` may drop or repeat rows that `count` counts once, so that a list's length is no count. */
  countsMoreThanItFinds?(db: Db, model: Model, join: OwnJoin | undefined): boolean;
  /** The keys of the parents that have a row. Without it, the core counts. */
  exists?(db: Db, query: CountQuery<OwnJoin>, running: Running): Promise<readonly Key[]>;
  /** Whether the ORM rejected a query before it reached the database, as for an unknown column. */
  isInvalidQuery?(error: unknown): boolean;

  /** For an ORM whose `where` functions take more than the input. The result may be a promise. */
  callWhere?(where: (...inputs: unknown[]) => unknown, input: object, model: Model): unknown;
  /** Whether a value is a condition of the ORM. By default any object is. */
  isCondition?(where: object): boolean;
  /** Whether a condition may be a function, as a query builder's callback is. */
  readonly takesCallbacks?: boolean;
  /** The filter as one condition of the ORM, for `visible`. No filter stands for every row. */
  toCondition(filter: Filter | undefined, model: Model): unknown;
  /** How a user writes a condition that every row meets, for error messages. The default is `{}`. */
  readonly everyRowCondition?: string;
  /** The path of an `undefined` in a condition, if any. The default reads objects and arrays. */
  findUndefined?(where: unknown, model: Model): string | undefined;
  /** Throws if a condition holds something from the client's arguments that must not be there. */
  checkWhere?(where: object, args: unknown, owner: string): void;
  /**
   * For an ORM whose plain rows lack properties that can be worked out without a statement. It is
   * called once for each field, and returns a function that adds those of `names` to a parent.
   */
  completeRow?(model: Model, names: readonly string[]): ((row: Row) => Row) | undefined;
  readonly rows?: Partial<RowAccess>;
}
