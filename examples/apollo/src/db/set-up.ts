import { readFile } from 'node:fs/promises';
import { getTableName, isTable, sql } from 'drizzle-orm';
import type { Database } from './connect.js';
import * as tables from './tables.js';

const { shop } = tables;

/**
 * Creates the shop's tables and sample rows, in a Postgres schema of their own. If that schema
 * already holds a table, it changes nothing.
 */
export async function setUp(db: Database): Promise<void> {
  await db.transaction(async (tx) => {
    // Of two servers that start together, the second waits here and then finds the tables.
    await tx.execute(sql`select pg_advisory_xact_lock(hashtext(${shop.schemaName}))`);
    const existing = await tx
      .select({ name: sql<string>`tablename` })
      .from(sql`pg_catalog.pg_tables`)
      .where(sql`schemaname = ${shop.schemaName}`);
    if (existing.length) return requireAllTables(existing.map(({ name }) => name));

    await tx.execute(sql`create schema if not exists ${shop}`);
    await tx.execute(sql`set local search_path to ${shop}`);
    for (const file of ['create-tables.sql', 'sample-rows.sql']) {
      const script = await readFile(new URL(file, import.meta.url), 'utf8');
      // PGlite takes one statement at a time, and a block counts as one.
      await tx.execute(sql.raw(`do $$ begin ${script} end $$`));
    }
  });
}

function requireAllTables(existing: string[]): void {
  const needed = Object.values(tables).flatMap((table) =>
    isTable(table) ? getTableName(table) : [],
  );
  const missing = needed.filter((name) => !existing.includes(name));
  if (missing.length) {
    throw new Error(
      `The schema ${shop.schemaName} is in use but lacks ${missing.sort().join(', ')}. Nothing was changed: point DATABASE_URL at another database.`,
    );
  }
}
