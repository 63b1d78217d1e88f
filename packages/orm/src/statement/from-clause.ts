import type { Relation } from '../adapter.js';
import type { Args, RowsOptions, TypeModel } from '../mapping/model.js';
import { allOf, join, sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import { hookCondition, tableCondition, typeCondition } from './hooks.js';
import type { AliasedTable, Condition } from './hooks.js';
import type { AliasedType, Planner } from './planner.js';

/** Which rows a relation or a root call reaches, before any filter. */
export interface Reach {
  /** As in `User.posts`. */
  readonly owner: string;
  readonly type: TypeModel;
  /** For a many-to-many page: the type of its edges, if that is mapped to the junction table. */
  readonly edgeType?: TypeModel | undefined;
  readonly args: Args;
  readonly options: RowsOptions;
  /** Whether `undefined` in the `where` of `options` fails the call, unless it came from `args`. */
  readonly isStrict?: boolean | undefined;
  /** For a relation: the way to the rows from their parent. */
  readonly parent?: { readonly alias: string; readonly steps: readonly Step[] } | undefined;
}

export interface ReachedRows extends AliasedType {
  /** The junction row of each edge. */
  readonly edge?: AliasedType | undefined;
  /** `from … where …`, with every hook. More conditions may follow, after an `and`. */
  readonly from: Sql;
}

/** One join on the way from a parent to its rows. */
export interface Step extends Relation {
  /** Leaves out the rows of the joined table that the mapping hides. */
  readonly condition?: (alias: string) => Condition;
}

/**
 * The rows that a client may see of a reach. Lists, pages, filters and aggregates all start here.
 *
 * @param mayRepeat - Whether a row may come once for each junction row that leads to it. The
 *   junctions are then plain joins, which Postgres can reorder and hash.
 */
export function reachedRows(planner: Planner, reach: Reach, mayRepeat = false): ReachedRows {
  const { owner, type, edgeType, args, options, parent, isStrict } = reach;
  const { where } = options;
  const source = { type, alias: planner.nextAlias() };
  const conditions = [
    typeCondition(planner, source, args),
    where && hookCondition(planner, tableOf(source), { where, owner, args, isStrict }),
  ];
  if (!parent) return { from: fromClause(planner, [tableOf(source)], conditions), ...source };

  const { steps } = parent;
  // An edge is a row of the last junction, so that one is always joined.
  const joinedJunctions = mayRepeat ? steps.length - 1 : edgeType ? 1 : 0;
  const firstJoined = steps.length - 1 - joinedJunctions;
  const junctions = steps
    .slice(firstJoined, -1)
    .map((step) => ({ table: step.target, alias: planner.nextAlias() }));
  const tables = [...junctions, tableOf(source)];
  const joins = tables.map(({ alias }, index) => {
    const previous = tables[index - 1];
    const end = firstJoined + index + 1;
    return previous
      ? joinCondition(planner, previous.alias, steps.slice(end - 1, end), alias)
      : joinCondition(planner, parent.alias, steps.slice(0, end), alias);
  });
  const lastJunction = junctions.at(-1);
  const edge = edgeType && lastJunction && { type: edgeType, alias: lastJunction.alias };
  const ofEdge = edge && typeCondition(planner, edge, args);
  return { edge, from: fromClause(planner, tables, [...joins, ofEdge, ...conditions]), ...source };
}

/** The only place that names a table in a statement, so that none can go without its hook. */
export function fromClause(
  planner: Planner,
  uses: readonly AliasedTable[],
  conditions: readonly Condition[],
): Sql {
  const opened = uses.map(({ table, alias }) => table.open(alias));
  const names = opened.map(({ from }) => from);
  const scopes = opened.map(({ scope }) => scope);
  const hooks = uses.map((use) => tableCondition(planner, use));
  return sql`from ${join(names)} where ${allOf([...scopes, ...hooks, ...conditions])}`;
}

/** Whether the table keeps the key unique. One from the mapping may be so only among visible rows. */
export function hasPrimaryKey({ key, table }: TypeModel): boolean {
  return key.length > 0 && key === table.primaryKey;
}

export function tableOf({ type, alias }: AliasedType): AliasedTable {
  return { table: type.table, alias };
}

/** `exists` and not a join, so that a row comes once however many junction rows lead to it. */
function joinCondition(
  planner: Planner,
  parentAlias: string,
  steps: readonly Step[],
  alias: string,
): Condition {
  const [step, ...rest] = steps;
  if (!step) return undefined;
  if (!rest.length) return stepCondition(step, parentAlias, alias);
  const junction = { table: step.target, alias: planner.nextAlias() };
  return sql`exists (select ${fromClause(
    planner,
    [junction],
    [
      stepCondition(step, parentAlias, junction.alias),
      joinCondition(planner, junction.alias, rest, alias),
    ],
  )})`;
}

function stepCondition(step: Step, parentAlias: string, alias: string): Sql {
  const joined = step.joinCondition(parentAlias, alias);
  const condition = step.condition?.(alias);
  return condition ? allOf([joined, condition]) : joined;
}
