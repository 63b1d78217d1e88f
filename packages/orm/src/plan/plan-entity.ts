import { getNamedType } from 'graphql';
import type { GraphQLNamedType } from 'graphql';
import type { UntypedEntry } from '@graphql-selected/runtime';
import { requiringFilterUse } from '../filters/unread-filter.js';
import type { FieldModel, RelationModel } from '../mapping/model.js';
import { planPage } from '../pages/plan-page.js';
import { OBJECT_BYTES } from '../request/result-size.js';
import { planMany, planOne } from '../rows/plan-rows.js';
import type {
  Nesting,
  RowPlan,
  RowPlanner,
  RowRequest,
  RowsRequest,
  SelectionPlanner,
} from '../rows/row-set.js';
import { inlineNumber, join, sql, TRUE } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import { tuple } from '../sql/json.js';
import type { Plan } from '../sql/json.js';
import { entityType, junctionType, nodeType, shapeOf } from '../statement/entity-type.js';
import type { Shape } from '../statement/entity-type.js';
import { typeCondition } from '../statement/hooks.js';
import { relationSteps } from '../statement/path-steps.js';
import type { AliasedType } from '../statement/planner.js';
import { planFields } from './plan-fields.js';
import { rowBuilder } from './readers.js';

/** What a field, nested or at the root, wants of a table. */
export interface EntityRequest extends Omit<RowsRequest, 'type' | 'edgeType'> {
  readonly shape: Shape;
  readonly returns: GraphQLNamedType;
  readonly table: string | undefined;
  /** Whether user code may apply the client's filter without reading it from a hook's `args`. */
  readonly mayApplyFilter: boolean;
}

const PLANS = { one: planOne, many: planMany, page: planPage };

/** Plans the rows of one field, and all that is selected beneath them. */
export function planEntity(planner: SelectionPlanner, target: EntityRequest): Plan {
  const { shape, returns, table, owner, parent, options, args } = target;
  const entity = shape === 'page' ? nodeType(returns) : returns;
  if (!entity) {
    throw new Error(
      `${owner} returns ${returns.name}, which is not a page (it has neither nodes nor edges.node): load it with graph.many() or graph.one().`,
    );
  }
  const type = entityType(planner, entity, table, owner);
  if (!parent) planner.rootTables.add(type.table);
  const edgeType =
    shape === 'page' ? junctionType(planner.model, returns, parent?.steps) : undefined;
  const plan = (args: EntityRequest['args']): Plan => {
    const planRow: RowPlanner = (source, row) =>
      source.type.possibleTypes
        ? planPossibleTypes(planner, source, row, args)
        : planObject(planner, source, row);
    return PLANS[shape](planner, { type, edgeType, ...target, args }, planRow);
  };
  if (target.mayApplyFilter) return plan(args);
  return requiringFilterUse(planner, { owner, type, options, args, isRootCall: !parent }, plan);
}

/** Each row selects only the fields of its own type, after that type's index. */
function planPossibleTypes(
  planner: SelectionPlanner,
  { type: { possibleTypes = [] }, alias }: AliasedType,
  { selection, columns, nesting, extras = [] }: RowRequest,
  args: EntityRequest['args'],
): RowPlan {
  const plans: RowPlan[] = [];
  const cases = possibleTypes.map((type, index) => {
    const plan = planObject(planner, { type, alias }, { selection, columns, nesting });
    plans.push(plan);
    const isOfType = typeCondition(planner, { type, alias }, args) ?? TRUE;
    return sql`when ${isOfType} then ${tuple([...extras, inlineNumber(index), plan.sql]).sql}`;
  });
  return {
    sql: sql`case ${join(cases, sql` `)} end`,
    readExtra: (json, index) => (json as unknown[])[index],
    read(json) {
      const [index, row] = (json as unknown[]).slice(extras.length) as [number, unknown];
      return (plans[index] as RowPlan).read(row);
    },
  };
}

function planObject(planner: SelectionPlanner, source: AliasedType, request: RowRequest): RowPlan {
  const items: Sql[] = [...(request.extras ?? [])];
  const builder = rowBuilder(source, items);
  const { readers, bytes } = planFields(planner, builder, request, planRelation);
  const properties = Array.from(readers, ([name, read]) => ({ name, read }));
  const row = tuple(items);
  const typeName = source.type.name;
  const { budget } = planner;
  const { copies } = request.nesting;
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

function planRelation(
  planner: SelectionPlanner,
  { type, alias }: AliasedType,
  [relation, { transform }]: readonly [RelationModel, FieldModel],
  { name, fields, definition, args }: UntypedEntry,
  nesting: Nesting,
): Plan {
  const owner = `${type.name}.${name}`;
  if (!fields) throw new Error(`${owner} is mapped to a relation, but returns a scalar.`);
  planner.countRelation();
  return planEntity(planner, {
    owner,
    shape: shapeOf(planner.model, definition),
    returns: getNamedType(definition.type),
    table: relation.target.key,
    selection: fields,
    nesting: { ...nesting, depth: nesting.depth + 1 },
    args,
    options: relation.options,
    mayApplyFilter: !!transform,
    parent: { alias, steps: relationSteps(planner, type, relation, owner) },
  });
}
