import { defaultFieldResolver, getNamedType, isLeafType } from 'graphql';
import type { GraphQLObjectType, GraphQLSchema } from 'graphql';
import type { FieldModel, Model, RelationModel, TypeModel } from '../mapping/model.js';
import { EDGE_FIELDS } from '../pages/page-parts.js';
import { checkPageable } from '../pages/plan-page.js';
import { entityType, fieldOf, junctionType, nodeType, shapeOf } from '../statement/entity-type.js';
import type { FieldDefinition, Shape } from '../statement/entity-type.js';
import { checkHiddenTables } from '../statement/path-steps.js';

export interface MappedSchema {
  readonly model: Model;
  readonly schema: GraphQLSchema;
}

/** A field of a mapped type, as both the schema and the mapping see it. */
export interface MappedField {
  /** As in `User.posts`. */
  readonly owner: string;
  readonly parent: TypeModel;
  readonly definition: FieldDefinition;
  /** `undefined` if the mapping does not list the field. */
  readonly mapping?: FieldModel | undefined;
  /** For a relation: what it returns. */
  readonly rows?: RelatedRows | undefined;
  /** Why any request that selects the field would fail. */
  readonly error?: string;
}

export interface RelatedRows {
  readonly shape: Shape;
  readonly type: TypeModel;
  readonly edgeType: TypeModel | undefined;
  readonly options: RelationModel['options'];
}

export function mappedFields(mapped: MappedSchema, parent: TypeModel): MappedField[] {
  const type = mapped.schema.getType(parent.name) as GraphQLObjectType;
  // The page itself answers an edge's node and cursor.
  const isEdge = !!fieldOf(type, 'node');
  const isOfPage = (name: string): boolean =>
    isEdge && EDGE_FIELDS.includes(name) && !parent.isNamed(name);
  return Object.values(type.getFields())
    .filter(({ name }) => !isOfPage(name))
    .map((definition) => {
      const field = { owner: `${parent.name}.${definition.name}`, parent, definition };
      try {
        const mapping = parent.field(definition.name);
        const rows = mapping?.relation && relatedRows(mapped, field, mapping.relation);
        return { ...field, mapping, rows };
      } catch (error) {
        return { ...field, error: (error as Error).message };
      }
    });
}

export function hasResolver({ resolve }: FieldDefinition): boolean {
  return !!resolve && resolve !== defaultFieldResolver;
}

/** The message of the error that a check throws, if it throws one. */
export function thrownBy(check: () => void): string[] {
  try {
    check();
    return [];
  } catch (error) {
    return [(error as Error).message];
  }
}

/** Throws what planning the field would throw. */
function relatedRows(
  mapped: MappedSchema,
  { owner, definition }: MappedField,
  { steps, target, options }: RelationModel,
): RelatedRows {
  const returns = getNamedType(definition.type);
  if (isLeafType(returns)) {
    throw new Error(`${owner} is mapped to a relation, but returns a scalar.`);
  }
  const shape = shapeOf(mapped.model, definition);
  const entity = (shape === 'page' && nodeType(returns)) || returns;
  const type = entityType(mapped, entity, target.key, owner);
  const edgeType = shape === 'page' ? junctionType(mapped.model, returns, steps) : undefined;
  if (shape === 'page') checkPageable({ owner, type, edgeType, options });
  checkHiddenTables(mapped, steps, owner);
  return { shape, type, edgeType, options };
}
