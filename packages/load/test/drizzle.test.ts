import { drizzle as onPostgres } from 'drizzle-orm/node-postgres';
import { pgTable, text } from 'drizzle-orm/pg-core';
import * as sqlite from 'drizzle-orm/sqlite-core';
import { drizzle as onSqlite } from 'drizzle-orm/sqlite-proxy';
import initSqlJs from 'sql.js';
import { expect, test } from 'vitest';
import { createProjector } from '../src/projectors/drizzle.js';
import { SET_UP_SQL } from './support/data.js';
import type { Untyped } from './support/data.js';
import { defineTables, pgTables } from './support/drizzle-tables.js';
import { startPostgres } from './support/postgres.js';
import { combine, FLAT_ADDRESS, JOIN_TABLES } from './support/store.js';
import type { Statement, Store } from './support/store.js';
import { describeProjector } from './support/suite.js';

const storeOn = (db: Untyped): Omit<Store, 'close'> => ({
  // Drizzle hides no column, so a field that loads them all would load the password's hash.
  mapping: combine(FLAT_ADDRESS, JOIN_TABLES, {
    User: { fields: { signature: { columns: ['bio', 'addressStreet'] } } },
    Settings: { model: 'settings' },
  }),
  createProjector: (mapping, options) => createProjector(db, mapping, options),
  find: (type, projection, { ids, authorIds, take }) =>
    db.query[`${type.toLowerCase()}s`].findMany({
      ...projection,
      where: (row: Untyped, { inArray }: Untyped) =>
        ids ? inArray(row.id, ids) : authorIds && inArray(row.authorId, authorIds),
      orderBy: (row: Untyped) => row.id ?? [row.postId, row.locale],
      limit: take,
    }),
});

describeProjector('Drizzle on Postgres', async () => {
  const { url, takeStatements, stop } = await startPostgres();
  const db = onPostgres({
    connection: { connectionString: url, max: 1 },
    schema: pgTables,
    casing: 'snake_case',
  });
  const close = () => db.$client.end().then(stop);
  return { ...storeOn(db), takeStatements, close, hasLongAliases: true };
});

describeProjector('Drizzle on SQLite', async () => {
  const client = new (await initSqlJs()).Database();
  client.exec(SET_UP_SQL);
  const statements: Statement[] = [];
  // Drizzle's own sql.js driver does not map the rows of relational queries.
  const execute = async (sql: string, values: Untyped[]) => {
    const rows = client.exec(sql, values)[0]?.values ?? [];
    statements.push({ sql, rows: rows.length });
    return { rows };
  };
  const schema = defineTables({ ...sqlite, table: sqlite.sqliteTable } as Untyped);
  const db = onSqlite(execute, () => Promise.reject(new Error('No batch is run.')), {
    schema,
    casing: 'snake_case',
  });
  return {
    ...storeOn(db),
    takeStatements: async () => statements.splice(0),
    close: async () => client.close(),
  };
});

test('takes id for the key of a table that has no primary key', () => {
  const tags = pgTable('tags', { name: text(), id: text() });
  const project = createProjector(onPostgres.mock({ schema: { tags } }));
  expect(project.Tag(undefined)).toEqual({ columns: { id: true }, with: {} });
});

test('refuses a database that was opened without its schema', () => {
  expect(() => createProjector(onPostgres.mock())).toThrow('drizzle(client, { schema })');
});
