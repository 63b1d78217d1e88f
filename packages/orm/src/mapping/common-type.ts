import { isDeepStrictEqual } from 'node:util';
import type { Table } from '../adapter.js';
import { compute } from './check-options.js';
import type {
  Aggregate,
  FieldModel,
  HookInput,
  Model,
  Origin,
  RowsOptions,
  TypeModel,
} from './model.js';

/**
 * The type for rows that may be of any of these types; `undefined` unless each has a `when`.
 * It allows only what each of them allows, so that no filter or ordering shows a column of a row
 * whose own type hides it.
 */
export function commonType(name: string, types: readonly TypeModel[]): TypeModel | undefined {
  const [first] = types;
  if (!first || types.length === 1) return first;
  const { table, key } = first;
  const isSibling = (type: TypeModel): boolean =>
    !!type.when && type.table === table && isDeepStrictEqual(type.key, key);
  if (!types.every(isSibling)) return undefined;

  const field = (fieldName: string): FieldModel | undefined => {
    const fields = types.map((type) => type.field(fieldName));
    return fields[0]?.relation && allEqual(fields.map(describeRelation)) ? fields[0] : undefined;
  };
  const describeOrigin = (origin: Origin): unknown =>
    'aggregate' in origin
      ? { ...origin.aggregate, unlisted: origin.aggregate.unlisted?.path }
      : origin;
  return {
    name,
    table,
    key,
    defaults: commonDefaults(types.map((type) => type.defaults)),
    possibleTypes: types,
    fieldNames: first.fieldNames.filter(field),
    field,
    isNamed: (fieldName) => types.every((type) => type.isNamed(fieldName)),
    filterable: intersection(types, (type) => type.filterable, describeOrigin),
    sortable: intersection(types, (type) => type.sortable, describeOrigin),
    filters: intersection(types, (type) => type.filters),
  };
}

/** The type of a table's rows, where no schema says which; `undefined` if none or several could be. */
export function typeOfTable(types: Model['types'], table: Table): TypeModel | undefined {
  const mapped = typesOfTable(types, table);
  return commonType(mapped.map(({ name }) => name).join(' or '), mapped);
}

/**
 * The type of the rows that an aggregate reaches, where no field says which. A type with `when`
 * covers only some of the table, so it counts only if there is no other. `undefined` if ambiguous.
 */
export function aggregatedType(
  types: Model['types'],
  table: Table,
  name: Aggregate['name'],
): TypeModel | undefined {
  const [general, another] = withoutWhen(typesOfTable(types, table));
  if (general) return another ? undefined : general;
  return name === 'count' ? bareType(table) : typeOfTable(types, table);
}

export function withoutWhen(types: readonly TypeModel[]): TypeModel[] {
  return types.filter((type) => !type.when);
}

export function typesOfTable(types: Model['types'], table: Table): TypeModel[] {
  return [...types.values()].filter((type) => type.table === table);
}

/** Stands in for the type of a table that has none, whose rows can only be counted. */
function bareType(table: Table): TypeModel {
  return {
    name: table.key,
    table,
    key: table.primaryKey,
    defaults: {},
    fieldNames: [],
    field: () => undefined,
    isNamed: () => false,
    filterable: new Map(),
    sortable: new Map(),
    filters: new Map(),
  };
}

/** Each type keeps its own `where`, and its settings for filters and pages are compared on use. */
function commonDefaults(defaults: readonly RowsOptions[]): RowsOptions {
  const computed = (name: 'orderBy' | 'limit') => (input: HookInput) =>
    commonValue(defaults.map((options) => compute(options[name], input)));
  return { orderBy: computed('orderBy'), limit: computed('limit') };
}

/** The smallest of some numbers. Any other value counts only if all are equal. */
function commonValue(values: readonly unknown[]): unknown {
  const numbers = values.filter((value) => typeof value === 'number');
  if (numbers.length) return Math.min(...numbers);
  return allEqual(values) ? values[0] : undefined;
}

/** All that decides which rows a field shows to a filter or an ordering. */
function describeRelation(field: FieldModel | undefined): unknown {
  const { where, orderBy, offset } = field?.relation?.options ?? {};
  return [field?.relation?.path, field?.transform, where, orderBy, offset];
}

function intersection<Item>(
  types: readonly TypeModel[],
  itemsOf: (type: TypeModel) => ReadonlyMap<string, Item>,
  describe: (item: Item) => unknown = (item) => item,
): Map<string, Item> {
  const maps = types.map(itemsOf);
  const isCommon = ([name]: [string, Item]): boolean =>
    allEqual(maps.map((map) => map.get(name)).map((item) => item && describe(item)));
  return new Map([...(maps[0] ?? [])].filter(isCommon));
}

function allEqual(values: readonly unknown[]): boolean {
  return values.every((value) => isDeepStrictEqual(value, values[0]));
}
