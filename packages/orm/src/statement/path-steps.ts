// A path such as `inventory.rentals` passes through tables that it does not return. A row that the
// mapping hides there must not lead anywhere, so each step gets the conditions of its own type.
import { getArgumentValues, isRequiredArgument, Kind } from 'graphql';
import type { Table } from '../adapter.js';
import { typesOfTable, withoutWhen } from '../mapping/common-type.js';
import type { Args, Hook, NamedStep, RelationModel, TypeModel } from '../mapping/model.js';
import { allOf, anyOf, not } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import { fieldDefinition, fieldOf } from './entity-type.js';
import type { FieldDefinition } from './entity-type.js';
import { fieldTarget } from './field-target.js';
import type { Step } from './from-clause.js';
import { hookCondition, typeCondition } from './hooks.js';
import { refusedArgs } from './options.js';
import type { Planner } from './planner.js';

/** What the mapping and the schema say of one step. */
interface ResolvedStep {
  readonly step: NamedStep;
  /** What the field that is named after the step returns, if the schema has such a field. */
  readonly fieldType?: TypeModel | undefined;
  /** That field's own `where`. */
  readonly where?: Hook | undefined;
  /** For the hooks: what that field gets if the client passes no arguments. */
  readonly args: Args;
  /** Names that field in errors. */
  readonly owner: string;
}

/** The steps of a relation field. Each junction table keeps the `where` of its type. */
export function relationSteps(
  planner: Planner,
  parent: TypeModel,
  { steps }: RelationModel,
  owner: string,
): readonly Step[] {
  checkHiddenTables(planner, steps, owner);
  if (steps.length === 1) return steps;
  const junctions = resolveSteps(planner, parent, steps.slice(0, -1)).map(
    ({ step, fieldType, args }): Step => {
      const types = fieldType
        ? (fieldType.possibleTypes ?? [fieldType])
        : junctionTypes(planner, step.target);
      return { ...step, condition: (alias) => notHidden(planner, types, alias, args) };
    },
  );
  return [...junctions, ...steps.slice(-1)];
}

/**
 * The steps of an aggregate's path, which reach the rows that a client reaches by selecting the
 * fields of the same names. `fieldType` is what the last of those fields returns.
 */
export function aggregateSteps(
  planner: Planner,
  parent: TypeModel,
  { steps, options }: RelationModel,
  owner: string,
): { readonly steps: readonly Step[]; readonly fieldType: TypeModel | undefined } {
  checkHiddenTables(planner, steps, owner);
  const resolved = resolveSteps(planner, parent, steps);
  const last = resolved.at(-1);
  const withCondition = (one: ResolvedStep): Step => {
    const { step, fieldType, where, args } = one;
    const table = step.target;
    const ofType = (alias: string): Sql | undefined => {
      if (one !== last) {
        if (fieldType) return typeCondition(planner, { type: fieldType, alias }, args);
        return notHidden(planner, junctionTypes(planner, table), alias, args);
      }
      // The caller applies the type of the aggregated rows. If they have none, each row's own applies.
      const types = typesOfTable(planner.model.types, table);
      const hasType = fieldType ?? withoutWhen(types)[0];
      return hasType
        ? undefined
        : notHidden(planner, types, alias, refusedArgs(owner, 'aggregated'));
    };
    // The caller applies the `where` of the relation itself.
    const isOwn = one === last && where === options.where;
    const ofField = (alias: string): Sql | undefined =>
      where && !isOwn
        ? hookCondition(planner, { table, alias }, { where, owner: one.owner, args })
        : undefined;
    return { ...step, condition: (alias) => allOf([ofType(alias), ofField(alias)]) };
  };
  return { steps: resolved.map(withCondition), fieldType: last?.fieldType };
}

/**
 * True for the rows of a table that its types do not hide. A type with `when` speaks only for its
 * own rows, so mapping one never removes the others.
 */
function notHidden(
  planner: Planner,
  types: readonly TypeModel[],
  alias: string,
  args: Args,
): Sql | undefined {
  const hiding = hidingTypes(types);
  if (!hiding.length) return undefined;
  const conditions = hiding.map((type) => {
    const shown = typeCondition(planner, { type, alias }, args);
    return type.when ? anyOf([not(type.when(alias)), shown]) : shown;
  });
  return hiding[0]?.when ? allOf(conditions) : anyOf(conditions);
}

/** Orchid writes the junction of a `through` relation itself, where no condition can be added. */
export function checkHiddenTables(
  planner: Pick<Planner, 'model' | 'schema'>,
  steps: readonly NamedStep[],
  owner: string,
): void {
  for (const { name, hiddenTables } of steps) {
    for (const table of hiddenTables) {
      const [type] = hidingTypes(junctionTypes(planner, table));
      if (!type) continue;
      throw new Error(
        `${owner}: the relation "${name}" would pass through the table "${table.key}" without the where of ${type.name}. Name each step instead, as in relation: 'relationToJunction.relationToTarget'.`,
      );
    }
  }
}

/** The types whose `where` decides. A type without `when` or `where` shows every row. */
function hidingTypes(types: readonly TypeModel[]): readonly TypeModel[] {
  const general = withoutWhen(types);
  if (!general.length) return types.filter((type) => type.defaults.where);
  return general.every((type) => type.defaults.where) ? general : [];
}

/** Leaves out edge types, whose `where` applies only to the pages that have those edges. */
function junctionTypes(
  { model, schema }: Pick<Planner, 'model' | 'schema'>,
  table: Table,
): TypeModel[] {
  const isEdge = ({ name }: TypeModel): boolean => !!fieldOf(schema?.getType(name), 'node');
  return typesOfTable(model.types, table).filter((type) => !isEdge(type));
}

function resolveSteps(
  planner: Planner,
  start: TypeModel,
  steps: readonly NamedStep[],
): ResolvedStep[] {
  const resolved: ResolvedStep[] = [];
  let parent: TypeModel | undefined = start;
  for (const step of steps) {
    const one = resolveStep(planner, parent, step);
    resolved.push(one);
    if (step.name === undefined) continue;
    const [only, another] = withoutWhen(typesOfTable(planner.model.types, step.target));
    parent = one.fieldType ?? (another ? undefined : only);
  }
  return resolved;
}

function resolveStep(
  planner: Planner,
  parent: TypeModel | undefined,
  step: NamedStep,
): ResolvedStep {
  const { name = '' } = step;
  const relation = parent?.field(name)?.relation;
  if (!parent || relation?.path !== name) return { step, args: {}, owner: name };
  const owner = `${parent.name}.${name}`;
  const definition = fieldDefinition(planner.schema, parent, name);
  return {
    step,
    fieldType: definition && fieldTarget(planner, parent, name, relation)?.type,
    where: relation.options.where,
    args: definition ? defaultArguments(definition, owner) : {},
    owner,
  };
}

function defaultArguments(definition: FieldDefinition, owner: string): Args {
  if (definition.args.some(isRequiredArgument)) return refusedArgs(owner, 'a step of a path');
  const name = { kind: Kind.NAME, value: definition.name } as const;
  return getArgumentValues(definition, { kind: Kind.FIELD, name });
}
