// Cloudflare's D1 is SQLite with at most 100 parameters in a statement.
import { drizzle } from 'drizzle-orm/d1';
import { blob, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import initSqlJs from 'sql.js';
import { expect, test } from 'vitest';
import { createLoader } from '../../../src/orms/drizzle.js';
import type { Untyped } from '../../support/data.js';
import { serve } from '../sql/serve.js';
import { configOf } from './version.js';

const { Database } = await initSqlJs();

test.each([
  ['integer', (name: string) => integer(name), (n: number) => n, 3],
  ['text', (name: string) => text(name), (n: number) => `'key ${n}'`, 3],
  ['blob', (name: string) => blob(name, { mode: 'buffer' }), (n: number) => `x'${n + 1000}'`, 13],
])('300 parents with %s keys fit', async (type, column: Untyped, literal, statements) => {
  const sqlite = new Database();
  const rows = Array.from({ length: 300 }, (_, n) => `(${literal(n)}, ${literal(299 - n)}, ${n})`);
  sqlite.run(`create table nodes (id ${type} primary key, up ${type}, n integer)`);
  sqlite.run(`insert into nodes values ${rows}`);
  let count = 0;
  const bind = (sql: string, values: Untyped[]) => ({
    async raw() {
      count++;
      if (values.length > 100) throw new Error('D1_ERROR: too many SQL variables');
      return sqlite.exec(sql, values)[0]?.values ?? [];
    },
  });
  const d1 = { prepare: (sql: string) => ({ bind: (...values: unknown[]) => bind(sql, values) }) };

  const nodes = sqliteTable('nodes', {
    id: column('id').primaryKey(),
    up: column('up'),
    n: integer(),
  });
  const keys: Untyped = [['nodes', 'parent', ['up'], 'nodes', 'children', ['id']]];
  const db: Untyped = drizzle(d1 as Untyped, configOf({ nodes }, keys));
  const mapping: Untyped = { Node: { orderBy: ['n'], fields: { children: { limit: 2 } } } };
  const loader: Untyped = createLoader(db, mapping);
  const typeDefs =
    'type Query { all: [Node] } type Node { n: Int, parent: Node, children: [Node] }';
  const app = serve(loader, typeDefs, { all: (call) => loader.Node.many(call) });

  const { all } = await app.query('{ all { parent { n } children { n } } }');
  expect(all).toEqual(rows.map((_, n) => ({ parent: { n: 299 - n }, children: [{ n: 299 - n }] })));
  expect(count).toBe(statements);
});
