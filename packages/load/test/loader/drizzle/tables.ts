// The suite's tables in each of Drizzle's dialects.
import * as mysql from 'drizzle-orm/mysql-core';
import * as pg from 'drizzle-orm/pg-core';
import * as sqlite from 'drizzle-orm/sqlite-core';
import type { Untyped } from '../../support/data.js';

const bytes = (core: Untyped, sqlType: string) => core.customType({ dataType: () => sqlType });

export const DIALECTS: Record<string, Untyped> = {
  postgres: {
    ...pg,
    table: pg.pgTable,
    big: (name: string) => pg.bigint(name, { mode: 'bigint' }),
    time: (name: string) => pg.timestamp(name),
    day: (name: string) => pg.timestamp(name, { precision: 3 }),
    bytes: bytes(pg, 'bytea'),
    json: pg.jsonb,
    decimal: (name: string) => pg.numeric(name, { precision: 24, scale: 4 }),
  },
  mariadb: {
    ...mysql,
    table: mysql.mysqlTable,
    integer: mysql.int,
    big: (name: string) => mysql.bigint(name, { mode: 'bigint' }),
    time: (name: string) => mysql.datetime(name, { fsp: 6 }),
    day: (name: string) => mysql.datetime(name, { fsp: 3 }),
    bytes: bytes(mysql, 'varbinary(8)'),
    decimal: (name: string) => mysql.decimal(name, { precision: 24, scale: 4 }),
  },
  sqlite: {
    ...sqlite,
    table: sqlite.sqliteTable,
    boolean: (name: string) => sqlite.integer(name, { mode: 'boolean' }),
    big: bytes(sqlite, 'integer'),
    time: sqlite.text,
    day: (name: string) => sqlite.integer(name, { mode: 'timestamp_ms' }),
    bytes: (name: string) => sqlite.blob(name, { mode: 'buffer' }),
    json: (name: string) => sqlite.text(name, { mode: 'json' }),
    decimal: sqlite.numeric,
  },
};

export function defineTables(dialect: string): Untyped {
  const { table, integer, text, boolean, big, time, day, bytes, json, decimal, primaryKey } =
    DIALECTS[dialect];
  const id = () => integer('id').primaryKey();
  const required = (name: string) => text(name).notNull();
  const foreignKey = (name: string) => integer(name).notNull();
  return {
    users: table('users', {
      id: id(),
      firstName: required('first_name'),
      lastName: required('last_name'),
      email: required('email'),
      managerId: integer('manager_id'),
      active: boolean('active').notNull(),
    }),
    profiles: table('profiles', { userId: integer('user_id').primaryKey(), bio: required('bio') }),
    posts: table('posts', {
      id: id(),
      authorId: foreignKey('author_id'),
      title: required('title'),
      body: required('body'),
      status: required('status'),
      draft: boolean('draft').notNull(),
      score: integer('score'),
      createdAt: time('created_at').notNull(),
    }),
    comments: table('comments', {
      id: id(),
      postId: foreignKey('post_id'),
      authorId: integer('author_id'),
      text: required('text'),
      deletedAt: day('deleted_at'),
      details: text('details'),
      meta: json('meta'),
    }),
    tags: table('tags', { id: id(), name: required('name'), listed: boolean('listed').notNull() }),
    postTags: table(
      'post_tags',
      {
        postId: foreignKey('post_id'),
        tagId: foreignKey('tag_id'),
        weight: integer('weight'),
        approved: boolean('approved').notNull(),
      },
      (own: Untyped) => [primaryKey({ columns: [own.postId, own.tagId] })],
    ),
    translations: table(
      'translations',
      { postId: foreignKey('post_id'), locale: required('locale'), title: required('title') },
      (own: Untyped) => [primaryKey({ columns: [own.postId, own.locale] })],
    ),
    notes: table('notes', {
      id: id(),
      postId: foreignKey('post_id'),
      locale: required('locale'),
      remark: required('remark'),
    }),
    assets: table('assets', {
      id: id(),
      postId: foreignKey('post_id'),
      ownerId: foreignKey('owner_id'),
      kind: required('kind'),
      url: required('url'),
      width: integer('width'),
      seconds: integer('seconds'),
      shared: boolean('shared').notNull(),
    }),
    devices: table('devices', { id: bytes('id').primaryKey(), name: required('name') }),
    days: table('days', { start: day('start').primaryKey(), label: required('label') }),
    events: table('events', {
      id: big('id').primaryKey(),
      deviceId: bytes('device_id').notNull(),
      dayStart: day('day_start').notNull(),
      name: required('name'),
    }),
    readings: table('readings', {
      id: id(),
      eventId: big('event_id').notNull(),
      level: integer('level'),
      amount: decimal('amount'),
    }),
  };
}

/** Each foreign key: its table, its relation and columns, then the same for the other side. */
export const FOREIGN_KEYS = [
  ['users', 'manager', ['managerId'], 'users', 'reports', ['id']],
  ['profiles', 'user', ['userId'], 'users', 'profile', ['id']],
  ['posts', 'author', ['authorId'], 'users', 'posts', ['id']],
  ['comments', 'post', ['postId'], 'posts', 'comments', ['id']],
  ['comments', 'author', ['authorId'], 'users', 'comments', ['id']],
  ['postTags', 'post', ['postId'], 'posts', 'postTags', ['id']],
  ['postTags', 'tag', ['tagId'], 'tags', 'postTags', ['id']],
  ['translations', 'post', ['postId'], 'posts', 'translations', ['id']],
  ['notes', 'translation', ['locale', 'postId'], 'translations', 'notes', ['locale', 'postId']],
  ['assets', 'post', ['postId'], 'posts', 'assets', ['id']],
  ['assets', 'owner', ['ownerId'], 'users', 'assets', ['id']],
  ['events', 'device', ['deviceId'], 'devices', 'events', ['id']],
  ['events', 'day', ['dayStart'], 'days', 'events', ['start']],
  ['readings', 'event', ['eventId'], 'events', 'readings', ['id']],
] as const;
