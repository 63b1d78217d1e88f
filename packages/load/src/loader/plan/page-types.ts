import { getNamedType, getNullableType, isListType, isObjectType } from 'graphql';
import type { GraphQLNamedType, GraphQLObjectType, GraphQLOutputType } from 'graphql';
import type { Field, Planner } from './planner.js';

const PAGE_INFO = ['hasNextPage', 'hasPreviousPage', 'startCursor', 'endCursor'] as const;

/** The parts that the loader answers, at each level of a page. */
export const PAGE_PARTS = {
  page: ['nodes', 'edges', 'cursor', 'pageInfo', 'totalCount', ...PAGE_INFO],
  edges: ['node', 'cursor'],
  pageInfo: PAGE_INFO,
} as const satisfies Record<string, readonly string[]>;

export type PageLevel = keyof typeof PAGE_PARTS;

/** The part that a field stands for. It has the field's name, unless `pageFields` gives another. */
export function partNamed(
  { options: { pageFields = {} } }: Planner,
  level: PageLevel,
  name: string,
): string {
  const part = Object.hasOwn(pageFields, name) ? pageFields[name] : undefined;
  return part !== undefined && isPart(level, part) && level !== 'edges' ? part : name;
}

export function isPart(level: PageLevel, name: string): boolean {
  return (PAGE_PARTS[level] as readonly string[]).includes(name);
}

/** The type of a page's nodes, if the type is a page: one with `nodes` or `edges.node`, and no model. */
export function nodeTypeOf(
  planner: Planner,
  returned: GraphQLOutputType,
): GraphQLNamedType | undefined {
  const page = getNullableType(returned);
  if (!isObjectType(page) || planner.types.has(page.name)) return undefined;
  const nodes =
    fieldFor(planner, page, 'nodes') ?? typeOfPart(planner, page, 'edges')?.getFields()['node'];
  return nodes && getNamedType(nodes.type);
}

export function edgeTypeOf(
  planner: Planner,
  returned: GraphQLOutputType,
): GraphQLObjectType | undefined {
  const page = getNullableType(returned);
  return isObjectType(page) && nodeTypeOf(planner, page)
    ? typeOfPart(planner, page, 'edges')
    : undefined;
}

/** Whether some page has this type for its edges. */
export function isEdgeType(planner: Planner, type: GraphQLObjectType): boolean {
  return (
    'node' in type.getFields() &&
    Object.values(planner.schema.getTypeMap()).some(
      (page) => isObjectType(page) && edgeTypeOf(planner, page) === type,
    )
  );
}

/** The fields of a page, its edges and its `pageInfo` that neither the loader nor a resolver answers. */
export function findUnansweredFields(planner: Planner, page: GraphQLObjectType): string[] {
  const { plainProperty, types } = planner;
  return (Object.keys(PAGE_PARTS) as PageLevel[]).flatMap((level) => {
    const type = level === 'page' ? page : typeOfPart(planner, page, level);
    const field = fieldFor(planner, page, level);
    if (!type || types.has(type.name) || (field && plainProperty(field, page) === undefined))
      return [];
    return Object.values(type.getFields())
      .filter((inner) => {
        const property = plainProperty(inner, type);
        return property !== undefined && !isPart(level, partNamed(planner, level, property));
      })
      .map(({ name }) => `${type.name}.${name}`);
  });
}

function fieldFor(planner: Planner, page: GraphQLObjectType, part: string): Field | undefined {
  const fields = page.getFields();
  return (
    fields[part] ??
    Object.values(fields).find(
      ({ name, type }) =>
        partNamed(planner, 'page', name) === part &&
        (part !== 'nodes' || isListType(getNullableType(type))),
    )
  );
}

function typeOfPart(
  planner: Planner,
  page: GraphQLObjectType,
  part: string,
): GraphQLObjectType | undefined {
  const type = getNamedType(fieldFor(planner, page, part)?.type);
  return isObjectType(type) ? type : undefined;
}
