import { once } from 'node:events';
import { createServer } from 'node:net';
import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { run } from './support/run.js';
import { post } from './support/shop.js';

async function takePort() {
  const server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { port: server.address().port, release: () => once(server.close(), 'close') };
}

test('the demo prints the selection, SQL and response of each operation, and exits 0', async () => {
  const { code, stdout, stderr } = await run('demo', {}).ended;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  const operations = stdout.split('━━').slice(1);
  expect(operations).toHaveLength(8);
  for (const operation of operations) {
    expect(operation).toMatch(/\nQuery\n +\S.*\nSelected\n +\S.*\nSQL\n +\S.*\nResponse\n +\S/s);
    expect(operation.includes('errors')).toBe(operation.includes('A bad limit'));
  }
  expect(operations[1]).toMatch(
    /Order\.items \{ limit: 2 \}.*order by order_items\.id limit 2.*-- \[2\].*Glass jug/s,
  );
});

test('start serves the sample rows on PORT, and prints the address', async () => {
  const { port, release } = await takePort();
  await release();
  const url = await run('main', { PORT: String(port) }).address();
  expect(url).toBe(`http://localhost:${port}/`);
  expect(await post(url, '{ orders { totalCount } }')).toEqual({
    data: { orders: { totalCount: 120 } },
  });
});

test.each([
  [{ PORT: 'http' }, 'PORT must be a whole number from 0 to 65535, but is "http".'],
  [
    { DATABASE_URL: 'shop' },
    'DATABASE_URL must look like postgres://user:password@host:5432/database.',
  ],
])('start explains %o', async (env, reason) => {
  expect(await run('main', env).ended).toMatchObject({
    code: 1,
    stderr: `The shop could not start: ${reason}\n`,
  });
});

describe('with DATABASE_URL', async () => {
  const db = await PGlite.create();
  const server = new PGLiteSocketServer({ db, host: '127.0.0.1', port: 0, maxConnections: 20 });
  await server.start();
  const DATABASE_URL = `postgres://postgres@${server.getServerConn()}/postgres`;
  afterAll(async () => {
    await server.stop();
    await db.close();
  });
  beforeEach(async () => {
    await db.exec(`
      drop schema if exists example_shop cascade;
      drop table if exists public.orders;
      create table public.orders as select 'mine' as note;`);
  });

  async function everyRow() {
    const { rows } = await db.query(`
      select schemaname || '.' || tablename as name from pg_tables
      where schemaname in ('public', 'example_shop') order by 1`);
    const contents = {};
    for (const { name } of rows) contents[name] = (await db.query(`table ${name} order by 1`)).rows;
    return contents;
  }

  test('the first start adds a schema, and no later start or demo changes a row', async () => {
    const first = run('main', { DATABASE_URL });
    const query = '{ order(id: 2) { placedAt customer { name } items(limit: 1) { sku } } }';
    const answer = (name) => ({
      data: {
        order: {
          placedAt: '2025-01-01T23:00:00.000Z',
          customer: { name },
          items: [{ sku: 'JUG-GLA' }],
        },
      },
    });
    expect(await post(await first.address(), query)).toEqual(answer('Hillside Studio'));
    await first.stop();

    await db.exec(
      `update example_shop.customers set name = 'Renamed'; delete from example_shop.reviews`,
    );
    const before = await everyRow();
    expect(before['public.orders']).toEqual([{ note: 'mine' }]);

    const second = run('main', { DATABASE_URL });
    expect(await post(await second.address(), query)).toEqual(answer('Renamed'));
    await second.stop();
    expect(await run('demo', { DATABASE_URL }).ended).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Renamed'),
    });
    expect(await everyRow()).toEqual(before);
  });

  test("a schema of the same name with someone else's tables is left alone", async () => {
    await db.exec(`create schema example_shop; create table example_shop.orders as select 1 as id`);
    const before = await everyRow();
    const { code, stderr } = await run('main', { DATABASE_URL }).ended;
    expect(code).toBe(1);
    expect(stderr).toMatch(/example_shop is in use but lacks customers, .* Nothing was changed/);
    expect(await everyRow()).toEqual(before);
  });

  test('a port in use, or a URL that is no database, is explained', async () => {
    const { port, release } = await takePort();
    const inUse = await run('main', { DATABASE_URL, PORT: String(port) }).ended;
    const noDatabase = await run('main', {
      DATABASE_URL: `postgres://me:secret@127.0.0.1:${port}/shop`,
    }).ended;
    await release();
    expect(inUse).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Set PORT to a free port.'),
    });
    expect(noDatabase).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Check DATABASE_URL'),
    });
    expect(noDatabase.stderr).not.toContain('secret');
  });
});
