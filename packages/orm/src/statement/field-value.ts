import { bareType, typeOfTable } from '../mapping/common-type.js';
import type { Aggregate, Args, Origin } from '../mapping/model.js';
import { AGGREGATES, rowCount } from '../sql/aggregates.js';
import type { Value } from '../sql/value.js';
import { follow, followField } from './follow-relation.js';
import type { Followed } from './follow-relation.js';
import { reachedRows } from './from-clause.js';
import { refusedArgs } from './options.js';
import type { Planner, AliasedType } from './planner.js';

/** A field's name, with where its value comes from. */
export type NamedOrigin = readonly [name: string, origin: Origin];

export function valueOf(
  planner: Planner,
  source: AliasedType,
  [name, origin]: NamedOrigin,
  args: Args,
): Value {
  const { type, alias } = source;
  if ('column' in origin) return origin.column(alias);
  const owner = `${type.name}.${name}`;
  if ('aggregate' in origin) return aggregateValue(planner, source, origin.aggregate, owner);
  const build = (handle: unknown): unknown =>
    origin.sql(handle, { args, context: planner.context });
  return type.table.expression(alias, build, owner);
}

/** A field's value for a filter or an ordering, neither of which has arguments to give it. */
export function comparedValue(planner: Planner, source: AliasedType, field: NamedOrigin): Value {
  return valueOf(planner, source, field, refusedArgs(`${source.type.name}.${field[0]}`));
}

function aggregateValue(
  planner: Planner,
  source: AliasedType,
  aggregate: Aggregate,
  owner: string,
): Value {
  const reach = aggregatedRows(planner, source, aggregate, owner);
  const rows = reachedRows(planner, { ...reach, args: refusedArgs(reach.owner, 'aggregated') });
  if (aggregate.name === 'count') return rowCount(rows.from);

  const { name, field } = aggregate;
  const origin = rows.type.filterable.get(field);
  const args = refusedArgs(`${rows.type.name}.${field}`, 'aggregated');
  const value =
    origin && AGGREGATES[name](valueOf(planner, rows, [field, origin], args), rows.from);
  if (value) return value;
  throw new Error(
    `${owner} cannot take the ${name} of ${rows.type.name}.${field}, which must be a listed field of a type that has one, without a transform.`,
  );
}

function aggregatedRows(
  planner: Planner,
  source: AliasedType,
  { path, unlisted }: Aggregate,
  owner: string,
): Followed {
  if (unlisted) {
    const type = typeOfTable(planner.model.types, unlisted.target) ?? bareType(unlisted.target);
    return follow(planner, source, path, unlisted, { type, isSingle: false });
  }
  const followed = followField(planner, source, path);
  if (followed && !followed.isSingle) return followed;
  throw new Error(
    `${owner} aggregates ${source.type.name}.${path}, which must return a list or a page of a mapped type.`,
  );
}
