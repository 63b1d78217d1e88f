import { createGraph } from '@graphql-selected/orm/drizzle';
import { inArray, relations } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { integer, pgTable, serial, text } from 'drizzle-orm/pg-core';
import { batched } from './batched.js';
import {
  BATCHED,
  blogSchema,
  BY_HAND,
  BY_HAND_IN_SQL,
  HAND_WRITTEN_SQL,
  MAPPING,
  OURS,
} from './blog.js';
import type { Contenders } from './blog.js';

const users = pgTable('users', { id: serial().primaryKey(), name: text(), bio: text() });
const posts = pgTable('posts', {
  id: serial().primaryKey(),
  userId: integer('user_id').notNull(),
  title: text(),
  text: text(),
});
const comments = pgTable('comments', {
  id: serial().primaryKey(),
  postId: integer('post_id').notNull(),
  body: text(),
});

const schema = {
  users,
  posts,
  comments,
  userRelations: relations(users, ({ many }) => ({ posts: many(posts) })),
  postRelations: relations(posts, ({ one, many }) => ({
    user: one(users, { fields: [posts.userId], references: [users.id] }),
    comments: many(comments),
  })),
  commentRelations: relations(comments, ({ one }) => ({
    post: one(posts, { fields: [comments.postId], references: [posts.id] }),
  })),
};

export function onDrizzle(connectionString: string): Contenders {
  let statements = 0;
  const logger = { logQuery: () => void statements++ };
  const db = drizzle({ connection: { connectionString, max: 1 }, schema, logger });
  const graph = createGraph(db, MAPPING);
  return {
    statements: () => statements,
    close: () => db.$client.end(),
    schemas: {
      [OURS]: blogSchema((_root, _args, context, info) => graph.many({ info, context })),
      [BY_HAND]: blogSchema(() =>
        db.query.users
          .findMany({
            columns: { id: true, name: true },
            orderBy: users.id,
            with: {
              posts: {
                columns: { id: true, title: true },
                orderBy: posts.id,
                with: { comments: { columns: { id: true, body: true }, orderBy: comments.id } },
              },
            },
          })
          .execute(),
      ),
      [BY_HAND_IN_SQL]: blogSchema(async () => (await db.execute(HAND_WRITTEN_SQL)).rows),
      [BATCHED]: blogSchema(
        () => db.select({ id: users.id, name: users.name }).from(users).orderBy(users.id).execute(),
        batched((ids) =>
          db
            .select({ id: posts.id, title: posts.title, parentId: posts.userId })
            .from(posts)
            .where(inArray(posts.userId, ids))
            .orderBy(posts.id),
        ),
        batched((ids) =>
          db
            .select({ id: comments.id, body: comments.body, parentId: comments.postId })
            .from(comments)
            .where(inArray(comments.postId, ids))
            .orderBy(comments.id),
        ),
      ),
    },
  };
}
