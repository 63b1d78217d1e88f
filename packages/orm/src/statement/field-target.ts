import { getNamedType } from 'graphql';
import { commonType, typeOfTable } from '../mapping/common-type.js';
import type { RelationModel, TypeModel } from '../mapping/model.js';
import { fieldDefinition, junctionType, mappedTypes, nodeType, shapeOf } from './entity-type.js';
import type { Planner } from './planner.js';

/** The rows that a relation field returns. */
export interface FieldTarget {
  readonly type: TypeModel;
  readonly edgeType?: TypeModel | undefined;
  /** Whether the field returns one row, and not a list or a page. */
  readonly isSingle: boolean;
}

/** `undefined` if the rows have no mapped type, or if the owner's possible types disagree on it. */
export function fieldTarget(
  planner: Planner,
  owner: TypeModel,
  name: string,
  relation: RelationModel,
): FieldTarget | undefined {
  const owners = owner.possibleTypes ?? [owner];
  const [target, ...others] = owners.map((one) => targetOf(planner, one, name, relation));
  const agrees = (other: FieldTarget | undefined): boolean =>
    other?.type.name === target?.type.name &&
    other?.edgeType === target?.edgeType &&
    other?.isSingle === target?.isSingle;
  return others.every(agrees) ? target : undefined;
}

/** The schema says what a field returns. Without it, the table must have only one mapped type. */
function targetOf(
  { model, schema }: Planner,
  owner: TypeModel,
  name: string,
  { steps, target: table }: RelationModel,
): FieldTarget | undefined {
  const definition = fieldDefinition(schema, owner, name);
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
