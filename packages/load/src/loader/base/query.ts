// What one statement reads, and what it returns, in terms that no ORM owns.
import type { Model, Relation } from '../../model/model.js';

/** A plain row or an entity. */
export type Row = Record<string, unknown>;

/** The values of some columns, in their order, as the ORM takes them in a condition. */
export type Key = readonly unknown[];

/** A column of the query's model, or a value that `via` leads to. */
export interface Operand {
  /** A column inside an embedded object is a dotted path. With `via`, it is of the last model. */
  readonly column: string;
  /** In a filter, only for a term that `describeSortTerm` gave a keyset. */
  readonly via?: Via | undefined;
}

/** A condition of the loader's own. */
export type Filter =
  | { readonly op: 'and' | 'or'; readonly filters: readonly Filter[] }
  /** `isPosition` says that the value is a cursor's, as in `Found.position`. Only `=` can lack it. */
  | (Operand & { readonly op: Comparison; readonly value: unknown; readonly isPosition?: boolean })
  | (Operand & { readonly op: 'null' | 'notNull' })
  | { readonly op: 'in'; readonly columns: readonly string[]; readonly keys: readonly Key[] }
  /** One of the user's, in the ORM's own form. */
  | { readonly op: 'where'; readonly where: unknown };

export type Comparison = '=' | '<' | '<=' | '>' | '>=';

/**
 * How a parent's rows are found. An adapter may extend it with what its statements need, in optional
 * properties: a read by key has a join with only `from` and `to`, which are the same columns.
 */
export interface Join {
  /** The parent's columns, whose values are the parent's key in `Parents` and `Found`. */
  readonly from: readonly string[];
  /** The target's columns that equal them. There are none if the rows are reached another way. */
  readonly to?: readonly string[] | undefined;
  /** The model of a many-to-many relation's join table, if it has one. */
  readonly throughModel?: string | undefined;
  /** In a read of edges by their pairs, the join that goes through that join table. */
  readonly edgesOf?: Join | undefined;
}

/** One join on the way to a sort value, as `attach` knows it. */
export interface PlannedStep<OwnJoin extends Join = Join> {
  /** As `describeJoin` got them. */
  readonly relations: readonly Relation[];
  readonly join: OwnJoin;
  /** The model that it leads to. */
  readonly model: Model;
  /** Whether a request may hide some of its rows, or of its join table's, or show deleted ones. */
  readonly isFiltered: boolean;
}

export interface Step<OwnJoin extends Join = Join> extends PlannedStep<OwnJoin> {
  readonly filter: Filter | undefined;
  readonly through: Filter | undefined;
  readonly withDeleted: boolean;
}

export type AggregateName = 'sum' | 'avg' | 'min' | 'max';

/** How a row leads to a sort value that is not in its own columns. */
export type Via<OwnStep = Step> =
  /** Each step is to-one. A row that is missing, or that its filter hides, gives null. */
  | { readonly kind: 'related'; readonly steps: readonly OwnStep[] }
  /** The last step is to-many. No rows give 0 for `count`, which has no column, and else null. */
  | { readonly kind: 'count' | AggregateName; readonly steps: readonly OwnStep[] }
  /** A column of the parents' join table. Of several visible rows for one pair, the least value. */
  | { readonly kind: 'edge'; readonly model: Model };

export interface PlannedSortTerm<OwnJoin extends Join = Join, OwnStep = PlannedStep<OwnJoin>> {
  /** As in `Operand`. It is empty for a count. */
  readonly column: string;
  readonly via?: Via<OwnStep> | undefined;
  readonly isDescending: boolean;
  /** If not, the term needs no clause for null, and must have none, so that an index can serve. */
  readonly isNullable: boolean;
  /**
   * Where null comes in the result. It is set only to depart from the default, in which null is the
   * greatest value, or the least if the adapter has `sortsNullFirst`.
   */
  readonly nulls?: 'first' | 'last' | undefined;
}

export type SortTerm<OwnJoin extends Join = Join> = PlannedSortTerm<OwnJoin, Step<OwnJoin>>;

