// The paths of `omit` and `add`, as they are followed down a selection.
import * as graphql from 'graphql';
import type {
  GraphQLCompositeType,
  GraphQLNamedType,
  GraphQLObjectType,
  GraphQLSchema,
} from 'graphql';
import { parsePath } from '../base/parse-path.js';
import type { PathStep } from '../base/parse-path.js';

export type Steps = readonly PathStep[];

/** What is left of each path at one level. */
export interface Paths {
  readonly omit: readonly Steps[];
  readonly add: readonly Steps[];
}

export const NO_PATHS: Paths = { omit: [], add: [] };

/** A misspelt path would forward a field that the other service lacks, or leave a resolver without its key. */
export function readPaths(
  schema: GraphQLSchema,
  type: GraphQLNamedType,
  paths: unknown,
  option: keyof Paths,
): Steps[] {
  if (paths === undefined) return [];
  if (!Array.isArray(paths))
    throw new TypeError(`upstreamQuery(): ${option} must be a list of paths, as in ['id'].`);
  return paths.map((path: string) => {
    const steps = parsePath(path);
    let ends = [type];
    for (const { name, isType } of steps) {
      const objects = ends.flatMap((end) =>
        graphql.isCompositeType(end) ? objectTypesOf(schema, end) : [],
      );
      const fields = objects.flatMap((object) => object.getFields()[name] ?? []);
      ends = isType
        ? objects.filter((object) => object.name === name)
        : [...new Set(fields.map((field) => graphql.getNamedType(field.type)))];
      if (!ends.length)
        throw new TypeError(
          `upstreamQuery(): ${option} has "${path}", but there is no "${name}" there.`,
        );
      if (
        option === 'add' &&
        !isType &&
        fields.some(({ args }) => args.some(graphql.isRequiredArgument))
      ) {
        throw new TypeError(
          `upstreamQuery(): add has "${path}", but "${name}" needs arguments. Add only fields that need none.`,
        );
      }
    }
    if (steps.at(-1)?.isType || (option === 'add' && !ends.every(graphql.isLeafType))) {
      throw new TypeError(
        `upstreamQuery(): ${option} has "${path}". Name a field beneath it, as in "${path}.id".`,
      );
    }
    return steps;
  });
}

export function objectTypesOf(
  schema: GraphQLSchema,
  type: GraphQLCompositeType,
): readonly GraphQLObjectType[] {
  return graphql.isAbstractType(type) ? schema.getPossibleTypes(type) : [type];
}

/** The paths that apply to an object of this type, each starting with a field. */
export function forType(paths: readonly Steps[], type: GraphQLObjectType): Steps[] {
  return paths.flatMap((steps) => {
    if (!steps[0]?.isType) return [steps];
    return steps[0].name === type.name ? [steps.slice(1)] : [];
  });
}

/** The rest of each path that goes through the field, on an object of this type. */
export function beneath(paths: readonly Steps[], type: GraphQLObjectType, field: string): Steps[] {
  return forType(paths, type)
    .filter(([first]) => first?.name === field)
    .map((steps) => steps.slice(1));
}

/**
 * The paths beneath a field that is written once for several types. It keeps what any of them needs:
 * a path is omitted only if all omit it.
 */
export function pathsBeneath(
  { omit, add }: Paths,
  types: readonly GraphQLObjectType[],
  field: string,
): Paths {
  const [first = [], ...others] = types.map((type) => beneath(omit, type, field));
  const isSame = (one: Steps, other: Steps): boolean =>
    JSON.stringify(one) === JSON.stringify(other);
  const added = types.flatMap((type) => beneath(add, type, field)).filter((steps) => steps.length);
  return {
    omit: first.filter((steps) => others.every((own) => own.some((one) => isSame(one, steps)))),
    add: added.filter((steps, index) => added.findIndex((one) => isSame(one, steps)) === index),
  };
}
