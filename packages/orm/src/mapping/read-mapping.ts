import type { Adapter, Table } from '../adapter.js';
import { listOf } from '../errors.js';
import { checkOptions, FUNCTION, isNames, isRecord, NAME, NAMES, OBJECT } from './check-options.js';
import type { Rules } from './check-options.js';
import { FILTER_VALUES } from './filter-values.js';
import type { FieldModel, Hook, Model, NamedFilterModel, Origin, TypeModel } from './model.js';
import { columnOf, readField } from './read-field.js';

type Named = Readonly<Record<string, unknown>>;

interface TypeOptions {
  readonly table?: string;
  readonly fields?: Named | 'all';
  readonly overrides?: Named;
  readonly filters?: Named;
  readonly sortable?: readonly string[];
}

const TYPE_RULES: Rules = {
  table: NAME,
  fields: ["an object or 'all'", (value) => value === 'all' || isRecord(value)],
  overrides: OBJECT,
  filters: OBJECT,
  sortable: NAMES,
};

const FILTER_RULES: Rules = {
  value: [`one of ${listOf(FILTER_VALUES.keys())}`, (value) => FILTER_VALUES.has(value as string)],
  where: FUNCTION,
};

/** Checks every name in a mapping against the ORM, so that a mistake stops the server's start. */
export function readMapping(
  adapter: Adapter,
  mapping: unknown,
  { tables = {}, ...defaults }: Model['defaults'] & { readonly tables?: Named | undefined },
): Model {
  if (!isRecord(mapping)) {
    throw new TypeError('createGraph() takes an object of GraphQL types as its second argument.');
  }
  const tableHooks = new Map<Table, Hook>();
  for (const [key, options] of Object.entries(tables)) {
    const table = tableOf(adapter, key, 'The option tables');
    const { where } = checkOptions<{ where?: Hook }>(options, { where: FUNCTION }, `tables.${key}`);
    if (!where) throw new TypeError(`tables.${key} needs a where function.`);
    tableHooks.set(table, where);
  }
  const types = new Map(
    definedEntries(mapping).map(([name, options]) => [
      name,
      readType(name, checkOptions<TypeOptions>(options, TYPE_RULES, name), adapter, tableHooks),
    ]),
  );
  for (const [name, options] of definedEntries(mapping)) {
    for (const field of Object.keys(listedFields(options as TypeOptions))) {
      checkOrdering(`${name}.${field}`, types.get(name)?.field(field), types);
    }
  }
  return { types, tableHooks, defaults };
}

function readType(
  name: string,
  options: TypeOptions,
  adapter: Adapter,
  tableHooks: Model['tableHooks'],
): TypeModel {
  if (!options.table || !options.fields) {
    throw new TypeError(
      `${name} needs a table and fields, as in { table: 'users', fields: 'all' }.`,
    );
  }
  const all = options.fields === 'all';
  if (options.overrides && !all) {
    throw new TypeError(`${name}: overrides goes with fields: 'all'. Move its entries to fields.`);
  }
  const table = tableOf(adapter, options.table, name);
  const fields = new Map<string, FieldModel>();
  const add = (field: string, mapping: unknown): FieldModel => {
    const model = readField(field, mapping, { owner: `${name}.${field}`, table, tableHooks });
    fields.set(field, model);
    return model;
  };
  for (const column of all ? table.columns.keys() : []) {
    if (!table.hiddenColumns.includes(column)) add(column, true);
  }
  for (const [field, mapping] of definedEntries(listedFields(options))) add(field, mapping);
  checkResolverColumns(name, fields);

  // A transform may hide its column, which a filter or a cursor would then give away.
  const filterable = new Map<string, Origin>();
  for (const [field, { origin, transform }] of fields) {
    if (origin && !transform) filterable.set(field, origin);
  }
  const sortOnly = (options.sortable ?? []).map(
    (key) => [key, { column: columnOf(table, key, `${name}.sortable`) }] as const,
  );
  return {
    name,
    table,
    field: (field) =>
      fields.get(field) ?? (all && table.relations.has(field) ? add(field, true) : undefined),
    filterable,
    sortable: new Map<string, Origin>([...sortOnly, ...filterable]),
    filters: new Map(
      definedEntries(options.filters ?? {}).map(([filter, mapping]) => [
        filter,
        readNamedFilter(mapping, `${name}.filters.${filter}`),
      ]),
    ),
  };
}

function readNamedFilter(mapping: unknown, owner: string): NamedFilterModel {
  const { value, where } = checkOptions<Partial<NamedFilterModel>>(mapping, FILTER_RULES, owner);
  if (value && where) return { value, where };
  throw new TypeError(`${owner} needs a value, such as 'string', and a where function.`);
}

/** A resolver finds its columns on the parent object, where the fields' values are too. */
function checkResolverColumns(type: string, fields: ReadonlyMap<string, FieldModel>): void {
  for (const [name, { columns, transform }] of fields) {
    for (const [key, column] of transform ? [] : columns) {
      const { origin, steps, transform: changed } = fields.get(key) ?? {};
      if (steps || changed || (origin && !('column' in origin && origin.column === column))) {
        throw new Error(
          `${type}.${name} needs the column "${key}" on its parent, but the field ${type}.${key} puts another value there. Compute ${type}.${name} with transform instead.`,
        );
      }
    }
  }
}

/** Only the schema says which type a relation returns, so any type of its table will do here. */
function checkOrdering(owner: string, field: FieldModel | undefined, types: Model['types']): void {
  const orderBy = field?.rows.orderBy;
  const targets = [...types.values()].filter(({ table }) => table === field?.steps?.at(-1)?.target);
  if (!isNames(orderBy) || !targets.length) return;
  for (const name of orderBy.map((term) => term.replace(/^-/, ''))) {
    if (targets.some(({ sortable }) => sortable.has(name))) continue;
    throw new Error(
      `${owner} cannot be sorted by "${name}". List it in the fields of ${targets.map((type) => type.name).join(' or ')}, or in sortable if it is a column without a field.`,
    );
  }
}

function tableOf(adapter: Adapter, key: string, owner: string): Table {
  const table = adapter.tables.get(key);
  if (table) return table;
  throw new Error(
    `${owner}: there is no table "${key}". The tables are: ${listOf(adapter.tables.keys())}.`,
  );
}

function listedFields({ fields, overrides }: TypeOptions): Named {
  return (fields === 'all' ? overrides : fields) ?? {};
}

function definedEntries(object: Named): [string, unknown][] {
  return Object.entries(object).filter(([, value]) => value !== undefined);
}
