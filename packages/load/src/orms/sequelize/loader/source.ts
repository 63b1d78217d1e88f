// Where the rows of a statement come from: a model, its scope, and the join table if there is one.
import type {
  CountQuery,
  Filter,
  Key,
  Operand,
  Parents,
  Row,
} from '../../../loader/base/adapter.js';
import { allOf, childrenOf } from '../../../loader/base/conditions.js';
import type { Model as CoreModel } from '../../../model/model.js';
import { scopeOf } from '../internals.js';
import type { Association, Model, SelectOptions } from '../orm.js';
import { buildWhere } from './conditions.js';
import { findAll, writeStatement } from './find-all.js';
import type { OwnInclude, OwnOptions } from './find-all.js';
import { hasUniquePairs, targetOf } from './joins.js';
import type { JoinTable, SequelizeJoin, Target } from './joins.js';
import { hasHookBeforeFind, hasListJoin, joinsOf } from './scoped-models.js';
import type { ScopeJoin } from './scoped-models.js';
import { unscopedModel } from './unscoped-models.js';
import { columnOf, keyOf, selectAs } from './values.js';
import type { Value } from './values.js';

/** What the statements of one query share. */
export interface Call {
  readonly modelOf: (model: CoreModel) => Model;
  readonly transaction: object | undefined;
}

/** With no `keys`, it stands for the rows of every parent, as a subquery needs them. */
export interface SourceQuery extends Omit<CountQuery<SequelizeJoin>, 'parents'> {
  readonly parents:
    (Omit<Parents<SequelizeJoin>, 'keys'> & { readonly keys?: readonly Key[] }) | undefined;
}

export interface Source {
  readonly target: Target;
  readonly options: OwnOptions;
  /** The columns that hold the parent's key. */
  readonly parent: readonly Value[];
  /** Whether the loader's own joins can repeat a row for one parent. */
  readonly mayRepeat: boolean;
}

interface SourceOptions {
  /** Whether a resolver may read anything, and so the join table's row too. */
  readonly isWhole?: boolean;
  readonly valueFor?: (operand: Operand) => Value;
}

export async function sourceOf(
  call: Call,
  { model: core, filter, parents, withDeleted }: SourceQuery,
  { isWhole = false, valueFor }: SourceOptions = {},
): Promise<Source> {
  const target = targetOf(call.modelOf(core), parents?.join);
  const { model, joinTable } = target;
  const { keys, through, join } = parents ?? {};
  const ofParents = parents && keys && childrenOf({ ...parents, keys });
  const rows = visibleRows(call, target, allOf(ofParents, filter), valueFor);
  const options = withDeleted ? { ...rows.options, paranoid: false } : rows.options;
  if (!joinTable) {
    return { ...rows, options, parent: join?.to?.map((name) => columnOf(model, name)) ?? [] };
  }

  const { toParent, isShown } = joinTable;
  const isUnique = hasUniquePairs(joinTable);
  const pairsOfParents: Filter | undefined = keys && { op: 'in', columns: [toParent], keys };
  const pairs = await joinPairs(call, model, joinTable, allOf(pairsOfParents, through));
  // With no `attributes`, those of the join table's scope are selected.
  const attributes = isWhole && isShown && isUnique ? joinTable.scope.attributes : [];
  const include = { ...toInclude(pairs), attributes };
  return {
    target,
    options: { ...options, include: [...options.include, include] },
    parent: [columnOf(joinTable.model, toParent, aliasOf(joinTable))],
    mayRepeat: rows.mayRepeat || !isUnique || hasListJoin(pairs.joins),
  };
}

/** The rows of one table that its scope and the filter allow. */
export function visibleRows(
  { transaction }: Call,
  target: Target,
  filter: Filter | undefined,
  valueFor?: SourceOptions['valueFor'],
): Source {
  const { model, scope, conditions } = target;
  const joins = joinsOf(target);
  const options = {
    // Its other options, such as `useMaster` or those that a hook reads.
    ...scopeOf(model),
    ...{ attributes: undefined, order: undefined, limit: undefined, offset: undefined },
    where: buildWhere(model, [scope.where, ...conditions], filter, valueFor),
    include: joins.map(toInclude),
    paranoid: scope.paranoid,
    transaction,
    raw: false,
    rejectOnEmpty: false,
  };
  return { target, options, parent: [], mayRepeat: hasListJoin(joins) };
}

