import { is, View } from 'drizzle-orm';
import type { Adapter, Relation, Table } from '../adapter.js';
import { allOf, identifier, join, native, sql } from '../sql/fragment.js';
import { drizzleConnection } from './connection.js';
import { tableDefinition, viewDefinition } from './definitions.js';
import { schemaEntries0 } from './relations-0.js';
import type { Internals0 } from './relations-0.js';
import { schemaEntries1 } from './relations-1.js';
import type { Internals1 } from './relations-1.js';
import type { Join, SchemaEntry } from './schema-entry.js';
import { driverOf, isDrizzle1, unsupportedVersion } from './session.js';
import type { Executor, Session } from './session.js';
import { describeTable } from './table.js';

type Internals = Partial<Internals0 & Internals1>;

export function drizzleAdapter(db: Executor): Adapter {
  const internals = (db as { _?: Internals } | undefined)?._ ?? {};
  const entries = schemaEntries(internals);
  const session = internals.session as Session;
  const driver = driverOf(session);
  const tables = new Map<string, Table>();
  for (const { key, table, relations } of entries) {
    const definition = is(table, View)
      ? viewDefinition(table, session)
      : tableDefinition(key, table, session);
    const described = relations.map(
      ([name, joins]) =>
        [name, () => joins().map((one) => describeJoin(`${key}.${name}`, one, tables))] as const,
    );
    tables.set(key, describeTable(key, definition, new Map(described), driver));
  }
  return { tables, ...drizzleConnection(db, session, driver) };
}

function schemaEntries(internals: Internals): SchemaEntry[] {
  const { session, schema, relations = {} } = internals;
  if (session && isDrizzle1(session)) {
    if (Object.keys(relations).length) return schemaEntries1({ relations });
  } else if (schema || Object.keys(relations).length) {
    if (!schema || !session?.dialect.casing) throw unsupportedVersion();
    return schemaEntries0(internals as Internals0);
  }
  throw new TypeError(
    'createGraph() needs a Drizzle database that knows its tables: drizzle(client, { schema }), or in Drizzle 1.0 drizzle({ client, relations }).',
  );
}

function describeJoin(name: string, one: Join, tables: ReadonlyMap<string, Table>): Relation {
  const { isToOne, where, parentWhere } = one;
  const target = tables.get(one.target ?? '');
  if (!target) {
    throw new Error(
      `The relation ${name} leads to a table that drizzle() was not given: add it to the schema.`,
    );
  }
  const columns = one.columns.map(
    ([parent, own]) => [identifier(parent), identifier(own)] as const,
  );
  return {
    target,
    isToOne,
    hiddenTables: [],
    joinCondition(parentAlias, alias) {
      const [parentTable, table] = [identifier(parentAlias), identifier(alias)];
      const keys = join(
        columns.map(([parent, own]) => sql`${table}.${own} = ${parentTable}.${parent}`),
        sql` and `,
      );
      const filter = where?.(alias) ?? parentWhere?.(parentAlias);
      return filter ? allOf([keys, native(filter)]) : keys;
    },
  };
}
