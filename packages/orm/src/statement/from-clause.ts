import type { Relation, Table } from '../adapter.js';
import type { Args, RowsOptions, TypeModel } from '../mapping/model.js';
import { allOf, anyOf, join, sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import type { Planner, AliasedType } from './planner.js';

/** Which rows a relation or a root call reaches, before any filter. */
export interface Reach {
  /** As in `User.posts`. */
  readonly owner: string;
  readonly type: TypeModel;
  /** For a many-to-many page: the type of its edges, if that is mapped to the junction table. */
  readonly edgeType?: TypeModel | undefined;
  readonly args: Args;
  readonly options: RowsOptions;
  /** For a relation: the way to the rows from their parent. */
  readonly parent?: { readonly alias: string; readonly steps: readonly Relation[] } | undefined;
}

export interface ReachedRows extends AliasedType {
  /** The junction row of each edge. */
  readonly edge?: AliasedType | undefined;
  /** `from … where …`, with every hook. More conditions may follow, after an `and`. */
  readonly from: Sql;
}

/** A table under an alias. */
export interface TableUse {
  readonly table: Table;
  readonly alias: string;
}

type Condition = Sql | undefined;

/** The rows that a client may see of a reach. Lists, pages, filters and aggregates all start here. */
export function reachedRows(planner: Planner, reach: Reach): ReachedRows {
  const { owner, type, edgeType, args, options, parent } = reach;
  const { where } = options;
  const source = { type, alias: planner.nextAlias() };
  const input = { args, context: planner.context };
  const conditions = [
    typeCondition(planner, source, args),
    where && type.table.condition(source.alias, (handle) => where(handle, input), owner),
  ];
  if (!parent || !edgeType) {
    const joined = parent && joinCondition(planner, parent.alias, parent.steps, source.alias);
    return { from: fromClause(planner, [useOf(source)], [joined, ...conditions]), ...source };
  }

  const edge = { type: edgeType, alias: planner.nextAlias() };
  const from = fromClause(planner, [edge, source].map(useOf), [
    joinCondition(planner, parent.alias, parent.steps.slice(0, -1), edge.alias),
    joinCondition(planner, edge.alias, parent.steps.slice(-1), source.alias),
    typeCondition(planner, edge, args),
    ...conditions,
  ]);
  return { edge, from, ...source };
}

/** The only place that names a table in a statement, so that none can go without its hook. */
export function fromClause(
  planner: Planner,
  uses: readonly TableUse[],
  conditions: readonly Condition[],
): Sql {
  const opened = uses.map(({ table, alias }) => table.open(alias));
  const names = opened.map(({ from }) => from);
  const scopes = opened.map(({ scope }) => scope);
  const hooks = uses.map((use) => tableHook(planner, use));
  return sql`from ${join(names)} where ${allOf([...scopes, ...hooks, ...conditions])}`;
}

/** Whether the table keeps the key unique. One from the mapping may be so only among visible rows. */
export function hasPrimaryKey({ key, table }: TypeModel): boolean {
  return key.length > 0 && key === table.primaryKey;
}

export function useOf({ type, alias }: AliasedType): TableUse {
  return { table: type.table, alias };
}

export function tableHook(planner: Planner, { table, alias }: TableUse): Condition {
  const hook = planner.model.tableHooks.get(table);
  const input = { context: planner.context };
  return hook && table.condition(alias, (handle) => hook(handle, input), `tables.${table.key}`);
}

/** True for the rows that are of the type, and that its `where` allows. */
export function typeCondition(
  planner: Planner,
  { type, alias }: AliasedType,
  args: Args,
): Condition {
  if (type.possibleTypes) {
    return anyOf(
      type.possibleTypes.map((one) => typeCondition(planner, { type: one, alias }, args)),
    );
  }
  const { where } = type.defaults;
  const input = { args, context: planner.context };
  const allowed = where && type.table.condition(alias, (table) => where(table, input), type.name);
  return type.when ? allOf([type.when(alias), allowed]) : allowed;
}

/** `exists` and not a join, so that a row comes once however many junction rows lead to it. */
function joinCondition(
  planner: Planner,
  parentAlias: string,
  steps: readonly Relation[],
  alias: string,
): Condition {
  const [step, ...rest] = steps;
  if (!step || !rest.length) return step?.joinCondition(parentAlias, alias);
  const junction = { table: step.target, alias: planner.nextAlias() };
  return sql`exists (select ${fromClause(
    planner,
    [junction],
    [
      step.joinCondition(parentAlias, junction.alias),
      joinCondition(planner, junction.alias, rest, alias),
    ],
  )})`;
}
