import { getNamedType } from 'graphql';
import { commonType, typeOfTable } from '../mapping/common-type.js';
import type { RelationModel, TypeModel } from '../mapping/model.js';
import { fieldOf, junctionType, mappedTypes, nodeType, shapeOf } from './entity-type.js';
import type { Reach } from './from-clause.js';
import { refusedArgs } from './options.js';
import type { Planner, AliasedType } from './planner.js';

/** The rows of a relation that a filter, an ordering or an aggregate passes through. */
export interface Followed extends Reach, FieldTarget {}

interface FieldTarget {
  readonly type: TypeModel;
  readonly edgeType?: TypeModel | undefined;
  /** Whether the field gives one row, and not a list or a page. */
  readonly isSingle: boolean;
}

/**
 * As `followField`, for a name that a client may have chosen. `fields: 'all'` does not open a
 * relation that the schema leaves out: a filter or a cursor would give away what it leads to.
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
 * Follows a listed relation to the rows that selecting it would show. Gives `undefined` for any
 * other name, and for a relation with a `transform`, which may hide rows in a way SQL cannot see.
 */
export function followField(
  planner: Planner,
  source: AliasedType,
  name: string,
): Followed | undefined {
  const field = source.type.field(name);
  if (!field?.relation || field.transform) return undefined;
  const { relation } = field;
  const owners = source.type.possibleTypes ?? [source.type];
  const [target, ...others] = owners.map((owner) => targetOf(planner, owner, name, relation));
  const agrees = (other: FieldTarget | undefined): boolean =>
    other?.type.name === target?.type.name &&
    other?.edgeType === target?.edgeType &&
    other?.isSingle === target?.isSingle;
  return target && others.every(agrees)
    ? follow(planner, source, name, relation, target)
    : undefined;
}

export function follow(
  planner: Planner,
  { type, alias }: AliasedType,
  name: string,
  { steps, options }: RelationModel,
  target: FieldTarget,
): Followed {
  const owner = `${type.name}.${name}`;
  planner.countRelation();
  return { ...target, owner, args: refusedArgs(owner), options, parent: { alias, steps } };
}

/** The schema says what a field returns. Without it, the table must have only one mapped type. */
function targetOf(
  { model, schema }: Planner,
  owner: TypeModel,
  name: string,
  { steps, target: table }: RelationModel,
): FieldTarget | undefined {
  const definition = fieldOf(schema?.getType(owner.name), name);
  if (!schema || !definition) {
    const type = typeOfTable(model.types, table);
    return type && { type, isSingle: steps.every((step) => step.isToOne) };
  }
  const shape = shapeOf(model, definition);
  const returns = getNamedType(definition.type);
  const entity = (shape === 'page' && nodeType(returns)) || returns;
  const fitting = mappedTypes(model, schema, entity).filter((type) => type.table === table);
  const type = commonType(entity.name, fitting);
  const edgeType = shape === 'page' ? junctionType(model, returns, steps) : undefined;
  return type && { type, edgeType, isSingle: shape === 'one' };
}
