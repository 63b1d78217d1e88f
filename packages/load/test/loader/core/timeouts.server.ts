// Real timeouts: the driver's on PostgreSQL, and the server's on MySQL.
import { sql } from 'drizzle-orm';
import { drizzle as onMysql } from 'drizzle-orm/mysql2';
import { drizzle as onPostgres } from 'drizzle-orm/node-postgres';
import { createPool } from 'mysql2';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import type { Untyped } from '../../support/data.js';
import { DRIZZLE_LACKS, openDrizzle } from '../drizzle/store.js';
import { createApp } from '../support/app.js';

function impatientDb({ url, dialect }: Untyped) {
  if (dialect === 'postgres') {
    const client = new pg.Pool({ connectionString: url, query_timeout: 500 });
    onTestFinished(() => client.end());
    return { db: onPostgres({ client }), slow: sql`(select count(*) from pg_sleep(2)) = 1` };
  }
  const client = createPool(url).on('connection', (one) =>
    one.query('set max_execution_time = 500'),
  );
  onTestFinished(() => client.promise().end());
  return { db: onMysql({ client }), slow: sql`sleep(2) = 0` };
}

test.each([true, false])(
  'with inline: %s, no statement starts after the first timeout',
  async (inline) => {
    const store = await openDrizzle();
    onTestFinished(() => store.close());
    const { db, slow } = impatientDb(store.database);
    let started = 0;
    const app = createApp(
      { store, lacks: DRIZZLE_LACKS },
      {
        mapping: { Post: { where: () => slow } },
        options: {
          inline,
          db: () => db,
          onDatabaseError: () => undefined,
          onStatement: (_: unknown, run: () => unknown) => (started++, run()),
        },
      },
    );
    const aliases = Array.from(
      { length: 40 },
      (_, index) => `a${index}: posts(limit: ${index + 1}) { id }`,
    );
    const { errors } = await app.execute(`{ user(id: 1) { ${aliases.join(' ')} } }`);
    expect(errors).toMatchObject([{ message: expect.stringContaining('took too long') }]);
    expect(started).toBeLessThanOrEqual(5);
  },
);
