// Runs the code of guide.md, as it stands on the page, behind PgBouncer.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { sql } from 'drizzle-orm';
import { graphql } from 'graphql';
import pg from 'pg';
import { expect, onTestFinished, test, vi } from 'vitest';
import { blocksIn } from '../../../../scripts/markdown-blocks.js';
import { openDatabase } from '../support/database.js';
import { startPgBouncer } from '../support/pgbouncer.js';

const blocks = blocksIn(readFileSync(new URL('../../guide.md', import.meta.url), 'utf8'));
const blockIn = (language: string, isWanted = ({ file }) => !file) =>
  blocks.find((block) => block.language === language && isWanted(block))!.code;

const TABLES = `
  create table users (id serial primary key, name text, email text);
  create table posts (id serial primary key, author_id integer, title text, draft boolean);
  insert into users (name) values ('Ada'), ('Bo');
  insert into posts (author_id, title, draft)
    values (1, 'Engines', false), (1, 'Notes', true), (2, 'On SQL', false), (2, 'Tea', false);
  grant select on users, posts to public;
`;

test("the guide's server connects through PgBouncer, with its timeout", async () => {
  const database = await openDatabase();
  const admin = new pg.Client(database.url);
  await admin.connect();
  const role = `app_${crypto.randomUUID().replaceAll('-', '')}`;
  await admin.query(`${TABLES} create role ${role} login password '${role}'`);
  onTestFinished(async () => {
    await admin.query(`drop role ${role}`);
    await admin.end().then(database.close);
  });
  await admin.query(
    blockIn('sql', ({ code }) => code.includes('alter role')).replaceAll(/\bapp\b/g, role),
  );

  const login = { username: role, password: role };
  const pgBouncer = await startPgBouncer(Object.assign(new URL(database.url), login).href);
  onTestFinished(pgBouncer.stop);
  vi.stubEnv('DATABASE_URL', pgBouncer.url);

  // Inside the package, so that its dependencies resolve.
  const folder = mkdtempSync(fileURLToPath(new URL('.guide-', import.meta.url)));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const { file, code } of blocks) {
    const local = code
      .replace("'@graphql-selected/orm/drizzle'", "'../../../src/drizzle/index.js'")
      .replace("'@graphql-selected/orm'", "'../../../src/index.js'");
    if (file) writeFileSync(join(folder, file), local);
  }
  const { db } = await import(join(folder, 'db.ts'));
  onTestFinished(() => db.$client.end());
  const { schema } = await import(join(folder, 'schema.ts'));

  const source = blockIn('graphql');
  const { data, errors } = await graphql({ schema, source, contextValue: { userId: 2 } });
  expect(errors).toBeUndefined();
  expect(data.posts.nodes).toEqual([
    { title: 'On SQL', author: { name: 'Bo', postCount: 2 } },
    { title: 'Engines', author: { name: 'Ada', postCount: 1 } },
  ]);
  const settings = sql`select current_setting('statement_timeout') as timeout, current_setting('jit') as jit`;
  expect((await db.execute(settings)).rows).toEqual([{ timeout: '10s', jit: 'off' }]);
});
