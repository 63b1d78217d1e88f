// What differs between Drizzle's versions, on 0.45. The matrix swaps in drizzle-version.drizzle-1.ts.
import { relations } from 'drizzle-orm';
import * as pg from 'drizzle-orm/pg-core';
import * as sqlite from 'drizzle-orm/sqlite-core';
import { drizzle } from 'drizzle-orm/sqlite-proxy';
import type { Untyped } from './data.js';
import { defineTables } from './drizzle-tables.js';
import type { Tables } from './drizzle-tables.js';

export const hasLongAliases = true;

/** The options of `drizzle()` for tables that have no relations. */
export const configOf = (tables: Untyped) => ({ schema: tables });

/** The `where` option of a relational query. */
export const whereOf = (condition: (table: Untyped) => unknown) => ({ where: condition });

function configWithRelations(tables: Tables) {
  const {
    users,
    settings,
    posts,
    comments,
    tags,
    postTags,
    likes,
    translations,
    notes,
    attachments,
  } = tables;
  const schema = {
    ...tables,
    userRelations: relations(users, ({ one, many }) => ({
      manager: one(users, {
        fields: [users.managerId],
        references: [users.id],
        relationName: 'manager',
      }),
      reports: many(users, { relationName: 'manager' }),
      settings: one(settings),
      posts: many(posts),
      comments: many(comments),
    })),
    settingsRelations: relations(settings, ({ one }) => ({
      user: one(users, { fields: [settings.userId], references: [users.id] }),
    })),
    postRelations: relations(posts, ({ one, many }) => ({
      author: one(users, { fields: [posts.authorId], references: [users.id] }),
      comments: many(comments),
      postTags: many(postTags),
      likes: many(likes),
      translations: many(translations),
      attachments: many(attachments),
    })),
    commentRelations: relations(comments, ({ one }) => ({
      post: one(posts, { fields: [comments.postId], references: [posts.id] }),
      author: one(users, { fields: [comments.authorId], references: [users.id] }),
    })),
    tagRelations: relations(tags, ({ many }) => ({ postTags: many(postTags) })),
    postTagRelations: relations(postTags, ({ one }) => ({
      post: one(posts, { fields: [postTags.postId], references: [posts.id] }),
      tag: one(tags, { fields: [postTags.tagId], references: [tags.id] }),
    })),
    likeRelations: relations(likes, ({ one }) => ({
      post: one(posts, { fields: [likes.postId], references: [posts.id] }),
      user: one(users, { fields: [likes.userId], references: [users.id] }),
    })),
    translationRelations: relations(translations, ({ one, many }) => ({
      post: one(posts, { fields: [translations.postId], references: [posts.id] }),
      notes: many(notes),
    })),
    noteRelations: relations(notes, ({ one }) => ({
      translation: one(translations, {
        fields: [notes.locale, notes.postId],
        references: [translations.locale, translations.postId],
      }),
    })),
    attachmentRelations: relations(attachments, ({ one }) => ({
      post: one(posts, { fields: [attachments.postId], references: [posts.id] }),
      photographer: one(users, { fields: [attachments.photographerId], references: [users.id] }),
    })),
  };
  return { schema, casing: 'snake_case' as const };
}

export const pgConfig = configWithRelations(defineTables({ ...pg, table: pg.pgTable }));

export function openSqlite(execute: (sql: string, values: Untyped[]) => Untyped[][]) {
  const tables = defineTables({ ...sqlite, table: sqlite.sqliteTable } as Untyped);
  return drizzle(
    async (sql, values) => ({ rows: execute(sql, values) }),
    () => Promise.reject(new Error('No batch is run.')),
    configWithRelations(tables),
  );
}
