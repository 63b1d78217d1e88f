// One `findAll` for each query of the loader, on the target's own model, so that its hooks run.
import type { Counted, CountQuery, Found, Query } from '../../../loader/base/adapter.js';
import { allOf, childrenOf } from '../../../loader/base/conditions.js';
import { hasOwnPosition } from './column-facts.js';
import { buildOrder, buildPosition, buildWhere, quoteColumn } from './conditions.js';
import { storedColumnsFor } from './instances.js';
import { removeValue, scopeOf } from '../internals.js';
import { hasUniquePairs, targetOf } from './joins.js';
import type { JoinTable, SequelizeJoin, Target } from './joins.js';
import type { Association, Model } from '../orm.js';
import {
  computedAttributesOf,
  hasHook,
  hasListJoin,
  joinsOf,
  scopeOrderOf,
} from './scoped-models.js';
import type { ScopeJoin } from './scoped-models.js';
import { unscopedModels } from './unscoped-models.js';

const PARENT = '_parent';
const POSITION = '_position';

/** Where one statement's rows come from. */
interface RowSet {
  readonly target: Target;
  readonly options: object;
  /** The column of the join table that holds the parent's key, as SQL. */
  readonly pairedWith: string | undefined;
  /** If the joins can repeat a row, the columns that tell rows apart, as SQL. */
  readonly group: readonly string[] | undefined;
}

export async function findRows(
  root: Model,
  transaction: object | undefined,
  query: Query<SequelizeJoin>,
): Promise<Found[]> {
  const { orderBy, needsPositions } = query;
  const { sequelize } = root;
  const columns = columnsToSelect(root, query);
  const isWhole = [...query.model.columns].every((column) => columns.has(column));
  const { target, options, pairedWith, group } = rowSet(root, query, isWhole);
  const { model } = target;

  const extras: [object, string][] = pairedWith ? [[sequelize.literal(pairedWith), PARENT]] : [];
  const positions = (needsPositions ? orderBy : []).map(({ column }, index) => {
    if (!hasOwnPosition(model, column)) return column;
    extras.push([buildPosition(model, column), POSITION + index]);
    return POSITION + index;
  });
  const rows = await unscopedModels(model).forRows.findAll({
    ...options,
    transaction,
    raw: false,
    attributes: [...columns, ...computedAttributesOf(target), ...extras],
    group: group?.map((column) => sequelize.literal(column)),
    order: [...(query.isDefaultOrder ? scopeOrderOf(target) : []), ...buildOrder(model, orderBy)],
    limit: query.limit,
    offset: query.offset || undefined,
  });
  if (!extras.length) return rows.map((row) => ({ row }));

  return rows.map((row) => {
    const { dataValues } = row;
    const parentKey = pairedWith ? [dataValues[PARENT]] : undefined;
    const position = positions.map((name) => dataValues[name]);
    for (const [, name] of extras) removeValue(row, name);
    return { row, parentKey, position };
  });
}

/** `Model.count` would skip the `beforeFind` hooks, which may hide rows. */
export async function countRows(
  root: Model,
  transaction: object | undefined,
  query: CountQuery<SequelizeJoin>,
): Promise<Counted[]> {
  const { sequelize } = root;
  const { target, options, pairedWith, group } = rowSet(root, query, false);
  const { model } = target;
  const [foreignKey] = query.parents?.join.to ?? [];
  const parent = pairedWith ?? (foreignKey && quoteColumn(model, foreignKey));
  const count = sequelize.literal(group ? countDistinct(model) : 'count(*)');
  const rows = await unscopedModels(model).forCounts.findAll({
    ...options,
    transaction,
    raw: true,
    attributes: [[count, 'count'], ...(parent ? [[sequelize.literal(parent), PARENT]] : [])],
    // Leaves out the columns of an include that a hook adds, as `Model.count` does.
    includeIgnoreAttributes: false,
    group: parent ? [sequelize.literal(parent)] : undefined,
    order: undefined,
    limit: undefined,
    offset: undefined,
  });
  return rows.map((row) => ({
    parentKey: parent ? [row[PARENT]] : [],
    count: Number(row['count']),
  }));
}

