import type { Needs } from '../../core/needs.js';
import { foreignKeyOf } from './describe.js';
import type { Entity } from './orm.js';

type Entities = ReadonlyMap<string, Entity>;

export function buildOptions(needs: Needs, entities: Entities): object {
  const options: Record<string, unknown> = {
    select: selectOf(needs, entities),
    relations: relationsOf(needs),
  };
  if (countListChains(needs) > 1 || hasEmbeddedRelation(needs)) {
    options['relationLoadStrategy'] = 'query';
  }
  if (hasEagerRelation(needs)) options['loadEagerRelations'] = false;
  return options;
}

function selectOf({ model, columns, relations }: Needs, entities: Entities): object {
  const select: Record<string, boolean | object> = columns;
  // A `@RelationId` property is no column, but is filled from the foreign key.
  for (const { propertyName, relation } of entities.get(model.name)?.relationIds ?? []) {
    if (!select[propertyName]) continue;
    select[propertyName] = false;
    for (const { propertyPath } of foreignKeyOf(relation)) select[propertyPath] = true;
  }
  for (const { relation, needs } of relations) select[relation.name] = selectOf(needs, entities);
  return select;
}

function relationsOf({ relations }: Needs): object {
  const tree: Record<string, true | object> = {};
  for (const { relation, needs } of relations) {
    if (needs.relations.length) tree[relation.name] = relationsOf(needs);
    else if (!relation.isEmbedded) tree[relation.name] = true;
  }
  return tree;
}

/** Joined to-many relations multiply each other's rows, unless each lies beneath the last. */
function countListChains({ relations }: Needs): number {
  let chains = 0;
  for (const { relation, needs } of relations) {
    chains += Math.max(countListChains(needs), relation.isList ? 1 : 0);
  }
  return chains;
}

/** Beneath such a relation, TypeORM's joins lose the `select`, or fail on their own alias. */
function hasEmbeddedRelation({ relations }: Needs, isInEmbedded = false): boolean {
  return relations.some(
    ({ relation: { isEmbedded }, needs }) =>
      (isInEmbedded && !isEmbedded) || hasEmbeddedRelation(needs, isEmbedded),
  );
}

function hasEagerRelation({ model, relations }: Needs): boolean {
  for (const { isEager } of model.relations.values()) if (isEager) return true;
  return relations.some(({ needs }) => hasEagerRelation(needs));
}
