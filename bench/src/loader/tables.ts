import { relations } from 'drizzle-orm';
import type { NodePgDatabase } from 'drizzle-orm/node-postgres';
import { integer, pgTable, text } from 'drizzle-orm/pg-core';

export const users = pgTable('users', {
  id: integer().primaryKey(),
  name: text().notNull(),
  bio: text().notNull(),
  pinnedId: integer('pinned_id'),
});

export const posts = pgTable('posts', {
  id: integer().primaryKey(),
  userId: integer('user_id').notNull(),
  title: text().notNull(),
  text: text().notNull(),
  status: text().notNull(),
});

export const comments = pgTable('comments', {
  id: integer().primaryKey(),
  postId: integer('post_id').notNull(),
  body: text().notNull(),
});

const AUTHORED = { relationName: 'authored' };

export const schema = {
  users,
  posts,
  comments,
  userRelations: relations(users, ({ one, many }) => ({
    pinned: one(posts, { fields: [users.pinnedId], references: [posts.id] }),
    posts: many(posts, AUTHORED),
  })),
  postRelations: relations(posts, ({ one, many }) => ({
    author: one(users, { fields: [posts.userId], references: [users.id], ...AUTHORED }),
    comments: many(comments),
  })),
  commentRelations: relations(comments, ({ one }) => ({
    post: one(posts, { fields: [comments.postId], references: [posts.id] }),
  })),
};

export type Database = NodePgDatabase<typeof schema>;
