import { sizeGuard } from '@graphql-selected/runtime';
import type { SizeLimits } from '@graphql-selected/runtime';
import type { Table } from '../adapter.js';
import { badInput, tooLarge } from '../errors.js';
import type { Args, Model, Origin, TypeModel } from '../mapping/model.js';
import type { Sql } from '../sql/fragment.js';
import type { Plan } from '../sql/json.js';
import type { Value } from '../sql/value.js';

/** The time that Postgres takes to plan a statement grows with the square of its subqueries. */
const MAX_RELATIONS = 1000;

export interface Limits extends SizeLimits {
  /** The most relations in one statement, with each alias counted. The default is 1,000. */
  readonly maxRelations?: number | undefined;
}

/** The state of one call while its statement is being written. */
export interface Planner {
  readonly model: Model;
  readonly context: unknown;
  /** Call once per field, with its depth. */
  readonly count: (depth: number) => void;
  /** Call once per entry that adds a subquery. */
  readonly countRelation: () => void;
  /** A new name for one use of a table. */
  readonly nextAlias: () => string;
  /** The client's inputs whose type only the database can check, as errors name them. */
  readonly unchecked: Set<string>;
}

/** One use of a mapped type's table. */
export interface Source {
  readonly type: TypeModel;
  readonly alias: string;
}

/** Plans what is selected of each row. `extra` is selected too, at the start of the row's tuple. */
export type RowPlanner = (source: Source, extra?: Sql) => RowPlan;

export interface RowPlan extends Plan<object> {
  readonly readExtra: (json: unknown) => unknown;
}

export function createPlanner(model: Model, context: unknown, limits: Limits): Planner {
  const { maxRelations = MAX_RELATIONS } = limits;
  let relations = 0;
  let aliases = 0;
  return {
    model,
    context,
    count: sizeGuard(limits),
    countRelation() {
      if (++relations > maxRelations) throw tooLarge(`has more than ${maxRelations} relations`);
    },
    nextAlias: () => `_${++aliases}`,
    unchecked: new Set(),
  };
}

export function tableHook(planner: Planner, table: Table, alias: string): Sql | undefined {
  const hook = planner.model.tableHooks.get(table);
  const input = { context: planner.context };
  return hook && table.condition(alias, (handle) => hook(handle, input), `tables.${table.key}`);
}

export function valueOf(
  { context }: Planner,
  { type, alias }: Source,
  [name, origin]: readonly [string, Origin],
  args: Args,
): Value {
  if ('column' in origin) return origin.column(alias);
  const build = (handle: unknown): unknown => origin.sql(handle, { args, context });
  return type.table.expression(alias, build, `${type.name}.${name}`);
}

/** A field's value for a filter or an ordering, neither of which has arguments to give it. */
export function comparedValue(
  planner: Planner,
  source: Source,
  field: readonly [string, Origin],
): Value {
  const refuse = (): never => {
    throw badInput(
      `${source.type.name}.${field[0]} depends on its arguments, so it cannot be filtered on or sorted by.`,
    );
  };
  const traps = { get: refuse, has: refuse, ownKeys: refuse, getOwnPropertyDescriptor: refuse };
  return valueOf(planner, source, field, new Proxy({}, traps));
}
