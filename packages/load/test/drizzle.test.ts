import { inArray } from 'drizzle-orm';
import { drizzle as onPostgres } from 'drizzle-orm/node-postgres';
import { pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import initSqlJs from 'sql.js';
import { expect, test } from 'vitest';
import { createProjector } from '../src/orms/drizzle.js';
import { readTables } from '../src/orms/drizzle/internals.js';
import { SET_UP_SQL } from './support/data.js';
import type { Untyped } from './support/data.js';
import {
  configOf,
  hasLongAliases,
  openSqlite,
  pgConfig,
  whereOf,
} from './support/drizzle-version.js';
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
      ...(ids && whereOf((row) => inArray(row.id, ids))),
      ...(authorIds && whereOf((row) => inArray(row.authorId, authorIds))),
      orderBy: (row: Untyped) => row.id ?? [row.postId, row.locale],
      limit: take,
    }),
});

describeProjector('Drizzle on Postgres', async () => {
  const { url, takeStatements, stop } = await startPostgres();
  const db = onPostgres({
    connection: { connectionString: url, max: 1 },
    ...pgConfig,
  });
  const close = () => db.$client.end().then(stop);
  return { ...storeOn(db), takeStatements, close, hasLongAliases };
});

describeProjector('Drizzle on SQLite', async () => {
  const client = new (await initSqlJs()).Database();
  client.exec(SET_UP_SQL);
  const statements: Statement[] = [];
  // Drizzle's own sql.js driver does not map the rows of relational queries.
  const db = openSqlite((sql, values) => {
    const rows = client.exec(sql, values)[0]?.values ?? [];
    statements.push({ sql, rows: rows.length });
    return rows;
  });
  return {
    ...storeOn(db),
    takeStatements: async () => statements.splice(0),
    close: async () => client.close(),
  };
});

test('takes id for the key of a table that has no primary key', () => {
  const tags = pgTable('tags', { name: text(), id: text() });
  const project = createProjector(onPostgres.mock(configOf({ tags })));
  expect(project.Tag(undefined)).toEqual({ columns: { id: true }, with: {} });
});

test('refuses a database that was opened without its schema', () => {
  expect(() => createProjector(onPostgres.mock())).toThrow('drizzle(client, { schema })');
});

test('reads a composite primary key in its own order, by property name', () => {
  const pairs = pgTable('pairs', { a: text('b'), b: text('a'), c: text() }, ({ a, c }) => [
    primaryKey({ columns: [c, a] }),
  ]);
  const info = readTables(onPostgres.mock(configOf({ pairs }))).get('pairs')!;
  expect(info.primaryKey).toEqual(['c', 'a']);
  expect(info.table).toBe(pairs);
  expect(info.columns.a).toBe(pairs.a);
});

test('pairs the columns of a foreign key, from both sides', () => {
  const tables = readTables(onPostgres.mock(pgConfig));
  const relation = (table: string, name: string) =>
    tables.get(table)!.relations.find((each) => each.name === name);
  // Declared in another order than that of the tables' columns.
  const pair = { from: ['locale', 'postId'], to: ['locale', 'postId'] };
  expect(relation('notes', 'translation')).toMatchObject({ ...pair, isList: false });
  expect(relation('translations', 'notes')).toMatchObject({ ...pair, isList: true });
  expect(relation('users', 'reports')).toMatchObject({ from: ['id'], to: ['managerId'] });
  expect(relation('users', 'settings')).toMatchObject({
    name: 'settings',
    target: 'settings',
    isList: false,
    from: ['id'],
    to: ['userId'],
  });
});
