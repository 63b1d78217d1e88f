import type { EntityMetadata } from 'typeorm';
import type { Join } from '../../../loader/base/adapter.js';
import { columnNameIn, referencedBy, sourceColumns } from './tables.js';
import type { Column, Relation, Table } from './tables.js';

export interface TypeOrmJoin extends Join {
  /** The entity that the relation names, which may be a child of the query's. */
  readonly target?: EntityMetadata;
  readonly joinTable?: JoinTable;
}

/** The table of a `@JoinTable`, or an entity of the user's that serves as one. */
export interface JoinTable {
  readonly entity: EntityMetadata;
  readonly toParent: readonly Column[];
  readonly toTarget: readonly Column[];
  /** The target's columns that equal `toTarget`. */
  readonly targetKey: readonly Column[];
}

export function describeJoin({ embedded }: Table, first: Relation, second?: Relation): TypeOrmJoin {
  const from = sourceColumns(first).map((column) => columnNameIn(embedded, column));
  const { inverseEntityMetadata: target } = second ?? first;
  if (!from.length) {
    throw new Error(
      `${first.entityMetadata.name}.${first.propertyPath} has no foreign key. Add @JoinColumn() or @JoinTable() to one side, and name the inverse side.`,
    );
  }
  if (first.isManyToMany && second) {
    throw new Error(
      `the loader cannot follow a relation from the rows of a @ManyToMany. Read "${first.propertyName}.${second.propertyName}" with reads() in a resolver.`,
    );
  }
  if (first.isManyToMany) return { from, target, joinTable: junctionOf(first) };
  if (!second) return { from, target, to: targetColumns(first).map((one) => one.propertyPath) };
  const joinTable = {
    entity: first.inverseEntityMetadata,
    toParent: targetColumns(first),
    toTarget: sourceColumns(second),
    targetKey: targetColumns(second),
  };
  return { from, target, joinTable };
}

function targetColumns({ isWithJoinColumn, joinColumns, inverseRelation }: Relation): Column[] {
  return isWithJoinColumn ? referencedBy(joinColumns) : (inverseRelation?.joinColumns ?? []);
}

function junctionOf(relation: Relation): JoinTable {
  const owner = relation.isManyToManyOwner ? relation : (relation.inverseRelation as Relation);
  const [toParent, toTarget] = relation.isManyToManyOwner
    ? [owner.joinColumns, owner.inverseJoinColumns]
    : [owner.inverseJoinColumns, owner.joinColumns];
  const entity = owner.junctionEntityMetadata as EntityMetadata;
  return { entity, toParent, toTarget, targetKey: referencedBy(toTarget) };
}
