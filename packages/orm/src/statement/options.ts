import { badInput } from '../errors.js';
import { compute, isCount } from '../mapping/check-options.js';
import type { Args, RowsOptions } from '../mapping/model.js';
import { EMPTY, inlineNumber, sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import type { Reach } from './from-clause.js';
import type { Planner } from './planner.js';

/**
 * Whether the client's filter applies, and how; `undefined` if no option says. If an interface's or
 * a union's possible types differ, the strictest decides.
 */
export function filterOption(
  planner: Pick<Planner, 'model'>,
  { options, type }: Pick<Reach, 'options' | 'type'>,
): RowsOptions['filter'] {
  const all = (type.possibleTypes ?? [type]).map((one) =>
    setting(planner, { options, type: one }, 'filter'),
  );
  if (all.includes(false)) return false;
  if (all.includes(undefined)) return undefined;
  return { relations: all.every((one) => typeof one === 'object' && one.relations) };
}

/** An option of the relation or the call, or else of its type, or else of the graph. */
export function setting<Name extends 'filter' | 'pageSize' | 'maxPageSize'>(
  { model }: Pick<Planner, 'model'>,
  { options, type }: Pick<Reach, 'options' | 'type'>,
  name: Name,
): RowsOptions[Name] {
  return options[name] ?? type.defaults[name] ?? model.defaults[name];
}

/**
 * An option that may be a function. Null leaves it to the type as `undefined` does, since it may
 * be a client's argument, which must not lift the type's limit.
 */
export function computedOption(
  { context }: Planner,
  { options, type, args }: Reach,
  name: 'orderBy' | 'limit' | 'offset',
): unknown {
  const input = { args, context };
  return compute(options[name], input) ?? compute(type.defaults[name], input);
}

/** The checked limit or offset; `undefined` if there is none. */
export function countOption(
  planner: Planner,
  reach: Reach,
  name: 'limit' | 'offset',
): number | undefined {
  const count = computedOption(planner, reach, name);
  if (count == null || (count === Infinity && name === 'limit')) return undefined;
  if (isCount(count)) return count;
  throw badInput(`The ${name} of ${reach.owner} must be a whole number from 0 up.`);
}

/**
 * A limit is written out. Postgres takes a bound one to keep a tenth of the rows, and so would plan
 * a prepared statement again for every run. Offsets vary too much to each have a statement.
 */
export function countClause(name: 'limit' | 'offset', count: number | undefined): Sql {
  if (count === undefined) return EMPTY;
  return name === 'limit' ? sql` limit ${inlineNumber(count)}` : sql` offset ${count}`;
}

/** The arguments for a field that is used without being selected: reading any of them is refused. */
export function refusedArgs(owner: string, use = 'filtered on or sorted by'): Args {
  const refuse = (): never => {
    throw badInput(`${owner} depends on its arguments, so it cannot be ${use}.`);
  };
  const traps = { get: refuse, has: refuse, ownKeys: refuse, getOwnPropertyDescriptor: refuse };
  return new Proxy({}, traps);
}
