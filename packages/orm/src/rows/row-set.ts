import type { GraphQLSchema } from 'graphql';
import type { UntypedSelection } from '@graphql-selected/runtime';
import type { Table } from '../adapter.js';
import { filterCondition } from '../filters/filter.js';
import { matchConditions } from '../filters/match.js';
import type { Budget } from '../request/budget.js';
import { allOf, sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import type { Plan } from '../sql/json.js';
import { reachedRows } from '../statement/from-clause.js';
import type { Reach, ReachedRows } from '../statement/from-clause.js';
import { filterOption } from '../statement/options.js';
import type { Planner, AliasedType } from '../statement/planner.js';

/** A planner inside a request, which a filter outside a resolver has no need of. */
export interface SelectionPlanner extends Planner {
  readonly schema: GraphQLSchema;
  readonly budget: Budget;
  /** Collects the table of the call's own rows. */
  readonly rootTables: Set<Table>;
}

/** How deep a selection is, and how often it can be loaded and shown. */
export interface Nesting {
  /** The depth of its fields. */
  readonly depth: number;
  /** The most times that it can be loaded, by the page sizes and limits above it. */
  readonly rows: number;
  /** How many aliases above it share what is loaded, and so repeat it in the response. */
  readonly copies: number;
}

/** Which rows one entry, or one root call, asks for, and what it selects. */
export interface RowsRequest extends Reach {
  readonly match?: object | undefined;
  readonly selection: UntypedSelection;
  /** What a root call loads of each row, whether selected or not. */
  readonly columns?: readonly string[] | undefined;
  readonly nesting: Nesting;
}

/** What is selected of each row. */
export interface RowRequest {
  readonly selection: UntypedSelection | undefined;
  readonly nesting: Nesting;
  readonly columns?: readonly string[] | undefined;
  /** More to select, at the start of the row's tuple. */
  readonly extras?: readonly Sql[];
  /** Fields that the caller answers itself. */
  readonly answered?: readonly string[];
}

export type RowPlanner = (source: AliasedType, row: RowRequest) => RowPlan;

export interface RowPlan extends Plan<Record<string, unknown>> {
  readonly readExtra: (json: unknown, index: number) => unknown;
}

/** The rows of a request: those that it reaches, less what its filter and its match leave out. */
export function rowSet(planner: Planner, request: RowsRequest): ReachedRows {
  const { match } = request;
  const rows = applyFilter(planner, reachedRows(planner, request), request);
  return narrowed(rows, match ? matchConditions(planner, rows, match, request) : []);
}

/** Narrows the rows by the client's `filter` argument, if the options turn filters on. */
export function applyFilter(
  planner: Planner,
  rows: ReachedRows,
  request: Pick<Reach, 'type' | 'options' | 'args'>,
): ReachedRows {
  const option = filterOption(planner, request);
  const filter = option && filterCondition(planner, rows, request.args['filter'], option);
  return filter ? narrowed(rows, [filter]) : rows;
}

function narrowed(rows: ReachedRows, conditions: readonly Sql[]): ReachedRows {
  return conditions.length ? { ...rows, from: sql`${rows.from} and ${allOf(conditions)}` } : rows;
}

/** Counts up to `most` rows for each parent, and returns the nesting of their fields. */
export function countRows({ totals }: Planner, nesting: Nesting, most: number): Nesting {
  const rows = Math.min(nesting.rows * most, Number.MAX_SAFE_INTEGER);
  totals.rows += rows;
  return { ...nesting, rows };
}