/** An `afterFind` hook may read any column. */
function columnsToSelect(model: Model, { columns, model: core }: Query): Set<string> {
  const wanted = hasHook(model, 'afterFind') ? [...core.columns, ...columns] : columns;
  const stored = wanted.flatMap((column) => storedColumnsFor(model, core, column));
  return new Set([...wanted, ...stored]);
}

/** `isWhole` says that a resolver may read anything, and so the join table's row too. */
function rowSet(root: Model, query: CountQuery<SequelizeJoin>, isWhole: boolean): RowSet {
  const { parents, filter } = query;
  const target = targetOf(root, parents?.join);
  const { model, scope, conditions, joinTable } = target;
  const joins = joinsOf(target);
  const pairs = parents && joinTable && joinPairs(model, joinTable, parents, isWhole);
  const include = [...joins.map(toInclude), ...(pairs ? [pairs.include] : [])];
  const options = {
    // Its other options, such as `useMaster` or those that a hook reads.
    ...scopeOf(model),
    where: buildWhere(model, [scope.where, ...conditions], allOf(childrenOf(parents), filter)),
    include: include.length ? include : undefined,
    paranoid: scope.paranoid,
    rejectOnEmpty: false,
  };
  const pairedWith = pairs?.parentKey;
  if (!hasListJoin(joins) && !pairs?.mayRepeat)
    return { target, options, pairedWith, group: undefined };

  // PostgreSQL lets a statement use the columns of a table that it groups by its primary key.
  const joinedKeys = joins
    .filter(({ association }) => !association.isMultiAssociation)
    .flatMap((join) => quoteKey(join.model, join.association.as));
  const group = [...quoteKey(model), ...joinedKeys, ...(pairs?.group ?? [])];
  return { target, options, pairedWith, group };
}

/** Joins the join table as Sequelize's own `getTags()` does, but for all the parents at once. */
function joinPairs(
  target: Model,
  joinTable: JoinTable,
  { keys, through }: NonNullable<CountQuery['parents']>,
  isWhole: boolean,
): { include: object; parentKey: string; mayRepeat: boolean; group: string[] } {
  const { model, scope, conditions, toParent, toTarget, targetKey, isShown } = joinTable;
  const as = isShown ? model.name : '_pairs';
  const { HasOne } = model.sequelize.Sequelize;
  const association = new HasOne(target, model, { as, foreignKey: toTarget, sourceKey: targetKey });
  const ofParents = allOf({ op: 'in', columns: [toParent], keys }, through);
  const where = buildWhere(model, [scope.where, ...conditions], ofParents);
  const joins = joinsOf(joinTable);
  const join = { model, scope: { ...scope, where }, association, isRequired: true, joins };

  const isUnique = hasUniquePairs(joinTable);
  const parentKey = quoteColumn(model, toParent, as);
  const include = toInclude(join);
  return {
    // With no `attributes`, those of the join table's scope are selected.
    include:
      isWhole && isShown && isUnique ? { ...include, attributes: scope.attributes } : include,
    parentKey,
    mayRepeat: !isUnique || hasListJoin(joins),
    group: [parentKey, ...(isUnique ? quoteKey(model, as) : [])],
  };
}

function toInclude({ model, scope, association, isRequired, joins }: ScopeJoin): object {
  const { where, on, or, paranoid, through } = scope;
  return {
    // For a list, Sequelize would move the statement into a subquery, and merge the rows of
    // different parents. The statement groups its rows instead.
    association: Object.assign(Object.create(association) as Association, {
      isMultiAssociation: false,
    }),
    model: unscopedModels(model).forRows,
    attributes: [],
    required: isRequired,
    include: joins.map(toInclude),
    ...{ where, on, or, paranoid },
    ...(association.through && { through: { ...through, attributes: [] } }),
  };
}

function countDistinct(model: Model): string {
  const key = quoteKey(model).join(', ');
  const isPostgres = model.sequelize.getDialect() === 'postgres';
  return isPostgres ? `count(DISTINCT (${key}))` : `count(DISTINCT ${key})`;
}

/** A model with no primary key tells its rows apart by all its columns. */
function quoteKey(model: Model, table?: string): string[] {
  const { primaryKeyAttributes: key, rawAttributes } = model;
  const stored = Object.keys(rawAttributes).filter(
    (one) => rawAttributes[one]?.type.key !== 'VIRTUAL',
  );
  return (key.length ? key : stored).map((name) => quoteColumn(model, name, table));
}
