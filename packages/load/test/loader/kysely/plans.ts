// Keys that the database matches must still use the index. Kysely needs no table definitions for this.
import { beforeAll, expect, test } from 'vitest';
import { createLoader, readTables } from '../../../src/orms/kysely.js';
import type { Untyped } from '../../support/data.js';
import { serve } from '../sql/serve.js';
import type { Suite } from '../support/app.js';
import { rowsRead, sqlitePlan } from '../support/plans.js';

const typeDefs = `
  type Query { shelves: [Shelf!]! }
  type Shelf { items: [Item!]!, two: [Item!]!, itemCount: Int!, hasItems: Boolean! }
  type Item { id: Int! }`;

export function planTests(suite: Suite) {
  beforeAll(() => createItems(suite.store.database));

  test.each([
    ['items { id }', { items: { length: 10 } }],
    ['two { id }', { two: [{ id: 3 }, { id: 1003 }] }],
    ['itemCount', { itemCount: 10 }],
    ['hasItems', { hasItems: true }],
  ])('text keys are looked up in the index for %s', async (field, expected) => {
    const { db, database } = suite.store as Untyped;
    const tables = await readTables<Untyped, Untyped>(db, {
      shelves: { key: 'code', relations: { items: { many: 'items', to: 'shelf' } } },
      items: {},
    });
    const fields = {
      two: { relation: 'items', limit: 2 },
      itemCount: { count: 'items' },
      hasItems: { exists: 'items' },
    };
    const mapping: Untyped = { Shelf: { model: 'shelves', fields } };
    const loader: Untyped = createLoader(tables, mapping);
    const app = serve(loader, typeDefs, { shelves: (call) => loader.Shelf.many(call) });
    database.takeStatements();
    expect((await app.query(`{ shelves { ${field} } }`)).shelves[2]).toMatchObject(expected);

    const statements = database.takeStatements().slice(1);
    if (database.dialect === 'sqlite') {
      const plan = await sqlitePlan(database, statements);
      expect(plan.filter((line) => / items\b/.test(line))).toEqual([
        expect.stringMatching(/^SEARCH .*INDEX items_by_shelf/),
      ]);
    } else expect(await rowsRead(database, statements)).toBeLessThan(500);
  });
}

async function createItems({ run, dialect }: Untyped) {
  await run('create table shelves (code varchar(8) primary key)');
  await run("insert into shelves values ('s1'), ('s2'), ('s3')");
  await run('create table items (id integer primary key, shelf varchar(8) not null)');
  const rows = Array.from({ length: 10_000 }, (_, id) => `(${id}, 's${id % 1000}')`);
  await run(`insert into items values ${rows}`);
  await run('create index items_by_shelf on items (shelf, id)');
  if (dialect !== 'sqlite') await run(`analyze ${dialect === 'mariadb' ? 'table ' : ''}items`);
}
