import type { EntityMetadata } from 'typeorm';
import type { CountQuery, Join } from '../../../loader/base/adapter.js';
import { allOf } from '../../../loader/base/conditions.js';
import type { JoinTable } from '../../../sql/catalog.js';
import { childrenOf, columnNameIn, pathsOf, referencedBy, sourceColumns } from './tables.js';
import type { Column, Relation, Table } from './tables.js';

export interface TypeOrmJoin extends Join {
  /** The entity that the relation names, which may be a child of the query's. */
  readonly target?: EntityMetadata;
  readonly joinTable?: JoinEntity;
}

/** The table of a `@JoinTable`, or an entity of the user's that serves as one. */
interface JoinEntity extends Omit<JoinTable, 'table' | 'hasUniquePairs'> {
  readonly entity: EntityMetadata;
  /** A `@ManyToMany` takes no notice of a delete date in its table. */
  readonly withDeleted?: boolean;
}

export function describeJoin(
  entities: readonly EntityMetadata[],
  { embedded }: Table,
  first: Relation,
  second?: Relation,
): TypeOrmJoin {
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
  if (first.isManyToMany) return { from, target, ...junctionOf(entities, first) };
  if (!second) return { from, target, to: pathsOf(targetColumns(first)) };
  const joinTable = {
    entity: first.inverseEntityMetadata,
    toParent: pathsOf(targetColumns(first)),
    toTarget: pathsOf(sourceColumns(second)),
    targetKey: pathsOf(targetColumns(second)),
  };
  return { from, target, joinTable };
}

/** A relation to a child entity has only that child's rows, even if they are read as its base. */
export function withinTarget<Query extends CountQuery<TypeOrmJoin>>(
  entity: EntityMetadata,
  query: Query,
): Query {
  const child = query.parents?.join.target;
  if (!child || !childrenOf(entity).includes(child)) return query;
  const columns = [(child.discriminatorColumn as Column).propertyPath];
  const keys = [child, ...childrenOf(child)].map(({ discriminatorValue }) => [discriminatorValue]);
  return { ...query, filter: allOf(query.filter, { op: 'in', columns, keys }) };
}

function targetColumns({ isWithJoinColumn, joinColumns, inverseRelation }: Relation): Column[] {
  return isWithJoinColumn ? referencedBy(joinColumns) : (inverseRelation?.joinColumns ?? []);
}

/** An entity may be declared on the table of a `@JoinTable` too. Its rule in `models` then applies. */
function junctionOf(
  entities: readonly EntityMetadata[],
  relation: Relation,
): Pick<TypeOrmJoin, 'joinTable' | 'throughModel'> {
  const owner = relation.isManyToManyOwner ? relation : (relation.inverseRelation as Relation);
  const [toParent, toTarget] = relation.isManyToManyOwner
    ? [owner.joinColumns, owner.inverseJoinColumns]
    : [owner.inverseJoinColumns, owner.joinColumns];
  const junction = owner.junctionEntityMetadata as EntityMetadata;
  const declared = entities.find(
    (one) =>
      one.tableType === 'regular' &&
      one.tablePath === junction.tablePath &&
      junction.columns.every(({ databaseName }) => one.findColumnWithDatabaseName(databaseName)),
  );
  const entity = declared ?? junction;
  const pathsIn = (columns: readonly Column[]): string[] =>
    pathsOf(columns.map((one) => entity.findColumnWithDatabaseName(one.databaseName) as Column));
  const joinTable = {
    entity,
    toParent: pathsIn(toParent),
    toTarget: pathsIn(toTarget),
    targetKey: pathsOf(referencedBy(toTarget)),
    withDeleted: true,
  };
  return { joinTable, throughModel: declared?.name };
}
