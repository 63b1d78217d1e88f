import { isObjectType } from 'graphql';
import type { GraphQLSchema } from 'graphql';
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
  readonly fields?: Named | 'schema' | 'all';
  readonly overrides?: Named;
  readonly filters?: Named;
  readonly sortable?: readonly string[];
}

const TYPE_RULES: Rules = {
  table: NAME,
  fields: [
    "an object, 'schema' or 'all'",
    (value) => value === 'all' || value === 'schema' || isRecord(value),
  ],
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

type GraphDefaults = Model['defaults'] & { readonly tables?: Named | undefined };

/** Where a graph keeps `modelFor`. It is a global symbol, so that the ESM and CommonJS builds agree. */
export const MODEL_FOR = Symbol.for('@graphql-selected/orm.modelFor');

/** A checked mapping. With `fields: 'schema'`, which fields it lists depends on the schema. */
export interface Models {
  readonly needsSchema: boolean;
  /** Without a schema, `'schema'` lists as much as `'all'`. */
  readonly modelFor: (schema: GraphQLSchema | undefined) => Model;
}

/** Checks every name in a mapping against the ORM, so that a mistake stops the server at start-up. */
export function readMapping(adapter: Adapter, mapping: unknown, options: GraphDefaults): Models {
  const widest = readModel(adapter, mapping, options, undefined);
  for (const type of widest.types.values()) checkReferences(type, widest.types);
  const needsSchema = Object.values(mapping as Named).some(
    (type) => (type as TypeOptions | undefined)?.fields === 'schema',
  );
  const models = new WeakMap<GraphQLSchema, Model>();
  return {
    needsSchema,
    modelFor(schema) {
      if (!schema || !needsSchema) return widest;
      const model = models.get(schema) ?? readModel(adapter, mapping, options, schema);
      models.set(schema, model);
      return model;
    },
  };
}

function readModel(
  adapter: Adapter,
  mapping: unknown,
  { tables = {}, ...defaults }: GraphDefaults,
  schema: GraphQLSchema | undefined,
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
    definedEntries(mapping).map(([name, given]) => {
      const options = checkOptions<TypeOptions>(given, TYPE_RULES, name);
      return [name, readType(name, options, { adapter, tableHooks, schema })];
    }),
  );
  return { types, tableHooks, defaults };
}

interface TypeContext {
  readonly adapter: Adapter;
  readonly tableHooks: Model['tableHooks'];
  readonly schema: GraphQLSchema | undefined;
}

function readType(
  name: string,
  options: TypeOptions,
  { adapter, tableHooks, schema }: TypeContext,
): TypeModel {
  if (!options.table || !options.fields) {
    throw new TypeError(
      `${name} needs a table and fields, as in { table: 'users', fields: 'schema' }.`,
    );
  }
  if (options.overrides && typeof options.fields !== 'string') {
    throw new TypeError(
      `${name}: overrides requires fields: 'schema' or 'all'. Move its entries to fields.`,
    );
  }
  const table = tableOf(adapter, options.table, name);
  const fields = new Map<string, FieldModel>();
  const listed = new Map(definedEntries(listedFields(options)));
  const implied = impliedFields(options.fields, table, schema, name);
  const isListed = (field: string): boolean =>
    listed.has(field) || (implied.has(field) && table.relations.has(field));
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
  for (const field of implied) if (table.columns.has(field)) add(field, true);
  for (const [field, mapping] of listed) add(field, mapping);
  checkResolverColumns(name, fields);

  // A transform may hide its column, which a filter or a cursor would then reveal.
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
    fieldNames: [...new Set([...implied, ...listed.keys()])],
    field: (field) => fields.get(field) ?? (implied.has(field) ? add(field, true) : undefined),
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

/** The columns and relations that `'all'` or `'schema'` lists. */
function impliedFields(
  fields: TypeOptions['fields'],
  table: Table,
  schema: GraphQLSchema | undefined,
  typeName: string,
): Set<string> {
  if (typeof fields !== 'string') return new Set();
  const columns = [...table.columns.keys()].filter((key) => !table.hiddenColumns.includes(key));
  const all = [...columns, ...table.relations.keys()];
  if (fields === 'all' || !schema) return new Set(all);
  const type = schema.getType(typeName);
  return new Set(all.filter((name) => isObjectType(type) && name in type.getFields()));
}

function readNamedFilter(mapping: unknown, owner: string): NamedFilterModel {
  const { value, where } = checkOptions<Partial<NamedFilterModel>>(mapping, FILTER_RULES, owner);
  if (value && where) return { value, where };
  throw new TypeError(
    `${owner} needs the type of its value, such as value: 'string', and a where function.`,
  );
}

/** A resolver finds its columns on the parent object, where the fields' values are too. */
function checkResolverColumns(type: string, fields: ReadonlyMap<string, FieldModel>): void {
  for (const [name, { columns, transform }] of fields) {
    for (const [key, column] of transform ? [] : columns) {
      const { origin, relation, transform: changed } = fields.get(key) ?? {};
      if (relation || changed || (origin && !('column' in origin && origin.column === column))) {
        throw new Error(
          `${type}.${name} needs the column "${key}" on its parent, but the field ${type}.${key} overwrites that property with another value. Compute ${type}.${name} with transform instead.`,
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
  return (typeof fields === 'string' ? overrides : fields) ?? {};
}

function definedEntries(object: Named): [string, unknown][] {
  return Object.entries(object).filter(([, value]) => value !== undefined);
}
