// Sort values that are not in a row's own columns, as subqueries. Each is a `findAll` of its own
// model, so that a row that a scope or a hook hides counts for nothing.
import type { Filter, Operand, Query, Step, Via } from '../../../loader/base/adapter.js';
import type { Attribute } from '../orm.js';
import { writeAggregate } from './dialect.js';
import { hasUniquePairs, targetOf } from './joins.js';
import type { JoinTable, SequelizeJoin } from './joins.js';
import { aliasOf, sourceOf, subqueryOf, visibleRows } from './source.js';
import type { Call } from './source.js';
import { columnOf, keyOf } from './values.js';
import type { Value } from './values.js';

const COUNT: Attribute = { type: { key: 'INTEGER' }, field: '' };

/** Returns a function that has the value of each operand in the query's order and filter. */
export async function prepareValues(
  call: Call,
  query: Query<SequelizeJoin>,
): Promise<(operand: Operand) => Value> {
  const values = new Map<Via, Value>();
  for (const { via, column } of [...query.orderBy, ...operandsOf(query.filter)]) {
    if (via && !values.has(via)) values.set(via, await buildValue(call, query, via, column));
  }
  const model = call.modelOf(query.model);
  return ({ via, column }) => (via && values.get(via)) ?? columnOf(model, column);
}

function operandsOf(filter: Filter | undefined): Operand[] {
  if (filter && 'filters' in filter) return filter.filters.flatMap(operandsOf);
  return filter && 'column' in filter ? [filter] : [];
}

async function buildValue(
  call: Call,
  query: Query<SequelizeJoin>,
  via: Via<Step<SequelizeJoin>>,
  column: string,
): Promise<Value> {
  if (via.kind === 'edge') return edgeValue(call, query, column);
  const { kind, steps } = via;
  const joinColumns = steps.map(({ join }) => join.from[0] as string);
  let value = columnOf(call.modelOf(query.model), joinColumns[0] as string);
  for (const [index, step] of steps.entries()) {
    const next = joinColumns[index + 1];
    value = await followStep(call, step, value, next ?? column, next ? 'related' : kind);
  }
  return value;
}

/** The column of the row that the step leads to, or an aggregate of it over the step's rows. */
async function followStep(
  call: Call,
  step: Step<SequelizeJoin>,
  parent: Value,
  column: string,
  kind: Exclude<Via['kind'], 'edge'>,
): Promise<Value> {
  const source = await sourceOf(call, { ...step, parents: step });
  const { model } = source.target;
  const select = async (what: string, columns: readonly string[], rest = ''): Promise<string> =>
    `(SELECT ${what} FROM ${await subqueryOf(source, columns)} WHERE _rows._parent0 = ${parent.sql}${rest})`;

  if (kind === 'count') return { model, attribute: COUNT, sql: await select('count(*)', []) };
  const value = columnOf(model, column);
  if (kind !== 'related')
    return { ...value, sql: await select(writeAggregate(kind, value, '_value0'), [value.sql]) };
  // Nothing stops a `hasOne` from having several rows, of which a field shows the first.
  const key = keyOf(model);
  const order = key.map((_column, index) => `_value${index + 1}`).join(', ');
  const isOne = step.join.path?.first.associationType === 'BelongsTo';
  const rest = `${isOne ? '' : ` ORDER BY ${order}`} LIMIT 1`;
  return { ...value, sql: await select('_value0', [value.sql, ...(isOne ? [] : key)], rest) };
}

async function edgeValue(
  call: Call,
  { model: core, parents }: Query<SequelizeJoin>,
  column: string,
): Promise<Value> {
  const target = targetOf(call.modelOf(core), parents?.join);
  const joinTable = target.joinTable as JoinTable;
  const { model, toParent, toTarget, targetKey, isShown } = joinTable;
  const joined = (name: string): Value => columnOf(model, name, aliasOf(joinTable));
  if (hasUniquePairs(joinTable)) return joined(column);

  const pairs = visibleRows(call, joinTable, parents?.through);
  const rows = await subqueryOf(
    isShown ? { ...pairs, options: { ...pairs.options, hooks: false } } : pairs,
    [column, toParent, toTarget].map((name) => columnOf(model, name).sql),
  );
  const isPair = `_value1 = ${joined(toParent).sql} AND _value2 = ${columnOf(target.model, targetKey).sql}`;
  const sql = `(SELECT _value0 FROM ${rows} WHERE ${isPair} ORDER BY _value0 IS NULL, _value0 LIMIT 1)`;
  return { ...joined(column), sql };
}
