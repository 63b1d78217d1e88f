import { PGlite } from '@electric-sql/pglite';
import type { Logger } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/pglite';
import type { PgliteDatabase } from 'drizzle-orm/pglite';
import * as schema from './tables.js';

export type Database = PgliteDatabase<typeof schema> & { $client: PGlite };

/** A Postgres in memory, with a few books in it. */
export async function openDatabase(logger: Logger | boolean): Promise<Database> {
  const client = await PGlite.create();
  await client.exec(`
    create table authors (id serial primary key, name text not null, email text not null);
    create table books (
      id serial primary key,
      author_id integer not null references authors,
      title text not null,
      year integer not null,
      draft boolean not null default true
    );
    insert into authors (name, email)
      values ('Jane Austen', 'jane@example.com'), ('Mary Shelley', 'mary@example.com');
    insert into books (author_id, title, year, draft) values
      (1, 'Pride and Prejudice', 1813, false),
      (1, 'Emma', 1815, false),
      (1, 'Sanditon', 1817, true),
      (2, 'Frankenstein', 1818, false);
  `);
  return drizzle(client, { schema, logger });
}
