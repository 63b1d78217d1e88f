import type { Needs } from '../../../projector/needs.js';
import { foreignKeyOf } from '../describe.js';
import type { Entity } from '../orm.js';

type Entities = ReadonlyMap<string, Entity>;

interface Select {
  [property: string]: boolean | Select;
}

export function buildOptions(needs: Needs, entities: Entities): object {
  const options: Record<string, unknown> = {
    select: selectOf(needs, entities),
    relations: relationsOf(needs),
  };
  if (hasEagerRelation(needs)) options['loadEagerRelations'] = false;
  return options;
}

/** `embeddedPath` names the embedded objects that lead here from the entity. */
function selectOf(
  { model, columns, relations }: Needs,
  entities: Entities,
  embeddedPath: readonly string[] = [],
): Select {
  const select: Select = columns;
  // A `@RelationId` property is no column, but is filled from the foreign key.
  for (const { propertyName, relation } of entities.get(model.name)?.relationIds ?? []) {
    if (!select[propertyName]) continue;
    select[propertyName] = false;
    for (const { propertyPath } of foreignKeyOf(relation)) select[propertyPath] = true;
  }
  for (const { relation, needs } of relations) {
    const { name, isEmbedded } = relation;
    select[name] = selectOf(needs, entities, isEmbedded ? [...embeddedPath, name] : []);
  }
  if (embeddedPath.length && relations.length) repeatAtFullPath(select, embeddedPath);
  return select;
}

/**
 * Inside an embedded object, TypeORM looks for a relation's `select` by its full path once more:
 * at `profile.profile.mentor` for `profile.mentor`. If nothing is there, 0.3 throws and 1 loads
 * whole rows. The added keys are not enumerable, since TypeORM refuses a key that is no property.
 */
function repeatAtFullPath(select: Select, embeddedPath: readonly string[]): void {
  const nested = Object.entries(select).filter(([, value]) => typeof value === 'object');
  let target = select;
  for (const name of embeddedPath) {
    // A selected column of this name stays enumerable, and TypeORM takes any object for `true`.
    if (typeof target[name] !== 'object') Object.defineProperty(target, name, { value: {} });
    target = target[name] as Select;
  }
  for (const [name, value] of nested) {
    if (typeof target[name] !== 'object') Object.defineProperty(target, name, { value });
  }
}

function relationsOf({ relations }: Needs): object {
  const tree: Record<string, true | object> = {};
  for (const { relation, needs } of relations) {
    if (needs.relations.length) tree[relation.name] = relationsOf(needs);
    else if (!relation.isEmbedded) tree[relation.name] = true;
  }
  return tree;
}

function hasEagerRelation({ model, relations }: Needs): boolean {
  for (const { isEager } of model.relations.values()) if (isEager) return true;
  return relations.some(({ needs }) => hasEagerRelation(needs));
}
