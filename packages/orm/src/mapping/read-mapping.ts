import type { Adapter, Table } from '../adapter.js';
import { listOf } from '../errors.js';
import {
  checkOptions,
  FUNCTION,
  isNames,
  isRecord,
  NAME,
  NAMES,
  OBJECT,
  TYPE_DEFAULTS_RULES,
} from './check-options.js';
import type { Rules } from './check-options.js';
import { checkReferences } from './check-references.js';
import { FILTER_VALUES } from './filter-values.js';
import type {
  FieldModel,
  Hook,
  Model,
  NamedFilterModel,
  Origin,
  RowsOptions,
  TypeModel,
} from './model.js';
import { columnOf, readField } from './read-field.js';
import { readWhen } from './read-when.js';

type Named = Readonly<Record<string, unknown>>;

interface TypeOptions extends RowsOptions {
  readonly table?: string;
  readonly key?: readonly string[];
  readonly when?: Named;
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
  key: ['an array of one or more columns', (value) => isNames(value) && value.length > 0],
  when: OBJECT,
  ...TYPE_DEFAULTS_RULES,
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
  for (const type of types.values()) {
    checkReferences(type, Object.keys(listedFields(mapping[type.name] as TypeOptions)), types);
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
  const listed = new Map(definedEntries(listedFields(options)));
  const isListed = (field: string): boolean =>
    listed.has(field) || (all && table.relations.has(field));
  const add = (field: string, mapping: unknown): FieldModel => {
    const model = readField(field, mapping, {
      owner: `${name}.${field}`,
      table,
      tableHooks,
      isListed,
    });
    fields.set(field, model);
    return model;
  };
  for (const column of all ? table.columns.keys() : []) {
    if (!table.hiddenColumns.includes(column)) add(column, true);
  }
  for (const [field, mapping] of listed) add(field, mapping);
  checkResolverColumns(name, fields);

  // A transform may hide its column, which a filter or a cursor would then give away.
  const filterable = new Map<string, Origin>();
  for (const [field, { origin, transform }] of fields) {
    if (origin && !transform) filterable.set(field, origin);
  }
  const sortOnly = (options.sortable ?? []).map(
    (key) => [key, { column: columnOf(table, key, `${name}.sortable`), key }] as const,
  );
  for (const key of options.key ?? []) columnOf(table, key, `${name}.key`);
  return {
    name,
    table,
    key: options.key ?? table.primaryKey,
    defaults: options,
    when: options.when && readWhen(options.when, table, `${name}.when`),
    field: (field) =>
      fields.get(field) ?? (all && table.relations.has(field) ? add(field, true) : undefined),
    isNamed: (field) => listed.has(field),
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
      const { origin, relation, transform: changed } = fields.get(key) ?? {};
      if (relation || changed || (origin && !('column' in origin && origin.column === column))) {
        throw new Error(
          `${type}.${name} needs the column "${key}" on its parent, but the field ${type}.${key} puts another value there. Compute ${type}.${name} with transform instead.`,
        );
      }
    }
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
