import type { Column, DataSource, Relation } from './orm.js';

const mendedLoaders = new WeakSet<object>();

/**
 * TypeORM's query strategy writes a key into its join by `propertyName`, where it needs the
 * `propertyPath`. The two differ in an embedded object, and in a composite foreign key with no
 * properties, and there the statement fails. So if a data source has such a key, its loader is
 * given relations whose columns have the path as their name.
 */
export function mendRelationLoader({ entityMetadatas, relationLoader }: DataSource): void {
  const isAffected = entityMetadatas.some(({ relations }) => relations.some(hasMisnamedKey));
  if (!isAffected || mendedLoaders.has(relationLoader)) return;
  mendedLoaders.add(relationLoader);
  const load = relationLoader.load.bind(relationLoader) as (...call: unknown[]) => unknown;
  relationLoader.load = (relation: Relation, ...rest: unknown[]) => {
    const isMisnamed = hasMisnamedKey(relation) || hasMisnamedKey(relation.inverseRelation);
    return load(isMisnamed ? mended(relation) : relation, ...rest);
  };
}

function hasMisnamedKey(relation: Relation | undefined): boolean {
  const { joinColumns = [], inverseJoinColumns = [] } = relation ?? {};
  return [...joinColumns, ...inverseJoinColumns].some(
    ({ embeddedMetadata, referencedColumn, isVirtual }) =>
      (embeddedMetadata ?? referencedColumn?.embeddedMetadata) !== undefined ||
      (isVirtual && joinColumns.length > 1),
  );
}

/** The side that does not own a many-to-many relation is loaded by the keys of the side that does. */
function mended(relation: Relation): Relation {
  const { inverseRelation } = relation;
  return withChanges(withPathsAsNames(relation), {
    inverseRelation: inverseRelation && withPathsAsNames(inverseRelation),
  });
}

function withPathsAsNames(relation: Relation): Relation {
  return withChanges(relation, {
    joinColumns: relation.joinColumns.map(namedByPath),
    inverseJoinColumns: relation.inverseJoinColumns.map(namedByPath),
  });
}

function namedByPath(column: Column): Column {
  const { propertyPath, referencedColumn } = column;
  return withChanges(column, {
    propertyName: propertyPath,
    referencedColumn: referencedColumn && namedByPath(referencedColumn),
    // It reads an entity by the true name.
    getEntityValue: column.getEntityValue.bind(column),
  });
}

function withChanges<Metadata extends object>(
  original: Metadata,
  changes: Partial<Metadata>,
): Metadata {
  return Object.assign(Object.create(original) as Metadata, changes);
}
