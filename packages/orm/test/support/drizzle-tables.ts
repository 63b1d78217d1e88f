import * as pg from 'drizzle-orm/pg-core';
import { integerGrid, pgSchema, pgTable, pgView } from './drizzle-version.js';

const bytea = pg.customType<{ data: Buffer; driverData: Uint8Array }>({
  dataType: () => 'bytea',
  fromDriver: (bytes) => Buffer.from(bytes),
});

export const users = pgTable('users', {
  id: pg.serial().primaryKey(),
  name: pg.text().notNull(),
  email: pg.text(),
  password: pg.text().notNull(),
  managerId: pg.integer(),
});

export const posts = pgTable('posts', {
  id: pg.serial().primaryKey(),
  authorId: pg.integer(),
  title: pg.varchar({ length: 40 }).notNull(),
  score: pg.integer(),
  published: pg.boolean().notNull().default(true),
  createdAt: pg.timestamp({ withTimezone: true }),
});

export const comments = pgTable('comments', {
  id: pg.serial().primaryKey(),
  postId: pg.integer().notNull(),
  body: pg.text().notNull(),
});

export const tags = pgTable('tags', { id: pg.serial().primaryKey(), name: pg.text().notNull() });

export const postTags = pgTable(
  'post_tags',
  {
    postId: pg.integer(),
    tagId: pg.integer(),
    hidden: pg.boolean().notNull(),
    weight: pg.integer(),
  },
  (table) => [pg.primaryKey({ columns: [table.postId, table.tagId] })],
);

export const assets = pgTable('assets', {
  id: pg.serial().primaryKey(),
  postId: pg.integer(),
  kind: pg.text().notNull(),
  name: pg.text().notNull(),
  width: pg.integer(),
  seconds: pg.integer(),
});

export const titles = pgView('titles', { title: pg.text(), uses: pg.integer() }).existing();

export const samples = pgSchema('lab').table('samples', {
  id: pg.serial().primaryKey(),
  userId: pg.integer(),
  big: pg.bigint({ mode: 'bigint' }),
  price: pg.numeric({ precision: 30, scale: 10 }),
  ratio: pg.real(),
  day: pg.date(),
  at: pg.timestamp({ withTimezone: true, mode: 'string', precision: 6 }),
  localAt: pg.timestamp(),
  span: pg.interval(),
  data: pg.jsonb(),
  token: pg.uuid(),
  mood: pg.pgEnum('mood', ['sad', 'fine', 'glad'])(),
  flag: pg.boolean(),
  bytes: bytea(),
  bigs: pg.bigint({ mode: 'bigint' }).array(),
  words: pg.text().array(),
  address: pg.inet(),
});

export const arrays = pgSchema('lab').table('arrays', {
  id: pg.serial().primaryKey(),
  times: pg.timestamp({ withTimezone: true }).array(),
  grid: integerGrid(),
  notes: pg
    .customType({ dataType: () => 'jsonb', fromDriver: (note) => ({ note }) })()
    .array(),
});

export const keyless = pgSchema('lab').table('keyless', { id: pg.integer() });
