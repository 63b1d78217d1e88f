import { defaultFieldResolver, isObjectType } from 'graphql';
import type { GraphQLObjectType, GraphQLSchema } from 'graphql';
import { buildModels } from '../../model/model.js';
import type { LoaderAdapter } from '../base/adapter.js';
import { markedColumns } from '../base/field-marks.js';
import type { Warn } from '../base/warnings.js';
import { checkOrder } from './check-related.js';
import { planField } from './fields.js';
import type { UntypedLoaderMapping } from './mapping.js';
import { checkModelRules } from './model-rules.js';
import type { RowType } from './plan.js';
import { attempt } from './planner.js';
import type { Field, FieldOwner, Planner, PlanOptions } from './planner.js';
import { planRowTypes } from './row-types.js';
import { warnOfTypes } from './warn-of-types.js';

/**
 * The second argument of `loader.attach`, for a code-first framework's integration.
 *
 * @example
 * ```ts
 * loader.attach(schema, { plainProperty: (field) => plainFields.get(field) });
 * ```
 */
export interface AttachOptions {
  /**
   * If the field's resolver only returns one property of its parent, as a framework's own
   * resolvers do, the name of that property. The field then counts as having no resolver.
   */
  readonly plainProperty?: (field: Field, type: FieldOwner) => string | undefined;
  /** The property that a field stands for, if its resolver may do more than return it. */
  readonly property?: (field: Field, type: FieldOwner) => string | undefined;
  /** The model to try for a type whose own name is no model's, such as the name of its class. */
  readonly modelName?: (typeName: string) => string | undefined;
  /** The columns that the field's resolver reads, if they are known. It is the same as `reads`. */
  readonly reads?: (field: Field, type: GraphQLObjectType) => readonly string[] | undefined;
}

export interface PlanSetup {
  readonly adapter: LoaderAdapter;
  readonly mapping: UntypedLoaderMapping;
  readonly options: PlanOptions;
  readonly warn: Warn;
}

/** Plans every mapped type and its fields, or throws one error that lists every problem. */
export function planSchema(
  setup: PlanSetup,
  schema: GraphQLSchema,
  options: AttachOptions,
): Planner {
  const { adapter, mapping } = setup;
  // They wait for the end, since a mapping with problems gives misleading ones.
  const warnings: Parameters<Warn>[] = [];
  const planner: Planner = {
    adapter,
    schema,
    mapping,
    models: buildModels(adapter.describe()),
    options: setup.options,
    warn: (...warning) => void warnings.push(warning),
    plainProperty: (field, type) =>
      options.plainProperty?.(field, type) ?? (hasResolver(field) ? undefined : field.name),
    property: (field, type) =>
      options.plainProperty?.(field, type) ?? options.property?.(field, type) ?? field.name,
    modelName: (typeName) => options.modelName?.(typeName),
    markedColumns: (field, type) => markedColumns(field) ?? options.reads?.(field, type),
    types: new Map(),
    otherPlaces: [],
    wholeRows: new Map(),
    problems: new Set(),
  };
  checkModelRules(planner);
  planRowTypes(planner);
  for (const rowType of planner.types.values()) {
    const list = { owner: rowType.name, type: rowType, related: undefined, mayBeHidden: true };
    attempt(planner, () => checkOrder(planner, list, rowType.orderBy));
    planFields(planner, rowType);
  }
  // The first place has given the warnings. This loop also reaches the places that it adds.
  const quiet = { ...planner, warn: () => undefined };
  for (const rowType of planner.otherPlaces) planFields(quiet, rowType);
  if (planner.problems.size) {
    const list = [...planner.problems].map((problem) => `\n- ${problem}`).join('');
    throw new Error(`The loader's mapping does not fit the schema:${list}`);
  }
  warnOfTypes(planner);
  for (const warning of warnings) setup.warn(...warning);
  return { ...planner, warn: setup.warn };
}

function planFields(planner: Planner, rowType: RowType): void {
  const type = planner.schema.getType(rowType.name);
  if (!isObjectType(type)) return;
  for (const field of Object.values(type.getFields())) {
    const plan = attempt(planner, () => planField(planner, rowType, type, field));
    if (plan) rowType.fields?.set(field.name, plan);
  }
}

function hasResolver({ resolve }: Field): boolean {
  return resolve !== undefined && resolve !== defaultFieldResolver;
}