export function aliasOf({ isShown, model }: JoinTable): string {
  return isShown ? model.name : '_pairs';
}

/**
 * Runs the hooks, and calls `use` with a statement that selects the parent's key as `_parent0` and
 * the columns as `_value0` and so on, once for each visible row. `Model.count` and `Model.sum`
 * would skip the hooks. With `isEachOnce` false, a row may repeat, and the database need not group.
 */
export async function withColumnsOf<Result>(
  { target, options: own, parent, mayRepeat }: Source,
  columns: readonly string[],
  use: (sql: string, options: SelectOptions) => Result | Promise<Result>,
  isEachOnce = true,
): Promise<Result> {
  const { model } = target;
  const { sequelize } = model;
  const parentKey = parent.map(({ sql }) => sql);
  const results: Result[] = [];
  await findAll(target, own, async (options): Promise<Row[]> => {
    const repeats = isEachOnce && (mayRepeat || options.hasMultiAssociation);
    const group = [...new Set([...keyOf(model), ...parentKey, ...columns])];
    const sql = writeStatement(model, {
      ...options,
      ...{ order: undefined, limit: undefined, offset: undefined, subQuery: false },
      attributes: [
        ...selectAs(model, '_parent', parentKey),
        ...selectAs(model, '_value', columns.length ? columns : ['1']),
      ],
      // Leaves out the columns of an include that a hook adds, as `Model.count` does.
      includeIgnoreAttributes: false,
      group: repeats ? group.map((column) => sequelize.literal(column)) : options.group,
    });
    results.push(await use(sql, options));
    return [];
  });
  if (results.length) return results[0] as Result;
  throw new Error(
    `${model.name} overrides findAll, and the loader needs it to call super.findAll.`,
  );
}

/** As `withColumnsOf`, for use inside another statement. */
export function subqueryOf(source: Source, columns: readonly string[]): Promise<string> {
  return withColumnsOf(source, columns, (sql, { replacements, bind }) => {
    if (!replacements && !bind) return `(${sql}) AS _rows`;
    throw new Error(
      `A scope or a hook of ${source.target.model.name} sets \`replacements\` or \`bind\`, which a subquery cannot have. Put the values in its \`where\`.`,
    );
  });
}

/** Joins the join table as Sequelize's own `getTags()` does, but for all the parents at once. */
async function joinPairs(
  call: Call,
  target: Model,
  joinTable: JoinTable,
  filter: Filter | undefined,
): Promise<ScopeJoin> {
  const { model, scope, conditions, toTarget, targetKey, isShown } = joinTable;
  const as = aliasOf(joinTable);
  const { HasOne } = model.sequelize.Sequelize;
  const association = new HasOne(target, model, { as, foreignKey: toTarget, sourceKey: targetKey });
  // `getTags()` runs no hook of the join model, and `getPostTags()` does.
  const ofHooks = !isShown && hasHookBeforeFind(model) && (await allowedByHooks(call, joinTable));
  const where = buildWhere(model, [scope.where, ...conditions, ofHooks], filter);
  const joins = joinsOf(joinTable);
  return { model, scope: { ...scope, where }, association, isRequired: true, joins };
}

/** An include runs no hook, so its rows must be among those that a `findAll` would return. */
async function allowedByHooks(call: Call, joinTable: JoinTable): Promise<object> {
  const { model } = joinTable;
  const rows = await subqueryOf(visibleRows(call, joinTable, undefined), keyOf(model));
  const key = keyOf(model, aliasOf(joinTable)).join(', ');
  return model.sequelize.literal(`(${key}) IN (SELECT * FROM ${rows})`);
}

function toInclude({ model, scope, association, isRequired, joins }: ScopeJoin): OwnInclude {
  const { where, on, or, paranoid, through } = scope;
  const include = {
    // For a list, Sequelize would move the statement into a subquery, and merge the rows of
    // different parents. The statement groups its rows instead.
    association: Object.assign(Object.create(association) as Association, {
      isMultiAssociation: false,
    }),
    attributes: [],
    include: joins.map(toInclude),
    ...{ on, or, paranoid },
    ...(association.through && { through: { ...through, attributes: [] } }),
  };
  return {
    ...include,
    as: association.as,
    model: unscopedModel(model),
    required: isRequired,
    where,
  };
}
