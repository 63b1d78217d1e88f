import { getTableUniqueName, is, isView, normalizeRelation, One } from 'drizzle-orm';
import type { Column, Relation as DrizzleRelation, TableRelationalConfig } from 'drizzle-orm';
import type { Adapter, Relation, Table } from '../adapter.js';
import { raw } from '../sql/fragment.js';
import { drizzleConnection } from './connection.js';
import { driverOf } from './session.js';
import type { Executor, Session } from './session.js';
import { columnName, tableDefinition, viewDefinition } from './definitions.js';
import { describeTable } from './table.js';

/** What a Drizzle database keeps under `_`. */
interface Internals {
  readonly schema: Record<string, TableRelationalConfig>;
  readonly fullSchema: Record<string, unknown>;
  readonly tableNamesMap: Record<string, string>;
  readonly session: Session;
}

export function drizzleAdapter(db: Executor): Adapter {
  const internals = (db as { _?: Internals } | undefined)?._;
  if (!internals?.schema) {
    throw new TypeError(
      'createGraph() needs a Drizzle database that knows its tables: drizzle(client, { schema }).',
    );
  }
  const { schema, fullSchema, session } = internals;
  const driver = driverOf(session);
  const tables = new Map<string, Table>();
  for (const [key, config] of Object.entries(schema)) {
    const relations = Object.entries(config.relations).map(
      ([name, relation]) =>
        [name, () => describeRelation(`${key}.${name}`, relation, internals, tables)] as const,
    );
    tables.set(
      key,
      describeTable(key, tableDefinition(config, session), new Map(relations), driver),
    );
  }
  for (const [key, view] of Object.entries(fullSchema)) {
    if (isView(view))
      tables.set(key, describeTable(key, viewDefinition(view, session), new Map(), driver));
  }
  return { tables, ...drizzleConnection(db, session, driver) };
}

function describeRelation(
  name: string,
  relation: DrizzleRelation,
  { schema, tableNamesMap, session }: Internals,
  tables: ReadonlyMap<string, Table>,
): Relation {
  const target = tables.get(tableNamesMap[getTableUniqueName(relation.referencedTable)] ?? '');
  if (!target) {
    throw new Error(
      `The relation ${name} leads to a table that drizzle() was not given: add it to the schema.`,
    );
  }
  const { fields, references } = normalizeRelation(schema, tableNamesMap, relation);
  const quoted = (column: Column): string =>
    session.dialect.escapeName(columnName(column, session));
  const pairs = references.map((column, index) => [
    quoted(column),
    quoted(fields[index] as Column),
  ]);
  return {
    target,
    isToOne: is(relation, One),
    hiddenTables: [],
    joinCondition: (parentAlias, alias) =>
      raw(
        pairs
          .map(([own, parent]) => `"${alias}".${own} = "${parentAlias}".${parent}`)
          .join(' and '),
      ),
  };
}
