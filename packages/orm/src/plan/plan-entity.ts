import { getNamedType } from 'graphql';
import type { GraphQLNamedType, GraphQLSchema } from 'graphql';
import type { UntypedEntry, UntypedSelection } from '@graphql-selected/runtime';
import type { FieldModel, TypeModel } from '../mapping/model.js';
import type { Sql } from '../sql/fragment.js';
import { planValue, tuple } from '../sql/json.js';
import type { Plan } from '../sql/json.js';
import { entityType, narrow, nodeType } from '../statement/entity-type.js';
import { planPage } from '../pages/plan-page.js';
import { planMany, planOne } from '../rows/plan-rows.js';
import { valueOf } from '../statement/planner.js';
import type { Planner, RowPlanner } from '../statement/planner.js';
import { readPerAlias, rowBuilder } from './readers.js';
import type { Reader, RowBuilder } from './readers.js';
import type { RowsRequest } from '../rows/row-set.js';
import { transformed } from './transform.js';

export type Shape = 'one' | 'many' | 'page';

/** A planner that also knows the schema, which a filter outside a resolver has no need of. */
export interface SelectionPlanner extends Planner {
  readonly schema: GraphQLSchema;
}

/** What a field, nested or at the root, wants of a table. */
export interface Target extends Omit<RowsRequest, 'type'> {
  readonly shape: Shape;
  readonly returns: GraphQLNamedType;
  readonly table: string | undefined;
  readonly selection: UntypedSelection;
  /** The depth of the fields in `selection`. */
  readonly depth: number;
}

/** Plans the rows of one field, and all that is selected beneath them. */
export function planEntity(planner: SelectionPlanner, target: Target): Plan {
  const { shape, returns, table, selection, depth, owner } = target;
  const entity = shape === 'page' ? nodeType(returns) : returns;
  if (!entity) {
    throw new Error(
      `${owner} returns ${returns.name}, which has neither nodes nor edges.node: load it with graph.many() or graph.one().`,
    );
  }
  const request = { ...target, type: entityType(planner, entity, table, owner) };
  if (shape === 'page') {
    return planPage(planner, request, selection, (nodes) => rowPlanner(planner, nodes, depth + 1));
  }
  const plan = shape === 'one' ? planOne : planMany;
  return plan(planner, request, rowPlanner(planner, selection, depth));
}

function rowPlanner(
  planner: SelectionPlanner,
  wide: UntypedSelection | undefined,
  depth: number,
): RowPlanner {
  return (source, extra) => {
    const items: Sql[] = extra ? [extra] : [];
    const readers = planFields(planner, rowBuilder(source, items), wide, depth);
    const properties = Array.from(readers, ([name, read]) => ({ name, read }));
    const row = tuple(items);
    const typeName = source.type.name;
    return {
      sql: row.sql,
      readExtra: (json) => row.read(json)[0],
      read(json) {
        const values = row.read(json);
        const object: Record<string, unknown> = { __typename: typeName };
        for (const { name, read } of properties) object[name] = read(values);
        return object;
      },
    };
  };
}

/** The reader of each property that the row's object gets. */
function planFields(
  planner: SelectionPlanner,
  row: RowBuilder,
  wide: UntypedSelection | undefined,
  depth: number,
): Map<string, Reader> {
  const selection = narrow(wide, row.type) ?? {};
  const readers = new Map<string, Reader>();
  const unlisted: UntypedEntry[] = [];
  for (const name of Object.keys(selection)) {
    const entries = selection[name];
    entries?.forEach(() => planner.count(depth));
    if (!entries || name === '__typename') continue;
    const field = row.type.field(name);
    if (!field) {
      unlisted.push(entries[0]);
      continue;
    }
    if (!field.transform) {
      for (const [key, column] of field.columns) readers.set(key, row.column(column));
      if (!field.origin && !field.steps) continue;
    }
    const plan = (entry: UntypedEntry): Reader => planEntry(planner, row, field, entry, depth);
    // A plain column ignores its arguments, and resolvers expect to find its value on the parent.
    const takesArgs = field.transform ?? (field.origin && 'sql' in field.origin);
    const aliasesDiffer = field.steps ?? (takesArgs && entries[0].definition.args.length);
    readers.set(name, aliasesDiffer ? readPerAlias(entries, plan) : plan(entries[0]));
  }
  for (const entry of unlisted) {
    // A resolver of its own may answer the field, but not from a column loaded for another.
    if (entry.definition.resolve && !readers.has(entry.name)) continue;
    const error = notListed(row.type, entry.name);
    if (readers.has(entry.name)) throw error;
    readers.set(entry.name, () => error);
  }
  return readers;
}

function planEntry(
  planner: SelectionPlanner,
  row: RowBuilder,
  field: FieldModel,
  entry: UntypedEntry,
  depth: number,
): Reader {
  const { origin, steps, transform } = field;
  const owner = `${row.type.name}.${entry.name}`;
  let read: Reader = () => undefined;
  if (steps) {
    if (!entry.fields) throw new Error(`${owner} is mapped to a relation, but returns a scalar.`);
    planner.countRelation();
    const returns = getNamedType(entry.definition.type);
    const isPage = !planner.model.types.has(returns.name) && nodeType(returns);
    read = row.add(
      planEntity(planner, {
        owner,
        shape: entry.isList ? 'many' : isPage ? 'page' : 'one',
        returns,
        table: steps.at(-1)?.target.key,
        selection: entry.fields,
        depth: depth + 1,
        args: entry.args,
        options: field.rows,
        parent: { alias: row.alias, steps },
      }),
    );
  } else if (origin) {
    read =
      'column' in origin
        ? row.column(origin.column)
        : row.add(planValue(valueOf(planner, row, [entry.name, origin], entry.args)));
  }
  if (!transform) return read;
  const columns = new Map([...field.columns].map(([key, column]) => [key, row.column(column)]));
  const { table } = row.type;
  const { context } = planner;
  return transformed({ owner, table, transform, read, columns, context, args: entry.args });
}

function notListed({ name }: TypeModel, field: string): Error {
  return new Error(`${name}.${field} is not in the mapping: list it in the fields of ${name}.`);
}
