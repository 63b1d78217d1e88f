import type * as pg from 'drizzle-orm/pg-core';

type Dialect = Pick<typeof pg, 'integer' | 'text' | 'primaryKey'> & { table: typeof pg.pgTable };

/** Postgres and SQLite define these tables alike. The database's column names are in snake case. */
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
  };
}

export type Tables = ReturnType<typeof defineTables>;
