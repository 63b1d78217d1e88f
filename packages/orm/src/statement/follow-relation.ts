import { fieldOf } from './entity-type.js';
import type { TypeModel } from '../mapping/model.js';
import { fieldTarget } from './field-target.js';
import type { FieldTarget } from './field-target.js';
import type { Reach } from './from-clause.js';
import { refusedArgs } from './options.js';
import { relationSteps } from './path-steps.js';
import type { AliasedType, Planner } from './planner.js';

/** The rows of a relation that a filter, an ordering or an aggregate passes through. */
export interface Followed extends Reach, FieldTarget {}

/**
 * As `followField`, for a name that a client may have chosen. `fields: 'all'` does not open a
 * relation that the schema leaves out: a filter or a cursor would reveal the rows behind it.
 */
export function followExposed(
  planner: Planner,
  source: AliasedType,
  name: string,
): Followed | undefined {
  const { schema } = planner;
  const isExposed = (type: TypeModel): boolean =>
    !schema || type.isNamed(name) || !!fieldOf(schema.getType(type.name), name);
  const owners = source.type.possibleTypes ?? [source.type];
  return owners.every(isExposed) ? followField(planner, source, name) : undefined;
}

/**
 * Follows a listed relation to the rows that selecting it would show. Returns `undefined` for any
 * other name, and for a relation with a `transform`, which may hide rows in a way SQL cannot see.
 */
export function followField(
  planner: Planner,
  { type, alias }: AliasedType,
  name: string,
): Followed | undefined {
  const { relation, transform } = type.field(name) ?? {};
  const target = relation && !transform && fieldTarget(planner, type, name, relation);
  if (!target) return undefined;
  const owner = `${type.name}.${name}`;
  planner.countRelation();
  const parent = { alias, steps: relationSteps(planner, type, relation, owner) };
  return { ...target, owner, args: refusedArgs(owner), options: relation.options, parent };
}
