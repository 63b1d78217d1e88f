// Drizzle 0.x: `drizzle(client, { schema })`, with relations from `relations()`.
import * as drizzle from 'drizzle-orm';
import type { Column, Table } from 'drizzle-orm';
import { columnName } from './definitions.js';
import type { Join, SchemaEntry } from './schema-entry.js';
import type { Session } from './session.js';

/** What a database of Drizzle 0.x keeps under `_`. */
export interface Internals0 {
  readonly schema: Record<string, { readonly relations: Record<string, Relation> }>;
  readonly fullSchema: Record<string, unknown>;
  readonly tableNamesMap: Record<string, string>;
  readonly session: Session;
}

interface Relation {
  readonly referencedTable: Table;
}

type Normalize = (
  schema: Internals0['schema'],
  tableNames: Internals0['tableNamesMap'],
  relation: Relation,
) => Record<'fields' | 'references', readonly Column[]>;

export function schemaEntries0(internals: Internals0): SchemaEntry[] {
  const tables = Object.entries(internals.schema).map(([key, config]) => ({
    key,
    table: internals.fullSchema[key],
    relations: Object.entries(config.relations).map(
      ([name, relation]) => [name, () => [joinOf(relation, internals)]] as const,
    ),
  }));
  const views = Object.entries(internals.fullSchema)
    .filter(([, value]) => drizzle.is(value, drizzle.View))
    .map(([key, table]) => ({ key, table, relations: [] }));
  return [...tables, ...views];
}

function joinOf(relation: Relation, { schema, tableNamesMap, session }: Internals0): Join {
  const target = tableNamesMap[drizzle.getTableUniqueName(relation.referencedTable)];
  const isToOne = drizzle.is(relation, drizzle.One);
  if (target === undefined) return { target, isToOne, columns: [] };
  // Drizzle 1.0 lacks this export, so a named import would fail there, in Node and in bundlers.
  const normalize = Reflect.get(drizzle, 'normalizeRelation') as unknown as Normalize;
  const { fields, references } = normalize(schema, tableNamesMap, relation);
  const columns = references.map(
    (column, index) =>
      [columnName(fields[index] as Column, session), columnName(column, session)] as const,
  );
  return { target, isToOne, columns };
}
