import { getNamedType, isAbstractType, isInterfaceType, isObjectType } from 'graphql';
import type { GraphQLNamedType, GraphQLSchema } from 'graphql';
import type { UntypedSelection } from '@graphql-selected/runtime';
import type { Model, TypeModel } from '../mapping/model.js';

/**
 * The mapped type that rows take when a field returns `named`. For an interface or a union, that
 * is its one possible type that is mapped to the table.
 */
export function entityType(
  { model, schema }: { readonly model: Model; readonly schema: GraphQLSchema },
  named: GraphQLNamedType,
  table: string | undefined,
  owner: string,
): TypeModel {
  const possible = isAbstractType(named) ? schema.getPossibleTypes(named) : [named];
  const mapped = possible.flatMap(({ name }) => model.types.get(name) ?? []);
  const fitting = mapped.filter((type) => table === undefined || type.table.key === table);
  const [type, another] = fitting;
  if (type && !another) return type;

  const start = `${owner} returns ${named.name}`;
  if (another) {
    const names = fitting.map(({ name }) => name).join(' or ');
    throw new Error(`${start}, which may be ${names}: load it with a root call that gives type.`);
  }
  if (mapped.length) throw new Error(`${start}, which is not mapped to the table "${table}".`);
  throw new Error(
    nodeType(named)
      ? `${start}, which is a page: load it with graph.page().`
      : `${start}, which is not in the mapping: add it, or if it wraps the rows, give a path.`,
  );
}

/** What a page type holds in `nodes` or `edges.node`; `undefined` for any other type. */
export function nodeType(page: GraphQLNamedType): GraphQLNamedType | undefined {
  return fieldType(page, 'nodes') ?? fieldType(fieldType(page, 'edges'), 'node');
}

export function fieldType(
  parent: GraphQLNamedType | undefined,
  name: string,
): GraphQLNamedType | undefined {
  const hasFields = isObjectType(parent) || isInterfaceType(parent);
  return hasFields ? getNamedType(parent.getFields()[name]?.type) : undefined;
}

/** What is selected for rows of one object type. */
export function narrow(
  selection: UntypedSelection | undefined,
  type: TypeModel,
): UntypedSelection | undefined {
  return selection?.$on?.[type.name] ?? selection;
}
