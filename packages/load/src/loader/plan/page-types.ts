import { getNamedType, getNullableType, isObjectType } from 'graphql';
import type { GraphQLNamedType, GraphQLObjectType, GraphQLOutputType } from 'graphql';
import type { Planner } from './planner.js';

/** The fields that the loader answers, for each part of a page. */
export const PAGE_FIELDS = {
  page: ['nodes', 'edges', 'cursor', 'pageInfo', 'totalCount'],
  edges: ['node', 'cursor'],
  pageInfo: ['hasNextPage', 'hasPreviousPage', 'startCursor', 'endCursor'],
} as const satisfies Record<string, readonly string[]>;

/** The type of a page's nodes, if the type is a page: one with `nodes` or `edges.node`, and no model. */
export function nodeTypeOf(
  types: Planner['types'],
  returned: GraphQLOutputType,
): GraphQLNamedType | undefined {
  const page = getNullableType(returned);
  if (!isObjectType(page) || types.has(page.name)) return undefined;
  const nodes = page.getFields()['nodes'] ?? partOf(page, 'edges')?.getFields()['node'];
  return nodes && getNamedType(nodes.type);
}

/** The fields of a page, its edges and its `pageInfo` that neither the loader nor a resolver answers. */
export function findUnansweredFields(
  { plainProperty }: Planner,
  page: GraphQLObjectType,
): string[] {
  return Object.entries<readonly string[]>(PAGE_FIELDS).flatMap(([part, answered]) => {
    const type = part === 'page' ? page : partOf(page, part);
    const field = page.getFields()[part];
    if (!type || (field && plainProperty(field, page) === undefined)) return [];
    return Object.values(type.getFields())
      .filter((inner) => {
        const property = plainProperty(inner, type);
        return property !== undefined && !answered.includes(property);
      })
      .map(({ name }) => `${type.name}.${name}`);
  });
}

function partOf(page: GraphQLObjectType, fieldName: string): GraphQLObjectType | undefined {
  const type = getNamedType(page.getFields()[fieldName]?.type);
  return isObjectType(type) ? type : undefined;
}
