// The blog's relations in Drizzle 0.45. The matrix replaces this with drizzle-schema.drizzle-1.ts.
import { relations } from 'drizzle-orm';
import type { PgliteDatabase } from 'drizzle-orm/pglite';
import * as tables from './drizzle-tables.js';

const { users, posts, comments, assets, tags, samples } = tables;

/** The options of `drizzle()`, with any definition of the junction table. */
export function configWith(postTags: typeof tables.postTags) {
  const userRelations = relations(users, ({ one, many }) => ({
    manager: one(users, { fields: [users.managerId], references: [users.id] }),
    posts: many(posts),
    samples: many(samples),
  }));

  const postRelations = relations(posts, ({ one, many }) => ({
    author: one(users, { fields: [posts.authorId], references: [users.id] }),
    comments: many(comments),
    assets: many(assets),
    postTags: many(postTags),
  }));

  const commentRelations = relations(comments, ({ one }) => ({
    post: one(posts, { fields: [comments.postId], references: [posts.id] }),
  }));

  const assetRelations = relations(assets, ({ one }) => ({
    post: one(posts, { fields: [assets.postId], references: [posts.id] }),
  }));

  const tagRelations = relations(tags, ({ many }) => ({ postTags: many(postTags) }));

  const postTagRelations = relations(postTags, ({ one }) => ({
    post: one(posts, { fields: [postTags.postId], references: [posts.id] }),
    tag: one(tags, { fields: [postTags.tagId], references: [tags.id] }),
  }));

  const sampleRelations = relations(samples, ({ one }) => ({
    user: one(users, { fields: [samples.userId], references: [users.id] }),
  }));

  const related = {
    userRelations,
    postRelations,
    commentRelations,
    assetRelations,
    tagRelations,
    postTagRelations,
    sampleRelations,
  };
  return { schema: { ...tables, postTags, ...related }, casing: 'snake_case' as const };
}

export const config = configWith(tables.postTags);

export type Database = PgliteDatabase<typeof config.schema>;
