// What the loader knows of each entity and embedded object, by the name of its model.
import type { DataSource, EntityMetadata } from 'typeorm';
import type { ModelDescription } from '../../../model/model.js';
import { describeEntity, foreignKeyOf } from '../describe.js';

export type Column = EntityMetadata['columns'][number];
export type Relation = EntityMetadata['relations'][number];
export type Embedded = EntityMetadata['embeddeds'][number];

/** Where an entity holds the value that the loader knows by one column name. */
export interface Slot {
  /** The embedded objects that lead to the object with the value. */
  readonly path: readonly Embedded[];
  readonly name: string;
  /** None for a `@RelationId` that is not a plain foreign key. */
  readonly column: Column | undefined;
  /**
   * - `column`: a property that TypeORM fills in if the column is selected.
   * - `relationId`: a property that TypeORM always fills in.
   * - `discriminator`: a property that only the loader fills in.
   * - `joinKey`: no property at all, as for the foreign key of a bare `@ManyToOne`.
   */
  readonly kind: 'column' | 'relationId' | 'discriminator' | 'joinKey';
}

export interface Table {
  readonly entity: EntityMetadata;
  /** Set if the model is an object inside the entity. */
  readonly embedded: Embedded | undefined;
  readonly slots: ReadonlyMap<string, Slot>;
  readonly relations: ReadonlyMap<string, Relation>;
}

export function readTables({ entityMetadatas }: DataSource): Map<string, Table> {
  const tables = new Map<string, Table>();
  const add = (name: string, entity: EntityMetadata, embedded: Embedded | undefined): void => {
    const relations = ownOf(entity.relations, embedded);
    tables.set(name, {
      entity,
      embedded,
      slots: new Map(slotsOf(entity, embedded).map((slot) => [nameOf(slot), slot])),
      relations: new Map(relations.map((relation) => [relation.propertyName, relation])),
    });
    for (const inner of (embedded ?? entity).embeddeds) {
      add(`${name}.${inner.propertyName}`, entity, inner);
    }
  };
  for (const entity of entityMetadatas) add(entity.name, entity, undefined);
  return tables;
}

/** The projector's description, without the columns that only `find` requires. */
export function describeEntities({ entityMetadatas }: DataSource): ModelDescription[] {
  return entityMetadatas
    .filter(({ isJunction }) => !isJunction)
    .flatMap((entity) => {
      const [own, ...embedded] = describeEntity(entity) as [ModelDescription];
      const { discriminatorColumn: discriminator } = entity;
      const unnamed = discriminator?.isVirtual ? [discriminator.propertyPath] : [];
      const bases = entityMetadatas.filter((base) => childrenOf(base).includes(entity));
      const model = {
        ...own,
        columns: own.columns.filter((name) => !unnamed.includes(name)),
        hidden: [...(own.hidden ?? []), ...unnamed],
        required: [],
        bases: bases.map(({ name }) => name),
      };
      return [model, ...embedded];
    });
}

/** The entities that share this one's table, by single-table inheritance. */
export function childrenOf({ childEntityMetadatas, tablePath }: EntityMetadata): EntityMetadata[] {
  return childEntityMetadatas.filter((child) => child.tablePath === tablePath);
}

/** The columns of a relation's own entity that its rows are found by. */
export function sourceColumns(relation: Relation): Column[] {
  if (relation.isWithJoinColumn) return relation.joinColumns;
  const { isManyToManyOwner, isManyToMany, inverseRelation: inverse } = relation;
  const owner = isManyToManyOwner ? relation : inverse;
  const columns =
    isManyToMany && !isManyToManyOwner ? owner?.inverseJoinColumns : owner?.joinColumns;
  return referencedBy(columns ?? []);
}

export function referencedBy(columns: readonly Column[]): Column[] {
  return columns.map(({ referencedColumn }) => referencedColumn as Column);
}

export function pathsOf(columns: readonly Column[]): string[] {
  return columns.map(({ propertyPath }) => propertyPath);
}

/** The name of a column in the entity, or in one of its embedded objects. */
export function columnNameIn(embedded: Embedded | undefined, { propertyPath }: Column): string {
  if (!embedded) return propertyPath;
  const prefix = `${embedded.propertyPath}.`;
  // A list inside an embedded object is found by the key of the entity around it.
  return propertyPath.startsWith(prefix)
    ? propertyPath.slice(prefix.length)
    : `entity:${propertyPath}`;
}

function nameOf({ path, name }: Slot): string {
  return [...path.map(({ propertyName }) => propertyName), name].join('.');
}

function slotsOf(entity: EntityMetadata, embedded: Embedded | undefined): Slot[] {
  const relations = ownOf(entity.relations, embedded);
  const joinKeys = relations
    .flatMap(sourceColumns)
    .filter(
      (column) => column.isVirtual || (embedded && !embedded.columnsFromTree.includes(column)),
    )
    .map((column): Slot => ({
      path: [],
      name: columnNameIn(embedded, column),
      column,
      kind: 'joinKey',
    }));
  const columns = ownOf(entity.columns, embedded)
    .filter(({ isVirtual, isDiscriminator }) => !isVirtual || isDiscriminator)
    .map((column): Slot => {
      const kind = column.isVirtual ? 'discriminator' : 'column';
      return { path: [], name: column.propertyName, column, kind };
    });
  const relationIds = (embedded ? [] : entity.relationIds).map(
    ({ propertyName, relation }): Slot => {
      const foreignKey = foreignKeyOf(relation) as Column[];
      const column = foreignKey.length === 1 ? foreignKey[0] : undefined;
      return { path: [], name: propertyName, column, kind: 'relationId' };
    },
  );
  const nested = (embedded ?? entity).embeddeds.flatMap((inner) =>
    slotsOf(entity, inner).map((slot) => ({ ...slot, path: [inner, ...slot.path] })),
  );
  // Of two slots with one name the later is kept, so a real column comes last.
  return [...joinKeys, ...relationIds, ...columns, ...nested];
}

/** Paths are compared, because a child entity has its own copy of its base's embedded objects. */
function ownOf<Property extends Column | Relation>(
  properties: readonly Property[],
  embedded: Embedded | undefined,
): Property[] {
  return properties.filter(
    ({ embeddedMetadata }) => embeddedMetadata?.propertyPath === embedded?.propertyPath,
  );
}
