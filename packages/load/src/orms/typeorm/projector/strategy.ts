// Chooses between TypeORM's two ways to load relations, for `siblingLists: 'query'`.
import type { Needs } from '../../../projector/needs.js';
import type { DataSource, Entity, Relation } from '../orm.js';

export function prefersQueries(
  dataSource: DataSource,
  needs: Needs,
  entities: ReadonlyMap<string, Entity>,
): boolean {
  if (countListChains(needs) < 2) return false;
  const relations = usedRelations(needs, entities);
  // TypeORM 0.3, whose data source has a name, joins a table to itself under a single alias.
  const failsOnSelfJoin = 'name' in dataSource && relations.some(refersToOwnEntity);
  return !failsOnSelfJoin && relations.every(canQuery);
}

function refersToOwnEntity(relation: Relation): boolean {
  const { isWithJoinColumn, entityMetadata, inverseEntityMetadata } = relation;
  return isWithJoinColumn && entityMetadata.name === inverseEntityMetadata.name;
}

/** Joined to-many relations multiply each other's rows, unless each lies beneath the last. */
function countListChains({ relations }: Needs): number {
  let chains = 0;
  for (const { relation, needs } of relations) {
    chains += Math.max(countListChains(needs), relation.isList ? 1 : 0);
  }
  return chains;
}

/** The model of an embedded object is named by its entity and its path. */
function usedRelations(
  { model, relations }: Needs,
  entities: ReadonlyMap<string, Entity>,
): Relation[] {
  const [entityName = '', ...embeddedPath] = model.name.split('.');
  const declared = entities.get(entityName)?.relations ?? [];
  return relations.flatMap(({ relation, needs }) => {
    const path = [...embeddedPath, relation.name].join('.');
    const own = declared.filter(({ propertyPath }) => propertyPath === path);
    return [...own, ...usedRelations(needs, entities)];
  });
}

/**
 * The `query` strategy names a key by its property's name and not by its path. That is invalid SQL
 * for a key inside an embedded object, and for a composite foreign key with no properties.
 */
function canQuery({ joinColumns, inverseRelation, inverseJoinColumns }: Relation): boolean {
  const keys = [
    joinColumns,
    inverseJoinColumns,
    inverseRelation?.joinColumns ?? [],
    inverseRelation?.inverseJoinColumns ?? [],
  ];
  return keys.every((key) =>
    key.every(
      ({ embeddedMetadata, referencedColumn, isVirtual }) =>
        !embeddedMetadata && !referencedColumn?.embeddedMetadata && !(isVirtual && key.length > 1),
    ),
  );
}
