import type { Join } from '../../../loader/base/adapter.js';
import type { JoinTable } from '../../../sql/catalog.js';
import { columnsOf, primaryKeyOf, propertyOf, referencedColumns } from './columns.js';
import type { Column } from './columns.js';
import { holdsForeignKey } from '../describe.js';
import type { Entity, Manager, Property } from '../orm.js';

export interface MikroOrmJoin extends Join {
  /** The last of its relations. A read by key has none. */
  readonly relation?: Property;
  readonly through?: JoinEntity;
}

/** A join table, in the terms of `sql/`. */
export interface JoinEntity extends Omit<JoinTable, 'table'> {
  readonly entity: Entity;
  /** The to-many relation to it. There is none for the table of a many-to-many relation. */
  readonly relation: Property | undefined;
}

type Columns = readonly Column[];

interface Sides {
  readonly from: Columns;
  readonly to: Columns;
}

export function describeJoin(
  em: Manager,
  source: Entity,
  [first = '', second]: readonly string[],
): MikroOrmJoin {
  const relation = propertyOf(source, first);
  const target = relation.targetMeta as Entity;
  if (relation.kind === 'm:n') {
    if (second === undefined) return throughPivot(em, source, relation);
    throw new Error(`the loader cannot follow a relation after the many-to-many "${first}".`);
  }
  const { from, to } = sidesOf(source, relation);
  if (second === undefined) return { from: namesOf(from), to: namesOf(to), relation };

  const next = propertyOf(target, second);
  const { from: toTarget, to: inTarget } = sidesOf(target, next);
  const through = joinEntity(target, relation, [to, toTarget, inTarget]);
  return { from: namesOf(from), relation: next, through };
}

/** The relation that leads to the rows. Edges are read by their pairs, and have one all the same. */
export function relationOf(join: MikroOrmJoin | undefined): Property | undefined {
  return join?.relation ?? (join?.edgesOf as MikroOrmJoin | undefined)?.through?.relation;
}

export function sidesOf(source: Entity, relation: Property): Sides {
  const target = relation.targetMeta as Entity;
  const isOwner = holdsForeignKey(relation);
  const foreignKey = isOwner ? relation : propertyOf(target, relation.mappedBy as string);
  refusePolymorphic(foreignKey);
  return isOwner
    ? { from: columnsOf(source, foreignKey), to: referencedColumns(target, foreignKey) }
    : { from: referencedColumns(source, foreignKey), to: columnsOf(target, foreignKey) };
}

function throughPivot(em: Manager, source: Entity, relation: Property): MikroOrmJoin {
  refusePolymorphic(relation);
  const entity = em.getMetadata().get(relation.pivotEntity);
  const foreignKeys = entity.relations.flatMap((property) => columnsOf(entity, property));
  const columnsAt = (fields: readonly string[]): Column[] =>
    fields.map((field) => foreignKeys.find((column) => column.field === field) as Column);
  const through = joinEntity(entity, undefined, [
    columnsAt(relation.joinColumns),
    columnsAt(relation.inverseJoinColumns),
    primaryKeyOf(relation.targetMeta as Entity),
  ]);
  return { from: namesOf(primaryKeyOf(source)), relation, through, throughModel: entity.className };
}

function joinEntity(
  entity: Entity,
  relation: Property | undefined,
  [toParent, toTarget, targetKey]: readonly [Columns, Columns, Columns],
): JoinEntity {
  const pair = [...toParent, ...toTarget].map(({ field }) => field);
  const key = primaryKeyOf(entity);
  return {
    entity,
    relation,
    toParent: namesOf(toParent),
    toTarget: namesOf(toTarget),
    targetKey: namesOf(targetKey),
    hasUniquePairs: key.length > 0 && key.every(({ field }) => pair.includes(field)),
  };
}

function refusePolymorphic({ name, polymorphic }: Property): void {
  if (!polymorphic) return;
  throw new Error(
    `the loader cannot follow the polymorphic relation "${name}". Give the field a resolver, and declare what it reads: { columns: ['…'] }.`,
  );
}

function namesOf(columns: Columns): string[] {
  return columns.map(({ name }) => name);
}
