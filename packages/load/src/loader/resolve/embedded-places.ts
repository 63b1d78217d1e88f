// Answers the field of an embedded object by the plan for the place where the object stands.
import type { GraphQLResolveInfo } from 'graphql';
import type { FieldPlan, RowType } from '../plan/plan.js';
import type { Attached } from '../request/scope.js';
import type { Resolver } from './resolver.js';
import { wrapResolver } from './resolvers.js';

/** By the path of the field that returned the object, since one object may stand in two places. */
const places = new WeakMap<GraphQLResolveInfo['path'], RowType>();

export function wrapForEachPlace(
  loader: Attached,
  field: FieldPlan,
  fieldName: string,
  given: Resolver | undefined,
): Resolver {
  const wrap = (plan: FieldPlan): Resolver =>
    notingPlace(loader, plan, wrapResolver(loader, plan, given));
  const first = wrap(field);
  const others = new Map<RowType | undefined, Resolver>();
  for (const type of loader.planner.otherPlaces) {
    const plan = type.name === field.parentType.name ? type.fields?.get(fieldName) : undefined;
    if (plan) others.set(type, wrap(plan));
  }
  if (!others.size) return first;
  return (parent, args, context, info) =>
    (others.get(placeOfParent(info)) ?? first)(parent, args, context, info);
}

function notingPlace({ planner }: Attached, { place }: FieldPlan, resolve: Resolver): Resolver {
  if (!place || !planner.otherPlaces.includes(place)) return resolve;
  return (parent, args, context, info) => {
    places.set(info.path, place);
    return resolve(parent, args, context, info);
  };
}

function placeOfParent({ path }: GraphQLResolveInfo): RowType | undefined {
  let parent = path.prev;
  while (typeof parent?.key === 'number') parent = parent.prev;
  return parent && places.get(parent);
}
