import { aggregatedType } from '../mapping/common-type.js';
import type { Aggregate, Args, Origin, RelationModel } from '../mapping/model.js';
import { AGGREGATES, rowCount } from '../sql/aggregates.js';
import type { Value } from '../sql/value.js';
import { fieldDefinition } from './entity-type.js';
import { followField } from './follow-relation.js';
import type { Followed } from './follow-relation.js';
import { reachedRows } from './from-clause.js';
import type { Reach, ReachedRows } from './from-clause.js';
import { refusedArgs } from './options.js';
import { aggregateSteps } from './path-steps.js';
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
  if ('aggregate' in origin) {
    const rows = reachedRows(planner, aggregatedRows(planner, source, origin.aggregate, owner));
    return aggregateOf(planner, rows, origin.aggregate, owner);
  }
  const build = (handle: unknown): unknown =>
    origin.sql(handle, { args, context: planner.context });
  return type.table.expression(alias, build, owner);
}

/** A field's value for a filter or an ordering, neither of which has arguments to give it. */
export function comparedValue(planner: Planner, source: AliasedType, field: NamedOrigin): Value {
  return valueOf(planner, source, field, refusedArgs(`${source.type.name}.${field[0]}`));
}

/** The rows that an aggregate sees, before any filter of its own. */
export function aggregatedRows(
  planner: Planner,
  parent: AliasedType,
  aggregate: Aggregate,
  owner: string,
): Reach {
  const { path, unlisted } = aggregate;
  const { type } = parent;
  const { schema } = planner;
  const args = refusedArgs(`${type.name}.${path}`, 'aggregated');
  const isField = schema ? !!fieldDefinition(schema, type, path) : type.isNamed(path);
  const relation = unlisted ?? (isField ? undefined : type.field(path)?.relation);
  const reach = relation
    ? followPath(planner, parent, [aggregate, relation], { owner, args })
    : followField(planner, parent, path);
  if (reach && !reach.isSingle) return { ...reach, args };
  throw new Error(
    `${owner} aggregates ${type.name}.${path}, which must return a list or a page of a mapped type.`,
  );
}

export function aggregateOf(
  planner: Planner,
  rows: ReachedRows,
  aggregate: Aggregate,
  owner: string,
): Value {
  if (aggregate.name === 'count') return rowCount(rows.from);
  const { name, field } = aggregate;
  const origin = rows.type.filterable.get(field);
  const args = refusedArgs(`${rows.type.name}.${field}`, 'aggregated');
  const value =
    origin && AGGREGATES[name](valueOf(planner, rows, [field, origin], args), rows.from);
  if (value) return value;
  throw new Error(
    `${owner} cannot take the ${name} of ${rows.type.name}.${field}. That field must be in the mapping, have no transform, and have a column type that supports this aggregate.`,
  );
}

/** Follows relations for which the schema has no one field that could say what they return. */
function followPath(
  planner: Planner,
  { type: parent, alias }: AliasedType,
  [{ name, path }, relation]: readonly [Aggregate, RelationModel],
  { owner, args }: Pick<Reach, 'owner' | 'args'>,
): Followed | undefined {
  const { steps, fieldType } = aggregateSteps(planner, parent, relation, owner);
  const type = fieldType ?? aggregatedType(planner.model.types, relation.target, name);
  if (!type) return undefined;
  planner.countRelation();
  const { options } = relation;
  return {
    type,
    isSingle: false,
    owner: `${parent.name}.${path}`,
    args,
    options,
    parent: { alias, steps },
  };
}
