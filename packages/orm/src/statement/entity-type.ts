import {
  getNamedType,
  getNullableType,
  isAbstractType,
  isInterfaceType,
  isListType,
  isObjectType,
} from 'graphql';
import type { GraphQLField, GraphQLNamedType, GraphQLSchema } from 'graphql';
import type { Relation } from '../adapter.js';
import { commonType } from '../mapping/common-type.js';
import type { Model, TypeModel } from '../mapping/model.js';

/** How a field holds its rows. */
export type Shape = 'one' | 'many' | 'page';

export type FieldDefinition = GraphQLField<unknown, unknown>;

/**
 * The mapped type that rows take when a field returns `named`. For an interface or a union, that
 * is its one possible type that is mapped to the table, or all those that a `when` tells apart.
 */
export function entityType(
  { model, schema }: { readonly model: Model; readonly schema: GraphQLSchema },
  named: GraphQLNamedType,
  table: string | undefined,
  owner: string,
): TypeModel {
  const mapped = mappedTypes(model, schema, named);
  const fitting = mapped.filter((type) => table === undefined || type.table.key === table);
  const type = commonType(named.name, fitting);
  if (type) return type;

  const start = `${owner} returns ${named.name}`;
  if (fitting.length) {
    const names = fitting.map(({ name }) => name).join(' or ');
    throw new Error(
      `${start}, which may be ${names}: load it with a root call that sets the option type. If they share a table, set the option when on each of them instead.`,
    );
  }
  if (mapped.length) throw new Error(`${start}, which is not mapped to the table "${table}".`);
  throw new Error(
    nodeType(named)
      ? `${start}, which is a page: load it with graph.page().`
      : `${start}, which is not in the mapping: add it, or if it wraps the rows, give a path.`,
  );
}

/** The possible types of `named` that are in the mapping. */
export function mappedTypes(
  model: Model,
  schema: GraphQLSchema,
  named: GraphQLNamedType,
): TypeModel[] {
  const possible = isAbstractType(named) ? schema.getPossibleTypes(named) : [named];
  return possible.map(({ name }) => model.types.get(name)).filter((type) => type !== undefined);
}

/** The shape of a field that is mapped to a relation. */
export function shapeOf(model: Model, { type }: FieldDefinition): Shape {
  if (isListType(getNullableType(type))) return 'many';
  const returns = getNamedType(type);
  return !model.types.has(returns.name) && nodeType(returns) ? 'page' : 'one';
}

/** What a page type holds in `nodes` or `edges.node`; `undefined` for any other type. */
export function nodeType(page: GraphQLNamedType): GraphQLNamedType | undefined {
  return fieldType(page, 'nodes') ?? fieldType(fieldType(page, 'edges'), 'node');
}

/** The type of a page's edges, if it is mapped to the junction table that the steps pass last. */
export function junctionType(
  model: Model,
  page: GraphQLNamedType,
  steps: readonly Relation[] | undefined,
): TypeModel | undefined {
  const edges = fieldType(page, 'edges');
  const type = edges && model.types.get(edges.name);
  if (!type || !steps) return undefined;
  if (type.table === steps.at(-2)?.target) return type;
  const passed = [
    ...steps.slice(0, -1).map((step) => step.target),
    ...steps.flatMap((step) => step.hiddenTables),
  ];
  if (!passed.includes(type.table) || !(type.defaults.where ?? type.when)) return undefined;
  throw new Error(
    `${type.name} has a where or when on the table "${type.table.key}", but a relation to ${page.name} passes through that table without applying it. Make the junction table the second-to-last step, as in relation: 'relationToJunction.relationToTarget'.`,
  );
}

export function fieldOf(
  parent: GraphQLNamedType | null | undefined,
  name: string,
): FieldDefinition | undefined {
  return isObjectType(parent) || isInterfaceType(parent) ? parent.getFields()[name] : undefined;
}

/** The schema's definition of a mapped type's field. A union has that of its first possible type. */
export function fieldDefinition(
  schema: GraphQLSchema | undefined,
  type: TypeModel,
  name: string,
): FieldDefinition | undefined {
  return fieldOf(schema?.getType((type.possibleTypes?.[0] ?? type).name), name);
}

export function fieldType(
  parent: GraphQLNamedType | undefined,
  name: string,
): GraphQLNamedType | undefined {
  return getNamedType(fieldOf(parent, name)?.type);
}
