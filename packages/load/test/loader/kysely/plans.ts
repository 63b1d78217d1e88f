// What each database does with the statements of sql/. Kysely runs them, as it needs no table definitions.
import { CompiledQuery } from 'kysely';
import type { Kysely } from 'kysely';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createLoader, readTables } from '../../../src/orms/kysely.js';
import type { Untyped } from '../../support/data.js';
import { serve } from '../sql/serve.js';
import type { Suite } from '../support/app.js';
import type { SqlDatabase } from '../support/database.js';
import { connect } from './connect.js';

const ROWS = 20_000;

const typeDefs = `
  type Query {
    shelves: [Shelf!]!
    page(order: String!, first: Int, after: String, last: Int, before: String): ItemPage!
  }
  type Shelf { items: [Item!]!, two: [Item!]!, itemCount: Int!, hasItems: Boolean! }
  type Item { id: Int! }
  type ItemPage { nodes: [Item!]!, pageInfo: PageInfo! }
  type PageInfo {
    hasNextPage: Boolean!, hasPreviousPage: Boolean!, startCursor: String, endCursor: String
  }`;

async function createItems({ run, dialect }: SqlDatabase) {
  await run('create table shelves (code varchar(8) primary key)');
  await run("insert into shelves values ('s1'), ('s2'), ('s3')");
  await run(`create table items
    (id integer primary key, shelf varchar(8) not null, size integer not null, weight integer)`);
  const rows = Array.from({ length: ROWS }, (_, id) => {
    return `(${id}, 's${id % 2000}', ${id % 3}, ${id % 4 ? id % 5000 : null})`;
  });
  await run(`insert into items values ${rows}`);
  for (const name of ['shelf', 'size', 'weight']) {
    await run(`create index items_${name} on items (${name}, id)`);
  }
  for (const name of ['items', 'shelves']) {
    await run(`analyze ${dialect === 'mariadb' ? 'table' : ''} ${name}`);
  }
}

/** How many rows of `items` a statement reads. SQLite says only whether it scans or sorts them all. */
async function rowsRead({ dialect }: SqlDatabase, db: Kysely<Untyped>, query: CompiledQuery) {
  const run = async (own: Kysely<Untyped>, sql: string, values = query.parameters) =>
    (await own.executeQuery<Untyped>(CompiledQuery.raw(sql, [...values]))).rows;
  if (dialect === 'sqlite') {
    const steps = await run(db, `explain query plan ${query.sql}`);
    const own = steps.filter(({ detail }) => / items\b/.test(detail));
    return own.every(({ detail }) => /^SEARCH(?!.*AUTOMATIC)/.test(detail)) ? 0 : ROWS;
  }
  if (dialect === 'postgres') {
    const [explained] = await run(db, `explain (analyze, format json) ${query.sql}`);
    const count = (plan: Untyped): number =>
      (plan['Relation Name'] === 'items'
        ? (plan['Actual Rows'] + (plan['Rows Removed by Filter'] ?? 0)) * plan['Actual Loops']
        : 0) + (plan.Plans ?? []).reduce((sum: number, one: Untyped) => sum + count(one), 0);
    return count(explained['QUERY PLAN'][0].Plan);
  }
  // MySQL and MariaDB print their plans differently, but count their reads alike.
  return db.connection().execute(async (own) => {
    const reads = async () =>
      (await run(own, "show session status like 'Handler_read%'", [])).reduce(
        (sum, { Value }) => sum + Number(Value),
        0,
      );
    const before = await reads();
    await run(own, query.sql);
    return (await reads()) - before;
  });
}

export function planTests(suite: Suite) {
  let database: SqlDatabase;
  let db: Kysely<Untyped>;
  let app: ReturnType<typeof serve>;
  let queries: CompiledQuery[] = [];

  beforeAll(async () => {
    database = suite.store.database as SqlDatabase;
    await createItems(database);
    db = connect(database, { log: ({ query }) => void queries.push(query) });
    const tables = await readTables(db, {
      shelves: { key: 'code', relations: { items: { many: 'items', to: 'shelf' } } },
      items: {},
    });
    const fields = {
      two: { relation: 'items', limit: 2 },
      itemCount: { count: 'items' },
      hasItems: { exists: 'items' },
    };
    const mapping: Untyped = { Shelf: { model: 'shelves', fields } };
    const loader: Untyped = createLoader(tables, mapping, { inline: false, maxPageSize: ROWS });
    app = serve(loader, typeDefs, {
      shelves: (call) => loader.Shelf.many(call),
      page: (call, { order }) => loader.Item.page({ ...call, orderBy: order.split(',') }),
    });
  });
  afterAll(() => db.destroy());

  async function expectFewReads(source: string) {
    queries = [];
    const data = await app.query(source);
    for (const query of [...queries]) {
      expect(await rowsRead(database, db, query), query.sql).toBeLessThan(500);
    }
    return data;
  }

  test('text keys are looked up in the index, for lists, limits, counts and exists', async () => {
    const { shelves } = await expectFewReads(
      '{ shelves { items { id } two { id } itemCount hasItems } }',
    );
    const two = [{ id: 3 }, { id: 2003 }];
    expect(shelves[2]).toMatchObject({ two, itemCount: 10, hasItems: true });
  });

  test.each(['size', 'weight', '-weight,-id'])(
    'every page by %s seeks its start',
    async (order) => {
      const page = (args: string, fields: string) =>
        `{ page(order: "${order}", ${args}) ${fields} }`;
      const whole = '{ nodes { id } pageInfo { hasNextPage hasPreviousPage endCursor } }';
      const all = (await app.query(page(`first: ${ROWS}`, '{ nodes { id } }'))).page.nodes;
      expect((await expectFewReads(page('first: 20', whole))).page.nodes).toEqual(all.slice(0, 20));
      expect((await expectFewReads(page('last: 20', whole))).page.nodes).toEqual(all.slice(-20));

      // The nulls end after 5,000 rows, or start after 15,000.
      for (const depth of [4990, 10_000, 14_990, 18_000]) {
        const skipped = await app.query(page(`first: ${depth}`, '{ pageInfo { endCursor } }'));
        const cursor = JSON.stringify(skipped.page.pageInfo.endCursor);
        const next = await expectFewReads(page(`first: 20, after: ${cursor}`, whole));
        expect(next.page.nodes).toEqual(all.slice(depth, depth + 20));
        const previous = await expectFewReads(page(`last: 20, before: ${cursor}`, whole));
        expect(previous.page.nodes).toEqual(all.slice(depth - 21, depth - 1));
      }
    },
  );
}
