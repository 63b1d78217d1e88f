import { relations } from 'drizzle-orm';
import * as pg from 'drizzle-orm/pg-core';

type Dialect = Pick<typeof pg, 'integer' | 'text' | 'primaryKey'> & { table: typeof pg.pgTable };

/** Postgres and SQLite spell these tables alike. The database is opened with `casing: 'snake_case'`. */
export function defineTables({ table, integer, text, primaryKey }: Dialect) {
  const users = table('users', {
    id: integer().primaryKey(),
    firstName: text('first_name').notNull(),
    lastName: text().notNull(),
    bio: text().notNull(),
    passwordHash: text().notNull(),
    addressStreet: text().notNull(),
    addressCity: text(),
    managerId: integer(),
  });
  const settings = table('settings', { userId: integer().primaryKey(), theme: text().notNull() });
  const posts = table('posts', {
    id: integer().primaryKey(),
    authorId: integer().notNull(),
    title: text().notNull(),
    body: text().notNull(),
  });
  const comments = table('comments', {
    id: integer().primaryKey(),
    postId: integer().notNull(),
    authorId: integer().notNull(),
    text: text().notNull(),
  });
  const tags = table('tags', { id: integer().primaryKey(), name: text().notNull() });
  const postTags = table(
    'post_tags',
    { postId: integer().notNull(), tagId: integer().notNull() },
    ({ postId, tagId }) => [primaryKey({ columns: [postId, tagId] })],
  );
  // With no primary key, as join tables often are.
  const likes = table('likes', { postId: integer().notNull(), userId: integer().notNull() });
  const translations = table(
    'translations',
    { postId: integer().notNull(), locale: text().notNull(), heading: text().notNull() },
    ({ postId, locale }) => [primaryKey({ columns: [postId, locale] })],
  );
  const notes = table('notes', {
    id: integer().primaryKey(),
    postId: integer().notNull(),
    locale: text().notNull(),
    remark: text().notNull(),
  });
  const attachments = table('attachments', {
    id: integer().primaryKey(),
    postId: integer().notNull(),
    kind: text().notNull(),
    url: text().notNull(),
    width: integer(),
    photographerId: integer(),
    seconds: integer(),
  });

  return {
    ...{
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
    },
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
        fields: [notes.postId, notes.locale],
        references: [translations.postId, translations.locale],
      }),
    })),
    attachmentRelations: relations(attachments, ({ one }) => ({
      post: one(posts, { fields: [attachments.postId], references: [posts.id] }),
      photographer: one(users, { fields: [attachments.photographerId], references: [users.id] }),
    })),
  };
}

export const pgTables = defineTables({ ...pg, table: pg.pgTable });
