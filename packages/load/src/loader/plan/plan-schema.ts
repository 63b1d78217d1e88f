import { defaultFieldResolver, isObjectType } from 'graphql';
import type { GraphQLObjectType, GraphQLSchema } from 'graphql';
import { buildModels } from '../../model/model.js';
import type { LoaderAdapter } from '../base/adapter.js';
import { markedColumns } from '../base/field-marks.js';
import { checkOrder, planField } from './fields.js';
import type { UntypedLoaderMapping } from './mapping.js';
import { attempt } from './planner.js';
import type { Field, FieldOwner, Planner } from './planner.js';
import { planRowTypes } from './row-types.js';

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

/** Plans every mapped type and its fields, or throws one error that lists every problem. */
export function planSchema(
  adapter: LoaderAdapter,
  schema: GraphQLSchema,
  mapping: UntypedLoaderMapping,
  options: AttachOptions & { readonly strict: boolean },
): Planner {
  const planner: Planner = {
    adapter,
    schema,
    mapping,
    models: buildModels(adapter.describe()),
    strict: options.strict,
    plainProperty: (field, type) =>
      options.plainProperty?.(field, type) ?? (hasResolver(field) ? undefined : field.name),
    property: (field, type) =>
      options.plainProperty?.(field, type) ?? options.property?.(field, type) ?? field.name,
    modelName: (typeName) => options.modelName?.(typeName),
    markedColumns: (field, type) => markedColumns(field) ?? options.reads?.(field, type),
    types: new Map(),
    wholeRows: new Map(),
    problems: new Set(),
  };
  planRowTypes(planner);
  for (const rowType of planner.types.values()) {
    attempt(planner, () => checkOrder(rowType, rowType.orderBy, rowType.name));
    const type = schema.getType(rowType.name);
    if (!isObjectType(type)) continue;
    for (const field of Object.values(type.getFields())) {
      const plan = attempt(planner, () => planField(planner, rowType, type, field));
      if (plan) rowType.fields?.set(field.name, plan);
    }
  }
  if (planner.problems.size) {
    const list = [...planner.problems].map((problem) => `\n- ${problem}`).join('');
    throw new Error(`The loader's mapping does not fit the schema:${list}`);
  }
  return planner;
}

function hasResolver({ resolve }: Field): boolean {
  return resolve !== undefined && resolve !== defaultFieldResolver;
}
