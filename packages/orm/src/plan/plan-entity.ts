import { getNamedType } from 'graphql';
import type { GraphQLNamedType } from 'graphql';
import type { UntypedEntry } from '@graphql-selected/runtime';
import type { FieldModel, RelationModel, TypeModel } from '../mapping/model.js';
import { planPage } from '../pages/plan-page.js';
import { ERROR_BYTES, OBJECT_BYTES, PROMISE_BYTES, sizeOfKey } from '../request/result-size.js';
import { planMany, planOne } from '../rows/plan-rows.js';
import type {
  Level,
  RowPlan,
  RowPlanner,
  RowRequest,
  RowsRequest,
  SelectionPlanner,
} from '../rows/row-set.js';
import { join, sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import { planValue, tuple } from '../sql/json.js';
import type { Plan } from '../sql/json.js';
import { entityType, junctionType, nodeType, shapeOf } from '../statement/entity-type.js';
import type { Shape } from '../statement/entity-type.js';
import { valueOf } from '../statement/field-value.js';
import { typeCondition } from '../statement/from-clause.js';
import type { Source } from '../statement/planner.js';
import { calledColumn } from './call-columns.js';
import { readPerAlias, rowBuilder } from './readers.js';
import type { Reader, RowBuilder } from './readers.js';
import { timesShown } from './times-shown.js';
import { transformed } from './transform.js';

/** What a field, nested or at the root, wants of a table. */
export interface Target extends Omit<RowsRequest, 'type' | 'edgeType'> {
  readonly shape: Shape;
  readonly returns: GraphQLNamedType;
  readonly table: string | undefined;
}

const PLANS = { one: planOne, many: planMany, page: planPage };

/** Plans the rows of one field, and all that is selected beneath them. */
export function planEntity(planner: SelectionPlanner, target: Target): Plan {
  const { shape, returns, table, owner, parent, args } = target;
  const entity = shape === 'page' ? nodeType(returns) : returns;
  if (!entity) {
    throw new Error(
      `${owner} returns ${returns.name}, which has neither nodes nor edges.node: load it with graph.many() or graph.one().`,
    );
  }
  const type = entityType(planner, entity, table, owner);
  const edgeType =
    shape === 'page' ? junctionType(planner.model, returns, parent?.steps) : undefined;
  const planRow: RowPlanner = (source, row) =>
    source.type.possibleTypes
      ? planPossibleTypes(planner, source, row, args)
      : planObject(planner, source, row);
  return PLANS[shape](planner, { type, edgeType, ...target }, planRow);
}

/** Each row selects only the fields of its own type, after that type's index. */
function planPossibleTypes(
  planner: SelectionPlanner,
  { type: { possibleTypes = [] }, alias }: Source,
  { selection, columns, level, extras = [] }: RowRequest,
  args: Target['args'],
): RowPlan {
  const plans: RowPlan[] = [];
  const cases = possibleTypes.map((type, index) => {
    const plan = planObject(planner, { type, alias }, { selection, columns, level });
    plans.push(plan);
    const isOfType = typeCondition(planner, { type, alias }, args) ?? 'true';
    return sql`when ${isOfType} then ${tuple([...extras, String(index), plan.sql]).sql}`;
  });
  return {
    sql: sql`case ${join(cases, ' ')} end`,
    readExtra: (json, index) => (json as unknown[])[index],
    read(json) {
      const [index, row] = (json as unknown[]).slice(extras.length) as [number, unknown];
      return (plans[index] as RowPlan).read(row);
    },
  };
}

function planObject(planner: SelectionPlanner, source: Source, request: RowRequest): RowPlan {
  const items: Sql[] = [...(request.extras ?? [])];
  const builder = rowBuilder(source, items);
  const { readers, bytes } = planFields(planner, builder, request);
  const properties = Array.from(readers, ([name, read]) => ({ name, read }));
  const row = tuple(items);
  const typeName = source.type.name;
  const { budget } = planner;
  const { copies } = request.level;
  // The statement's result has paid for one copy of the row's object and of each value.
  const addedBytes = copies * bytes + (copies - 1) * OBJECT_BYTES;
  return {
    sql: row.sql,
    readExtra: (json, index) => row.read(json)[index],
    read(json) {
      const values = row.read(json);
      budget.addBytes(addedBytes + builder.repeatedBytes(values));
      const object: Record<string, unknown> = { __typename: typeName };
      for (const { name, read } of properties) object[name] = read(values);
      return object;
    },
  };
}

interface PlannedFields {
  /** For each property that the row's object gets. */
  readonly readers: Map<string, Reader>;
  /** What the fields add to the response, beside their values. */
  readonly bytes: number;
}

function planFields(
  planner: SelectionPlanner,
  row: RowBuilder,
  { selection: wide, columns = [], level, answered }: RowRequest,
): PlannedFields {
  const selection = wide?.$on?.[row.type.name] ?? wide ?? {};
  const readers = new Map<string, Reader>();
  for (const key of columns) readers.set(key, row.column(calledColumn(row.type, key)));
  const unlisted: UntypedEntry[] = [];
  let bytes = 0;
  for (const name of Object.keys(selection)) {
    const entries = selection[name];
    if (!entries || answered?.includes(name)) continue;
    for (const entry of entries) {
      planner.count(level.depth);
      bytes += sizeOfKey(entry);
    }
    if (name === '__typename') continue;
    const field = row.type.field(name);
    const hasOwnResolver = !(field?.origin ?? field?.relation ?? field?.transform);
    // What such a resolver gives is its own affair, but aliases must not multiply it for nothing.
    if (hasOwnResolver) bytes += (entries.length - 1) * PROMISE_BYTES;
    if (!field) {
      unlisted.push(...entries);
      continue;
    }
    if (!field.transform) {
      for (const [key, column] of field.columns) readers.set(key, row.column(column));
      if (hasOwnResolver) continue;
    }
    // A plain column ignores its arguments, and resolvers expect to find its value on the parent.
    const takesArgs = field.transform ?? (field.origin && 'sql' in field.origin);
    const aliasesDiffer = field.relation ?? (takesArgs && entries[0].definition.args.length);
    const plan = (entry: UntypedEntry): Reader => {
      const times = field.relation
        ? 1
        : timesShown(planner, aliasesDiffer ? [entry] : entries, level.depth);
      return planEntry(planner, row, field, entry, { ...level, copies: level.copies * times });
    };
    readers.set(name, aliasesDiffer ? readPerAlias(entries, plan) : plan(entries[0]));
  }

  const errors = new Map<string, Error>();
  for (const { name, definition } of unlisted) {
    // A resolver of its own may answer the field, but not from a column loaded for another.
    if (readers.has(name)) throw notListed(row.type, name);
    if (definition.resolve) continue;
    if (!errors.has(name)) errors.set(name, notListed(row.type, name));
    bytes += ERROR_BYTES;
  }
  for (const [name, error] of errors) readers.set(name, () => error);
  return { readers, bytes };
}

function planEntry(
  planner: SelectionPlanner,
  row: RowBuilder,
  field: FieldModel,
  entry: UntypedEntry,
  level: Level,
): Reader {
  const { origin, relation, transform } = field;
  const { name, args } = entry;
  const { copies } = level;
  let read: Reader = () => undefined;
  if (relation) read = row.add(planRelation(planner, row, relation, entry, level));
  else if (origin && 'column' in origin) read = row.column(origin.column, copies);
  else if (origin) read = row.add(planValue(valueOf(planner, row, [name, origin], args)), copies);
  if (!transform) return read;

  const { table } = row.type;
  const { context, budget } = planner;
  return transformed({
    owner: `${row.type.name}.${name}`,
    table,
    transform,
    read,
    columns: new Map([...field.columns].map(([key, column]) => [key, row.column(column, copies)])),
    context,
    args,
    addBytes: (bytes) => budget.addBytes(copies * bytes),
  });
}

function planRelation(
  planner: SelectionPlanner,
  { type, alias }: Source,
  { steps, target, options }: RelationModel,
  { name, fields, definition, args }: UntypedEntry,
  level: Level,
): Plan {
  const owner = `${type.name}.${name}`;
  if (!fields) throw new Error(`${owner} is mapped to a relation, but returns a scalar.`);
  planner.countRelation();
  return planEntity(planner, {
    owner,
    shape: shapeOf(planner.model, definition),
    returns: getNamedType(definition.type),
    table: target.key,
    selection: fields,
    level: { ...level, depth: level.depth + 1 },
    args,
    options,
    parent: { alias, steps },
  });
}

function notListed({ name }: TypeModel, field: string): Error {
  return new Error(`${name}.${field} is not in the mapping: list it in the fields of ${name}.`);
}
