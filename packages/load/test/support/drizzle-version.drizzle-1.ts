// The exports of drizzle-version.ts, on Drizzle 1.0.
import { defineRelations } from 'drizzle-orm';
import * as pg from 'drizzle-orm/pg-core';
import * as sqlite from 'drizzle-orm/sqlite-core';
import { drizzle } from 'drizzle-orm/sqlite-proxy';
import type { Untyped } from './data.js';
import { defineTables } from './drizzle-tables.js';
import type { Tables } from './drizzle-tables.js';

export const hasLongAliases = false;

export const configOf = (tables: Untyped) => ({ relations: defineRelations(tables) });

export const whereOf = (condition: (table: Untyped) => unknown) => ({ where: { RAW: condition } });

function configWithRelations(tables: Tables) {
  const relations = defineRelations(tables, (r) => ({
    users: {
      manager: r.one.users({ from: r.users.managerId, to: r.users.id, alias: 'manager' }),
      reports: r.many.users({ alias: 'manager' }),
      settings: r.one.settings(),
      posts: r.many.posts(),
      comments: r.many.comments(),
    },
    settings: { user: r.one.users({ from: r.settings.userId, to: r.users.id, optional: false }) },
    posts: {
      author: r.one.users({ from: r.posts.authorId, to: r.users.id, optional: false }),
      comments: r.many.comments(),
      postTags: r.many.postTags(),
      likes: r.many.likes(),
      translations: r.many.translations(),
      attachments: r.many.attachments(),
    },
    comments: {
      post: r.one.posts({ from: r.comments.postId, to: r.posts.id, optional: false }),
      author: r.one.users({ from: r.comments.authorId, to: r.users.id, optional: false }),
    },
    tags: { postTags: r.many.postTags() },
    postTags: {
      post: r.one.posts({ from: r.postTags.postId, to: r.posts.id, optional: false }),
      tag: r.one.tags({ from: r.postTags.tagId, to: r.tags.id, optional: false }),
    },
    likes: {
      post: r.one.posts({ from: r.likes.postId, to: r.posts.id, optional: false }),
      user: r.one.users({ from: r.likes.userId, to: r.users.id, optional: false }),
    },
    translations: {
      post: r.one.posts({ from: r.translations.postId, to: r.posts.id, optional: false }),
      notes: r.many.notes(),
    },
    notes: {
      translation: r.one.translations({
        from: [r.notes.locale, r.notes.postId],
        to: [r.translations.locale, r.translations.postId],
        optional: false,
      }),
    },
    attachments: {
      post: r.one.posts({ from: r.attachments.postId, to: r.posts.id, optional: false }),
      photographer: r.one.users({ from: r.attachments.photographerId, to: r.users.id }),
    },
  }));
  return { relations };
}

export const pgConfig = configWithRelations(defineTables({ ...pg, table: pg.snakeCase.table }));

export function openSqlite(execute: (sql: string, values: Untyped[]) => Untyped[][]) {
  const tables = defineTables({ ...sqlite, table: sqlite.snakeCase.table } as Untyped);
  const all = async (sql: string, values: Untyped[]) => execute(sql, values);
  return drizzle({ all } as Untyped, configWithRelations(tables));
}
