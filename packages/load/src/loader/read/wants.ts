// The words of the loader's passes. A *need* is one alias of a relation, a total or a page. Planning
// turns it into *wants*, each of which one statement could answer. Merging unites equal wants into
// *reads*. A *level* is all of these for one set of parent rows.
import type { UntypedArgs, UntypedSelection } from '@graphql-selected/runtime';
import type { Model } from '../../model/model.js';
import type { Aggregate, Filter, Join, Key, Row, SortTerm, Totals } from '../base/adapter.js';
import type { Lists } from '../fetch/lists.js';
import type { Seek } from '../fetch/seek.js';
import type { ListOptions } from '../plan/mapping.js';
import type { Reads, RelatedField, RowType, Shape } from '../plan/plan.js';
import type { FieldCall } from '../request/preloads.js';
import type { Scope } from '../request/scope.js';

export interface Need {
  readonly related: RelatedField;
  readonly args: UntypedArgs;
  /** What is selected beneath the field. There is none if the rows are only for a resolver. */
  readonly selection: UntypedSelection | undefined;
  /** Whether a resolver of the user's gets the value, and may read any part of it. */
  readonly isReworked: boolean;
}

/** All that one alias of a field needs of other rows. */
export interface FieldNeeds {
  readonly call: FieldCall;
  readonly value: Need | undefined;
  /** What its resolver reads. */
  readonly relations: readonly Need[];
}

/** Which rows belong to a parent. */
export interface Source {
  readonly type: RowType;
  readonly model: Model;
  /** Names the join. Among the joins from one model, equal paths lead to the same rows. */
  readonly path: string;
  /** None in a root call. */
  readonly join: Join | undefined;
  readonly filter: Filter | undefined;
  readonly through: Filter | undefined;
  readonly withDeleted: boolean;
}

/** A need or a root call, once its conditions are known. */
export interface ValueRequest {
  readonly scope: Scope;
  readonly owner: string;
  readonly source: Source;
  readonly shape: Shape;
  readonly isToMany: boolean;
  /** None in a root call. */
  readonly related?: RelatedField | undefined;
  readonly options: ListOptions;
  readonly args: UntypedArgs;
  /** One for each place that shows the value. */
  readonly selections: readonly UntypedSelection[];
  readonly isReworked: boolean;
  /** What a resolver reads of the rows, whatever is selected. */
  readonly rowReads: Reads;
  readonly readsAhead: boolean;
  /** The `__typename` to put on each row. */
  readonly typeName?: string | undefined;
}

/** Which rows of each list to read. */
export interface Slice {
  readonly orderBy: readonly SortTerm[];
  readonly isDefaultOrder: boolean;
  readonly isPage?: boolean | undefined;
  readonly seek?: Seek | undefined;
  /** A condition that ends the list early, as a page's second cursor does. */
  readonly until?: Filter | undefined;
  readonly limit: number;
  readonly offset: number;
  /** How many of them are shown. A page reads one more, to tell whether another page follows. */
  readonly shown: number;
  readonly needsPositions: boolean;
}

export interface RowsWant extends Slice {
  readonly kind: 'rows';
  readonly owner: string;
  readonly source: Source;
  readonly isToMany: boolean;
  readonly columns: readonly string[];
  /** What each row adds to the response. There is none for a single row that only a resolver reads. */
  readonly weight:
    { readonly rows: number; readonly fields: number; readonly waits: number } | undefined;
  /** Whether the user's code gets the rows. */
  readonly isShown: boolean;
  readonly typeName?: string | undefined;
  /** The selected fields to read ahead. */
  readonly fields: readonly FieldNeeds[];
  /** What to put on each row, for a resolver. */
  readonly relations: readonly Need[];
  /** The rest of a path that passes through these rows. */
  readonly onward?: Need | undefined;
}

export interface TotalsWant {
  readonly kind: 'totals' | 'exists';
  readonly owner: string;
  readonly source: Source;
  readonly aggregate?: Aggregate | undefined;
}

export type Want = RowsWant | TotalsWant;

/** The parents of a want, by the ids of their lists. */
export interface KeyedParents {
  readonly keys: ReadonlyMap<string, Key>;
  /** How many places of the response show each list. */
  readonly places: ReadonlyMap<string, number>;
}

/** A need's value for a parent. It throws if the value could not be read. */
export type Answer = (parent: Row | undefined) => unknown;

export interface RowsResult {
  readonly lists: Lists;
  /** What the user's code gets of a row. */
  readonly show: (row: Row) => Row;
  readonly answers: ReadonlyMap<Need, Answer>;
}

/** Gives a plan what was read for its wants. */
export interface Results {
  readonly parents: KeyedParents;
  rows(want: RowsWant): Promise<RowsResult>;
  /** The only one of `values` is the want's own aggregate. A parent with no rows has no totals. */
  totals(want: TotalsWant): Promise<(id: string) => Totals | undefined>;
  /** Reads a want that was not in the plan, because its parents depend on other results. */
  moreRows(want: RowsWant, parents: KeyedParents): Promise<RowsResult>;
}

/** The value for a list's id. A parent with a null key has no id. */
export type ValueOf = (id: string | undefined) => unknown;

export interface Plan {
  readonly wants: readonly Want[];
  answer(results: Results): Promise<ValueOf>;
}

export function needsBeneath({ fields, relations, onward }: RowsWant): Need[] {
  return [...fields.flatMap(needsOfField), ...relations, ...(onward ? [onward] : [])];
}

export function needsOfField({ value, relations }: FieldNeeds): Need[] {
  return value ? [value, ...relations] : [...relations];
}
