import type { Table } from '../adapter.js';
import type { Args, Hook } from '../mapping/model.js';
import { allOf, anyOf } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import type { AliasedType, Planner } from './planner.js';

/** A table under an alias. */
export interface AliasedTable {
  readonly table: Table;
  readonly alias: string;
}

/** `undefined` is true for every row. */
export type Condition = Sql | undefined;

interface HookCall {
  readonly where: Hook;
  /** Names the hook in errors. */
  readonly owner: string;
  readonly args: Args;
  /** Set where a lost condition would show a row that it must not: on a type, and in `graph.one`. */
  readonly isStrict?: boolean | undefined;
}

export function tableCondition(planner: Planner, { table, alias }: AliasedTable): Condition {
  const where = planner.model.tableHooks.get(table);
  if (!where) return undefined;
  const input = { context: planner.context };
  return table.condition(alias, (handle) => where(handle, input), `tables.${table.key}`);
}

/** True for the rows that are of the type, and that its `where` allows. */
export function typeCondition(
  planner: Planner,
  { type, alias }: AliasedType,
  args: Args,
): Condition {
  const { name: owner, table, possibleTypes, defaults, when } = type;
  if (possibleTypes) {
    return anyOf(possibleTypes.map((one) => typeCondition(planner, { type: one, alias }, args)));
  }
  const { where } = defaults;
  const allowed =
    where && hookCondition(planner, { table, alias }, { where, owner, args, isStrict: true });
  return when ? allOf([when(alias), allowed]) : allowed;
}

/**
 * Runs a hook that takes `{ args, context }`.
 *
 * Orchid drops a condition whose value is `undefined`. That is right for an argument that the
 * client left out, and a leak for the ID of a viewer who is signed out. What the hook read tells
 * the two apart. If it read both or neither, `isStrict` decides.
 */
export function hookCondition(
  { context }: Planner,
  { table, alias }: AliasedTable,
  { where, owner, args, isStrict = false }: HookCall,
): Condition {
  const read = { args: false, context: false };
  const input = {
    get args() {
      read.args = true;
      return args;
    },
    get context() {
      read.context = true;
      return context;
    },
  };
  const allowsUndefined = (): boolean => (read.args === read.context ? !isStrict : read.args);
  return table.condition(alias, (handle) => where(handle, input), owner, allowsUndefined);
}
