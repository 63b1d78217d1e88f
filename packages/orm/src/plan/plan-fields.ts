import type { UntypedEntry } from '@graphql-selected/runtime';
import type { FieldModel, Origin, RelationModel, TypeModel } from '../mapping/model.js';
import { PLAN_BYTES } from '../request/plan-size.js';
import { ERROR_BYTES, PROMISE_BYTES, sizeOfKey } from '../request/result-size.js';
import type { Nesting, RowRequest, SelectionPlanner } from '../rows/row-set.js';
import { planValue } from '../sql/json.js';
import type { Plan } from '../sql/json.js';
import { valueOf } from '../statement/field-value.js';
import type { AliasedType } from '../statement/planner.js';
import { calledColumn } from './call-columns.js';
import { selectedAggregate } from './plan-aggregate.js';
import { readPerAlias } from './readers.js';
import type { Reader, RowBuilder } from './readers.js';
import { timesShown } from './times-shown.js';
import { transformed } from './transform.js';

type RelationPlanner = (
  planner: SelectionPlanner,
  parent: AliasedType,
  field: readonly [RelationModel, FieldModel],
  entry: UntypedEntry,
  nesting: Nesting,
) => Plan;

interface PlannedFields {
  /** For each property that the row's object gets. */
  readonly readers: Map<string, Reader>;
  /** What the fields add to the response, beside their values. */
  readonly bytes: number;
}

/** Plans the selected fields of one row. */
export function planFields(
  planner: SelectionPlanner,
  row: RowBuilder,
  { selection: wide, columns = [], nesting, answered }: RowRequest,
  planRelation: RelationPlanner,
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
      planner.count(nesting.depth);
      bytes += sizeOfKey(entry);
    }
    if (name === '__typename') continue;
    const field = row.type.field(name);
    const hasOwnResolver = !(field?.origin ?? field?.relation ?? field?.transform);
    // A resolver's result is not measured, but each extra alias of it must still cost something.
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
    const takesArgs = field.transform ?? readsArguments(field.origin, entries[0]);
    const aliasesDiffer = field.relation ?? (takesArgs && entries[0].definition.args.length);
    const plan = (entry: UntypedEntry): Reader => {
      if (field.relation ?? takesArgs) {
        planner.budget.addPlanBytes(PLAN_BYTES.entry);
        planner.budget.addArguments(entry.args);
      }
      const times = field.relation
        ? 1
        : timesShown(planner, aliasesDiffer ? [entry] : entries, nesting.depth);
      const shown = { ...nesting, copies: nesting.copies * times };
      return planEntry(planner, row, [field, entry], shown, planRelation);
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
  [field, entry]: readonly [FieldModel, UntypedEntry],
  nesting: Nesting,
  planRelation: RelationPlanner,
): Reader {
  const { origin, relation, transform } = field;
  const { name, args } = entry;
  const { copies } = nesting;
  let read: Reader = () => undefined;
  if (relation) read = row.add(planRelation(planner, row, [relation, field], entry, nesting));
  else if (origin && 'column' in origin) read = row.column(origin.column, copies);
  else if (origin) {
    const value =
      'aggregate' in origin
        ? selectedAggregate(planner, row, [origin.aggregate, entry], !!transform)
        : valueOf(planner, row, [name, origin], args);
    read = row.add(planValue(value), copies);
  }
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

function readsArguments(origin: Origin | undefined, { definition }: UntypedEntry): boolean {
  if (!origin || 'column' in origin) return false;
  return 'sql' in origin || definition.args.some(({ name }) => name === 'filter');
}

function notListed({ name }: TypeModel, field: string): Error {
  return new Error(`${name}.${field} is not in the mapping: list it in the fields of ${name}.`);
}
