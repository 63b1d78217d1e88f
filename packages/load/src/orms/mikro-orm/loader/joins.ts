import type { Join } from '../../../loader/base/adapter.js';
import { columnsOf, primaryKeyOf, propertyOf, referencedColumns } from './columns.js';
import type { Column } from './columns.js';
import { holdsForeignKey, isColumn } from '../describe.js';
import type { Entity, Manager, Property } from '../orm.js';

export interface MikroOrmJoin extends Join {
  /** The relation that leads to the rows. A reload by key has none. */
  readonly relation?: Property;
  readonly through?: JoinTable;
}

export interface JoinTable {
  readonly entity: Entity;
  /** The to-many relation to it. There is none if MikroORM manages the table. */
  readonly relation: Property | undefined;
  /** Those to read. */
  readonly properties: readonly Property[];
  /** Its columns that hold the parent's key. */
  readonly toParent: readonly Column[];
  /** Its columns that equal the target's `inTarget`. */
  readonly toTarget: readonly Column[];
  readonly inTarget: readonly Column[];
}

interface Sides {
  readonly from: readonly Column[];
  readonly to: readonly Column[];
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
  const properties = [...to, ...toTarget].map(({ property }) => property);
  const through = { entity: target, relation, properties, toParent: to, toTarget, inTarget };
  return { from: namesOf(from), relation: next, through };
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
  return {
    from: namesOf(primaryKeyOf(source)),
    relation,
    through: {
      entity,
      relation: undefined,
      // A `fixedOrder` column is among them.
      properties: entity.props.filter(isColumn),
      toParent: columnsAt(relation.joinColumns),
      toTarget: columnsAt(relation.inverseJoinColumns),
      inTarget: primaryKeyOf(relation.targetMeta as Entity),
    },
  };
}

function refusePolymorphic({ name, polymorphic }: Property): void {
  if (!polymorphic) return;
  throw new Error(
    `the loader cannot follow the polymorphic relation "${name}". Give the field a resolver, and declare what it reads: { columns: ['…'] }.`,
  );
}

function namesOf(columns: readonly Column[]): string[] {
  return columns.map(({ name }) => name);
}
