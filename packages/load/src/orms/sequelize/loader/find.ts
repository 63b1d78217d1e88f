// Reads rows with one `findAll` on the target's own model, so that its hooks run.
import type { Found, Query, Row } from '../../../loader/base/adapter.js';
import { selectInstances } from '../internals.js';
import type { Model, SelectOptions } from '../orm.js';
import { buildOrder, withSortHint } from './dialect.js';
import { findAll, joinedIncludes, writeStatement } from './find-all.js';
import { storedColumnsFor } from './instances.js';
import { hasUniquePairs } from './joins.js';
import type { SequelizeJoin } from './joins.js';
import { planStatement } from './limits.js';
import { readParentKey } from './parent-keys.js';
import { computedAttributesOf, hasHook, rowOrderOf } from './scoped-models.js';
import { prepareValues } from './sort-values.js';
import { aliasOf, sourceOf } from './source.js';
import type { Call, Source } from './source.js';
import { unscopedModel } from './unscoped-models.js';
import { keyOf, readPosition, selectAs, selectPosition } from './values.js';

export async function findRows(call: Call, query: Query<SequelizeJoin>): Promise<Found[]> {
  const { orderBy, isDefaultOrder, needsPositions } = query;
  const keys = query.parents?.keys ?? [];
  const columns = columnsToSelect(call.modelOf(query.model), query);
  const isWhole = [...query.model.columns].every((column) => columns.has(column));
  const valueFor = await prepareValues(call, query);
  const source = await sourceOf(call, query, { isWhole, valueFor });
  const { target, parent } = source;
  const { model } = target;

  const order = orderBy.flatMap((term) => buildOrder(valueFor(term), term));
  const defaultOrder = rowOrderOf(model, target.scope.order);
  const positions = needsPositions ? orderBy.map(valueFor) : [];
  const extras = [
    ...selectAs(model, '_parent', keys.length > 1 ? parent.map(({ sql }) => sql) : []),
    ...selectAs(model, '_position', positions.map(selectPosition)),
  ];
  const own = {
    ...source.options,
    attributes: [...columns, ...computedAttributesOf(target)],
    order: isDefaultOrder ? target.scope.order && defaultOrder : order,
    limit: query.limit,
    offset: query.offset || undefined,
  };

  let selected = new Map<Row, Row>();
  const rows = await findAll(target, own, async (hooked) => {
    const { options, write, identity } = planStatement(source, query, {
      ...hooked,
      attributes: [...hooked.attributes, ...extras],
      order: isDefaultOrder ? [...rowOrderOf(model, hooked.order), ...order] : order,
      group: groupOf(source, hooked),
    });
    const sql = withSortHint(model, columns, write(writeStatement(model, options)));
    selected = await selectInstances(unscopedModel(model), sql, options, identity);
    return [...selected.keys()];
  });

  return rows.map((row) => {
    const values = selected.get(row) ?? valuesOfOtherRow(model, query, row);
    const position = positions.map((of, index) => readPosition(of, values[`_position${index}`]));
    return { row, parentKey: readParentKey(parent, keys, values), position };
  });
}

/** An `afterFind` hook may read any column. */
function columnsToSelect(model: Model, { columns, model: core }: Query): Set<string> {
  const wanted = hasHook(model, 'afterFind') ? [...core.columns, ...columns] : columns;
  const stored = wanted.flatMap((column) => storedColumnsFor(model, core, column));
  return new Set([...wanted, ...stored]);
}

/** For a row that an `afterFind` hook has put in place of an instance. */
function valuesOfOtherRow(model: Model, query: Query, row: Row): Row {
  const { parents, orderBy, needsPositions } = query;
  const to = parents && parents.keys.length > 1 ? parents.join.to : [];
  if (!to || (needsPositions && orderBy.some(({ via }) => via))) {
    throw new Error(
      `An afterFind hook of ${model.name} replaces rows, so the loader cannot tell where they belong. Have it change the instances that it gets.`,
    );
  }
  return Object.fromEntries([
    ...to.map((column, index) => [`_parent${index}`, row[column]] as const),
    ...orderBy.map(({ column }, index) => [`_position${index}`, row[column]] as const),
  ]);
}

/** PostgreSQL lets a statement use the columns of a table that it groups by its primary key. */
function groupOf({ target, parent, mayRepeat }: Source, options: SelectOptions): unknown {
  if (!mayRepeat) return options.group;
  const { model, joinTable } = target;
  const repeatedPairs = joinTable && !hasUniquePairs(joinTable) && aliasOf(joinTable);
  const joinedKeys = joinedIncludes(options.include).flatMap(([alias, include]) => {
    const isToOne = ['BelongsTo', 'HasOne'].includes(include.association.associationType);
    const isOfRow = isToOne && alias === include.as && alias !== repeatedPairs;
    return isOfRow || include.attributes.length ? keyOf(include.model, alias) : [];
  });
  const columns = [...keyOf(model), ...parent.map(({ sql }) => sql), ...joinedKeys];
  return columns.map((column) => model.sequelize.literal(column));
}
