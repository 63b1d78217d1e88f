import { relations } from 'drizzle-orm';
import * as pg from 'drizzle-orm/pg-core';

const bytea = pg.customType<{ data: Buffer; driverData: Uint8Array }>({
  dataType: () => 'bytea',
  fromDriver: (bytes) => Buffer.from(bytes),
});

export const users = pg.pgTable('users', {
  id: pg.serial().primaryKey(),
  name: pg.text().notNull(),
  email: pg.text(),
  password: pg.text().notNull(),
  managerId: pg.integer(),
});

export const posts = pg.pgTable('posts', {
  id: pg.serial().primaryKey(),
  authorId: pg.integer(),
  title: pg.varchar({ length: 40 }).notNull(),
  score: pg.integer(),
  published: pg.boolean().notNull().default(true),
  createdAt: pg.timestamp({ withTimezone: true }),
});

export const comments = pg.pgTable('comments', {
  id: pg.serial().primaryKey(),
  postId: pg.integer().notNull(),
  body: pg.text().notNull(),
});

export const tags = pg.pgTable('tags', { id: pg.serial().primaryKey(), name: pg.text().notNull() });

export const postTags = pg.pgTable(
  'post_tags',
  {
    postId: pg.integer(),
    tagId: pg.integer(),
    hidden: pg.boolean().notNull(),
    weight: pg.integer(),
  },
  (table) => [pg.primaryKey({ columns: [table.postId, table.tagId] })],
);

export const assets = pg.pgTable('assets', {
  id: pg.serial().primaryKey(),
  postId: pg.integer(),
  kind: pg.text().notNull(),
  name: pg.text().notNull(),
  width: pg.integer(),
  seconds: pg.integer(),
});

export const titles = pg.pgView('titles', { title: pg.text(), uses: pg.integer() }).existing();

export const samples = pg.pgSchema('lab').table('samples', {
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

export const arrays = pg.pgSchema('lab').table('arrays', {
  id: pg.serial().primaryKey(),
  times: pg.timestamp({ withTimezone: true }).array(),
  grid: pg.integer().array().array(),
  notes: pg
    .customType({ dataType: () => 'jsonb', fromDriver: (note) => ({ note }) })()
    .array(),
});

export const keyless = pg.pgSchema('lab').table('keyless', { id: pg.integer() });

export const userRelations = relations(users, ({ one, many }) => ({
  manager: one(users, { fields: [users.managerId], references: [users.id] }),
  posts: many(posts),
  samples: many(samples),
}));

export const postRelations = relations(posts, ({ one, many }) => ({
  author: one(users, { fields: [posts.authorId], references: [users.id] }),
  comments: many(comments),
  assets: many(assets),
  postTags: many(postTags),
}));

export const commentRelations = relations(comments, ({ one }) => ({
  post: one(posts, { fields: [comments.postId], references: [posts.id] }),
}));

export const assetRelations = relations(assets, ({ one }) => ({
  post: one(posts, { fields: [assets.postId], references: [posts.id] }),
}));

export const tagRelations = relations(tags, ({ many }) => ({ postTags: many(postTags) }));

export const postTagRelations = relations(postTags, ({ one }) => ({
  post: one(posts, { fields: [postTags.postId], references: [posts.id] }),
  tag: one(tags, { fields: [postTags.tagId], references: [tags.id] }),
}));

export const sampleRelations = relations(samples, ({ one }) => ({
  user: one(users, { fields: [samples.userId], references: [users.id] }),
}));
