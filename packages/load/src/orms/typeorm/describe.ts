import type { ModelDescription, RelationDescription } from '../../model/model.js';
import type { Column, DataSource, Entity, Properties, Property, Relation } from './orm.js';

export function checkDataSource(dataSource: DataSource, caller: string): void {
  if (Array.isArray((dataSource as Partial<DataSource> | undefined)?.entityMetadatas)) return;
  throw new TypeError(`${caller}() takes TypeORM's DataSource.`);
}

export function checkInitialized({ entityMetadatas }: DataSource): void {
  if (entityMetadatas.length) return;
  throw new Error('The DataSource has no entities yet: await dataSource.initialize() first.');
}

export function describeEntity(entity: Entity): ModelDescription[] {
  const { name, primaryColumns, discriminatorColumn, parentEntityMetadata } = entity;
  const [own, ...embedded] = describeProperties(name, entity, undefined);
  const key = primaryColumns.map(({ propertyPath }) => propertyPath);
  const discriminator = discriminatorColumn ? [discriminatorColumn.propertyPath] : [];
  const relationIds = entity.relationIds.map(({ propertyName }) => propertyName);
  // If the caller chooses the `query` strategy, it matches rows by the referenced columns.
  const referenced = entity.relations.flatMap(({ inverseRelation, joinColumns, isManyToMany }) =>
    (isManyToMany ? joinColumns : foreignKeyOf(inverseRelation)).flatMap(referencedPath),
  );
  const visible = entity.columns
    .filter(({ isSelect, isVirtual }) => isSelect && !isVirtual)
    .map(({ propertyPath }) => propertyPath);
  // With `take` and a join, TypeORM can order only by selected columns.
  const ordered = visible.filter((path) => Object.hasOwn(entity.orderBy ?? {}, path));
  // TypeORM merges the rows of a view that are equal in the selected columns.
  const distinguishing = entity.tableType === 'view' && !key.length ? visible : key;
  const model = {
    ...own,
    columns: [...own.columns, ...discriminator, ...relationIds],
    key,
    required: [...new Set([...distinguishing, ...discriminator, ...referenced, ...ordered])],
    bases: parentEntityMetadata ? [parentEntityMetadata.name] : [],
  };
  return [model, ...embedded];
}

/** Each embedded object is a model of its own, named by its path. */
function describeProperties(
  name: string,
  { columns, relations, embeddeds }: Properties,
  embedded: Properties | undefined,
): [ModelDescription, ...ModelDescription[]] {
  const isOwn = (property: Property): boolean => property.embeddedMetadata === embedded;
  const properties = columns.filter((column) => isOwn(column) && !column.isVirtual);
  const model = {
    name,
    columns: properties.filter(({ isSelect }) => isSelect).map(({ propertyName }) => propertyName),
    hidden: properties.filter(({ isSelect }) => !isSelect).map(({ propertyName }) => propertyName),
    key: [],
    relations: [
      ...relations.filter(isOwn).map(describeRelation),
      ...embeddeds.map(({ propertyName }) => ({
        name: propertyName,
        target: `${name}.${propertyName}`,
        from: [],
        to: [],
        isEmbedded: true,
      })),
    ],
  };
  return [
    model,
    ...embeddeds.flatMap((inner) =>
      describeProperties(`${name}.${inner.propertyName}`, inner, inner),
    ),
  ];
}

function describeRelation(relation: Relation): RelationDescription {
  const { inverseRelation: inverse, isOneToMany, isManyToMany, isEager } = relation;
  const ownKey = foreignKeyOf(relation);
  const inverseKey = foreignKeyOf(inverse);
  // A foreign key with no property of its own can be read only from the related row.
  const through = (path: string | undefined, column: Column): string[] =>
    referencedPath(column).map((referenced) => `${path}.${referenced}`);
  return {
    name: relation.propertyName,
    target: relation.inverseEntityMetadata.name,
    from: ownKey.flatMap((column) =>
      column.isVirtual ? through(relation.propertyName, column) : column.propertyName,
    ),
    to: inverseKey.flatMap((column) =>
      column.isVirtual ? through(inverse?.propertyPath, column) : column.propertyPath,
    ),
    needsJoinColumns: [...ownKey, ...inverseKey].every(({ isVirtual }) => !isVirtual),
    isList: isOneToMany || isManyToMany,
    isEager,
  };
}

export function foreignKeyOf(relation: Relation | undefined): readonly Column[] {
  return relation?.isWithJoinColumn ? relation.joinColumns : [];
}

function referencedPath({ referencedColumn }: Column): string[] {
  return referencedColumn ? [referencedColumn.propertyPath] : [];
}
