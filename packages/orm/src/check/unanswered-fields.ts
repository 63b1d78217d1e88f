import { getNamedType, isObjectType } from 'graphql';
import type { GraphQLNamedType } from 'graphql';
import { EDGE_FIELDS, INFO_FIELDS, PAGE_FIELDS, unansweredMessage } from '../pages/page-parts.js';
import { fieldType, mappedTypes, nodeType, shapeOf } from '../statement/entity-type.js';
import type { FieldDefinition } from '../statement/entity-type.js';
import { hasResolver } from './mapped-fields.js';
import type { MappedField, MappedSchema } from './mapped-fields.js';

export function unansweredFields(mapped: MappedSchema, fields: readonly MappedField[]): string[] {
  return fields.flatMap((field) => {
    const { definition, mapping, rows, error } = field;
    if (error) return [error];
    if (!mapping) return unlistedField(field, fields);
    if (rows) {
      // A transform or a resolver may add to the page.
      const isPlainPage = rows.shape === 'page' && !mapping.transform && !hasResolver(definition);
      return isPlainPage ? unansweredPageFields(mapped, getNamedType(definition.type)) : [];
    }
    const hasValue =
      !!(mapping.origin ?? mapping.transform) || mapping.columns.has(definition.name);
    if (hasValue || hasResolver(definition)) return [];
    return [
      `Nothing resolves ${field.owner}: it declares columns, so it needs a resolver or a transform.`,
    ];
  });
}

/** If no root field has a resolver, they are in a `rootValue`, which the schema does not show. */
export function unansweredRootFields({ model, schema }: MappedSchema): string[] {
  const returnsRows = (definition: FieldDefinition): boolean => {
    const returns = getNamedType(definition.type);
    const entity = (shapeOf(model, definition) === 'page' && nodeType(returns)) || returns;
    return mappedTypes(model, schema, entity).length > 0;
  };
  return [schema.getQueryType(), schema.getMutationType()].flatMap((root) => {
    const fields = fieldsOf(root ?? undefined);
    if (!fields.some(hasResolver)) return [];
    return fields
      .filter((definition) => !hasResolver(definition) && returnsRows(definition))
      .map(({ name }) => `Nothing resolves ${root?.name}.${name}: give it a resolver.`);
  });
}

function unlistedField(
  { owner, parent, definition }: MappedField,
  fields: readonly MappedField[],
): string[] {
  if (!hasResolver(definition)) {
    return [
      `Nothing resolves ${owner}: list it in the mapping of ${parent.name}, or give it a resolver.`,
    ];
  }
  const needsColumn = ({ parent: type, mapping }: MappedField): boolean =>
    type === parent && !mapping?.transform && !!mapping?.columns.has(definition.name);
  const other = fields.find(needsColumn);
  if (!other) return [];
  return [
    `${owner} fails when it is selected with ${other.owner}, which loads a column of that name: list it in the mapping of ${parent.name}, with { columns }.`,
  ];
}

function unansweredPageFields({ model }: MappedSchema, page: GraphQLNamedType): string[] {
  const edge = fieldType(page, 'edges');
  const parts = [
    [page, PAGE_FIELDS],
    [fieldType(page, 'pageInfo'), INFO_FIELDS],
    // A mapped edge type is checked as any other mapped type is.
    [edge && model.types.has(edge.name) ? undefined : edge, EDGE_FIELDS],
  ] as const;
  return parts.flatMap(([type, answered]) =>
    fieldsOf(type)
      .filter((definition) => !answered.includes(definition.name) && !hasResolver(definition))
      .map(({ name }) => unansweredMessage(type?.name ?? '', name, answered)),
  );
}

function fieldsOf(type: GraphQLNamedType | undefined): FieldDefinition[] {
  return isObjectType(type) ? Object.values(type.getFields()) : [];
}