/** A stretch of an order that an index on that order can seek to, and then read without a gap. */
export interface Range<OwnJoin extends Join = Join> {
  readonly filter: Filter;
  /** The query's order, less the nulls that `filter` has settled. It may lack a term that is null. */
  readonly orderBy: readonly SortTerm<OwnJoin>[];
}

/** The parents whose rows one statement reads. */
export interface Parents<OwnJoin extends Join = Join> {
  readonly join: OwnJoin;
  /** Distinct, never null, and at most `maxKeys`. Empty in an inlined query. */
  readonly keys: readonly Key[];
  /** What the rows of the join table must meet, on a path through one. */
  readonly through: Filter | undefined;
}

export interface CountQuery<OwnJoin extends Join = Join> {
  readonly model: Model;
  readonly filter: Filter | undefined;
  /** None in a root call. In a read by key, each key stands for a parent. */
  readonly parents: Parents<OwnJoin> | undefined;
  /** Lifts the soft-delete filter of `model`, and not that of a join table or of a sort term. */
  readonly withDeleted?: boolean | undefined;
}

export interface Aggregate {
  readonly name: AggregateName;
  readonly column: string;
}

export interface TotalsQuery<OwnJoin extends Join = Join> extends CountQuery<OwnJoin> {
  /** What to work out besides the count. A row counts once, however often a join table pairs it. */
  readonly aggregates?: readonly Aggregate[] | undefined;
}

export interface Query<OwnJoin extends Join = Join> extends CountQuery<OwnJoin> {
  /** Never empty. Some may be those of a model that inherits from `model`. */
  readonly columns: readonly string[];
  readonly orderBy: readonly SortTerm<OwnJoin>[];
  /** Whether that order is only the key, because the user gave none. */
  readonly isDefaultOrder: boolean;
  /** If so, a hook must not lower the limit: the page would seem to be the last. */
  readonly isPage?: boolean | undefined;
  /** For the whole statement. Never 0. */
  readonly limit: number | undefined;
  readonly offset: number;
  /** For each parent. Never given where `whyNoLimitPerParent` has a reason, nor with `offset`. */
  readonly perParent: { readonly limit: number | undefined; readonly offset: number } | undefined;
  /** Whether cursors will be made from the rows. */
  readonly needsPositions: boolean;
  /**
   * Two or more, in the order of their rows. The result is the rows that are in any of them.
   * Given only where `readsRanges` allows, and then with a limit and with no offset.
   */
  readonly ranges?: readonly Range<OwnJoin>[] | undefined;
  /** What to read for each row in the same statement. Only what `canInline` has allowed. */
  readonly inlined?: readonly Inlined<OwnJoin>[] | undefined;
}

/** A read whose parent is each row of another query. Its `limit` and `offset` are for that row. */
export type Inlined<OwnJoin extends Join = Join> =
  | { readonly kind: 'rows'; readonly query: Query<OwnJoin> }
  | { readonly kind: 'totals'; readonly query: TotalsQuery<OwnJoin> }
  | { readonly kind: 'exists'; readonly query: CountQuery<OwnJoin> };

/** A row that belongs to several parents is found once for each. */
export interface Found {
  readonly row: Row;
  /** Needed if the join has no `to`, or if the adapter `matchesKeys`. */
  readonly parentKey?: Key | undefined;
  /** The value of each sort term. Needed if a term has `via`, or if the row lacks some digits. */
  readonly position?: Key | undefined;
  /** The result of each of `Query.inlined`, by its kind. */
  readonly inlined?: readonly (readonly Found[] | Totals | boolean)[] | undefined;
}

export interface Totals {
  readonly count: number;
  /**
   * The value of each aggregate, or null if every row has null. The sum or average of plain
   * integers or floats is a number. Any other value has the form that rows have for the column.
   * The average of big integers is a number too.
   */
  readonly values?: readonly unknown[] | undefined;
}

export interface Counted extends Totals {
  /** Empty if the query has no parents. */
  readonly parentKey: Key;
}
