// Filters and orderings read the database, and a cursor shows the values that it is sorted by. So
// they reveal a listed column, whatever the schema or a resolver does to hide it.
import type { GraphQLSchema } from 'graphql';
import { listOf } from '../errors.js';
import type { TypeModel } from '../mapping/model.js';
import { fieldOf } from '../statement/entity-type.js';
import { hasResolver } from './mapped-fields.js';
import type { MappedField } from './mapped-fields.js';

/** What the mapping lets a client name, although the GraphQL type has no such field. */
export function hiddenColumns(schema: GraphQLSchema, type: TypeModel): string[] {
  const canBeNamed = (name: string): boolean => {
    if (type.filterable.has(name)) return true;
    const field = type.isNamed(name) ? type.field(name) : undefined;
    return !!field?.relation && !field.transform;
  };
  const hidden = type.fieldNames.filter(
    (name) => !fieldOf(schema.getType(type.name), name) && canBeNamed(name),
  );
  const implied = hidden.filter((name) => !type.isNamed(name));
  const problem = (names: readonly string[], fix: string): string[] =>
    names.length
      ? [
          `A client could filter or sort ${type.name} by ${listOf(names)}, which the type does not have in the schema. ${fix}`,
        ]
      : [];
  return [
    ...problem(implied, "Use fields: 'schema' in place of 'all'."),
    ...problem(hidden.filter(type.isNamed), 'Remove those columns from the mapping.'),
  ];
}

/** The fields whose resolver may mask a value that filters and orderings still see. */
export function maskedFields(fields: readonly MappedField[]): string[] {
  return fields.flatMap(({ owner, definition, mapping }) => {
    if (!mapping || mapping.transform || !hasResolver(definition)) return [];
    const { origin, relation } = mapping;
    if (!origin && !relation) return [];
    const fix =
      origin && 'column' in origin
        ? `Map it as { columns: ['${origin.key}'] }, or move the resolver's work to a transform.`
        : "Move the resolver's work to a transform.";
    return `${owner} has a resolver, but a client could filter or sort by its stored value, and so learn what the resolver hides. ${fix}`;
  });
}
