// Each place of one embedded class is a model of its own, and one GraphQL type serves them all.
// That type is planned for the first place. A relation in it may have another join table or key in
// another place, so there the type is planned again.
import { getNamedType } from 'graphql';
import type { Model } from '../../model/model.js';
import type { RowType } from './plan.js';
import type { Field, Planner } from './planner.js';

/** The type of the embedded object that a field returns. Its fields may be yet to be planned. */
export function embeddedTypeOf(
  planner: Planner,
  parent: Model,
  property: string,
  field: Field,
): RowType | undefined {
  const relation = parent.relations.get(property);
  const first = planner.types.get(getNamedType(field.type).name);
  if (!relation?.isEmbedded || !first?.isEmbedded) return undefined;
  const model = relation.target;
  if (!haveSameNames(first.model, model)) return undefined;
  if (model === first.model || !hasJoins(model)) return first;

  const { otherPlaces } = planner;
  const planned = otherPlaces.find((type) => type.name === first.name && type.model === model);
  if (planned) return planned;
  const type = { ...first, model, fields: new Map() };
  otherPlaces.push(type);
  return type;
}

function haveSameNames(one: Model, other: Model): boolean {
  const namesOf = ({ columns, hidden, relations }: Model): string =>
    JSON.stringify([[...columns], [...hidden], [...relations.keys()]]);
  return namesOf(one) === namesOf(other);
}

/** An embedded schema may hold itself. */
function hasJoins(model: Model, seen: readonly Model[] = []): boolean {
  return [...model.relations.values()].some(
    ({ isEmbedded, target }) =>
      !isEmbedded || (!seen.includes(target) && hasJoins(target, [...seen, target])),
  );
}
