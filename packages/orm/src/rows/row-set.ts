import type { Relation, Table } from '../adapter.js';
import { unawaited } from '../errors.js';
import type { Args, RowsOptions, TypeModel } from '../mapping/model.js';
import { allOf, sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import type { SortKey } from '../sql/keyset.js';
import { filterConditions, matchConditions } from '../filters/filter.js';
import { sortKeys } from './ordering.js';
import { tableHook } from '../statement/planner.js';
import type { Planner, Source } from '../statement/planner.js';

/** Which rows one entry, or one root call, asks for. */
export interface RowsRequest {
  /** As in `User.posts`. */
  readonly owner: string;
  readonly type: TypeModel;
  readonly args: Args;
  readonly options: RowsOptions;
  /** For a relation: the way to the rows from their parent. */
  readonly parent?: { readonly alias: string; readonly steps: readonly Relation[] };
  readonly match?: object | undefined;
}

export interface RowSet extends Source {
  /** `from … where …`, with every hook and filter. More conditions may follow, after an `and`. */
  readonly from: Sql;
  readonly keys: readonly SortKey[];
  /** The value of an option that may be a function of the arguments and the context. */
  readonly option: (name: 'limit' | 'offset') => unknown;
}

export function rowSet(planner: Planner, request: RowsRequest): RowSet {
  const { owner, type, args, options, parent, match } = request;
  const source = { type, alias: planner.nextAlias() };
  const input = { args, context: planner.context };
  const { where, filter = planner.model.defaults.filter } = options;
  const option = (name: 'orderBy' | 'limit' | 'offset'): unknown => {
    const value = options[name];
    if (typeof value !== 'function') return value;
    return unawaited((value as (input: unknown) => unknown)(input));
  };
  const from = fromClause(planner, type.table, source.alias, [
    parent && linkCondition(planner, parent.alias, parent.steps, source.alias),
    where && type.table.condition(source.alias, (handle) => where(handle, input), owner),
    ...(match ? matchConditions(planner, source, match) : []),
    ...(filter ? filterConditions(planner, source, args['filter']) : []),
  ]);
  return { ...source, from, keys: sortKeys(planner, source, option('orderBy')), option };
}

/** The only place that names a table in a statement, so that none can go without its hook. */
function fromClause(
  planner: Planner,
  table: Table,
  alias: string,
  conditions: readonly (Sql | undefined)[],
): Sql {
  const { from, scope } = table.open(alias);
  return sql`from ${from} where ${allOf([scope, tableHook(planner, table, alias), ...conditions])}`;
}

/** `exists` and not a join, so that a row comes once however many junction rows lead to it. */
function linkCondition(
  planner: Planner,
  parentAlias: string,
  steps: readonly Relation[],
  alias: string,
): Sql | undefined {
  const [step, ...rest] = steps;
  if (!step || !rest.length) return step?.link(parentAlias, alias);
  const junction = planner.nextAlias();
  const links = [step.link(parentAlias, junction), linkCondition(planner, junction, rest, alias)];
  return sql`exists (select ${fromClause(planner, step.target, junction, links)})`;
}
