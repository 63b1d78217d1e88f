// The suite's tables. Some foreign keys have no property, and some relations are lazy.
import { EntitySchema } from 'typeorm';
import type { Untyped } from '../../support/data.js';
import type { SqlDatabase } from '../support/database.js';

const TYPES = {
  postgres: { time: 'timestamp', bytes: 'bytea' },
  mariadb: { time: 'datetime', bytes: 'varbinary' },
  sqlite: { time: 'datetime', bytes: 'blob' },
};

const snakeCase = (name: string) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

function entity(name: string, columns: Untyped, relations: Untyped = {}): Untyped {
  const named = Object.entries<Untyped>(columns).map(([key, column]) => [
    key,
    { name: snakeCase(key), ...column },
  ]);
  // Each is a class, so that rows are told from plain objects.
  const target = { [name]: class extends Object {} }[name]!;
  return {
    name,
    target,
    tableName: `${snakeCase(name).slice(1)}s`,
    columns: Object.fromEntries(named),
    relations,
  };
}

const toOne = (target: string, name: string, more?: object) => ({
  type: 'many-to-one',
  target,
  joinColumn: { name },
  ...more,
});
const toMany = (target: string, inverseSide: string, more?: object) => ({
  type: 'one-to-many',
  target,
  inverseSide,
  ...more,
});

/** `change` may edit the options of the entities, which it gets by their names, and add more. */
export function defineEntities(dialect: SqlDatabase['dialect'], change?: (all: Untyped) => void) {
  const byName = Object.fromEntries(optionsFor(dialect).map((options) => [options.name, options]));
  change?.(byName);
  return Object.values<Untyped>(byName).map((options) => new EntitySchema(options));
}

function optionsFor(dialect: SqlDatabase['dialect']) {
  const { time, bytes } = TYPES[dialect];
  const [int, text, flag] = [{ type: Number }, { type: String }, { type: Boolean }];
  const id = { ...int, primary: true };
  const nullable = { ...int, nullable: true };
  const lazy = { lazy: true };
  return [
    entity(
      'User',
      { id, firstName: text, lastName: text, email: { ...text, select: false }, active: flag },
      {
        manager: toOne('User', 'manager_id', lazy),
        reports: toMany('User', 'manager', lazy),
        profile: { type: 'one-to-one', target: 'Profile', inverseSide: 'user' },
        posts: toMany('Post', 'author'),
        comments: toMany('Comment', 'author'),
      },
    ),
    entity(
      'Profile',
      { userId: id, bio: text },
      { user: toOne('User', 'user_id', { type: 'one-to-one', inverseSide: 'profile' }) },
    ),
    entity(
      'Post',
      {
        id,
        authorId: int,
        title: text,
        body: text,
        status: text,
        draft: flag,
        score: nullable,
        createdAt: { type: time, precision: 6, createDate: true },
      },
      {
        author: toOne('User', 'author_id'),
        comments: toMany('Comment', 'post'),
        translations: toMany('Translation', 'post'),
        assets: toMany('Asset', 'post'),
        postTags: toMany('PostTag', 'post'),
        tags: {
          type: 'many-to-many',
          target: 'Tag',
          inverseSide: 'posts',
          joinTable: {
            name: 'post_tags',
            joinColumn: { name: 'post_id' },
            inverseJoinColumn: { name: 'tag_id' },
          },
        },
      },
    ),
    entity(
      'Comment',
      {
        id,
        postId: int,
        authorId: nullable,
        text,
        deletedAt: { type: time, precision: 3, nullable: true, deleteDate: true },
        details: { type: 'text', nullable: true },
        meta: { type: 'json', nullable: true },
      },
      { post: toOne('Post', 'post_id'), author: toOne('User', 'author_id') },
    ),
    entity(
      'Tag',
      { id, name: text, listed: flag },
      {
        posts: { type: 'many-to-many', target: 'Post', inverseSide: 'tags' },
        postTags: toMany('PostTag', 'tag'),
      },
    ),
    entity(
      'PostTag',
      { postId: id, tagId: id, weight: nullable, approved: flag },
      { post: toOne('Post', 'post_id'), tag: toOne('Tag', 'tag_id') },
    ),
    entity(
      'Translation',
      { postId: id, locale: { ...text, primary: true }, title: text },
      { post: toOne('Post', 'post_id'), notes: toMany('Note', 'translation') },
    ),
    entity(
      'Note',
      { id, remark: text },
      {
        translation: {
          type: 'many-to-one',
          target: 'Translation',
          joinColumn: [
            { name: 'post_id', referencedColumnName: 'postId' },
            { name: 'locale', referencedColumnName: 'locale' },
          ],
        },
      },
    ),
    entity(
      'Asset',
      { id, ownerId: int, kind: text, url: text, width: nullable, seconds: nullable, shared: flag },
      { post: toOne('Post', 'post_id'), owner: toOne('User', 'owner_id') },
    ),
    entity(
      'Device',
      {
        id: { type: bytes, length: dialect === 'mariadb' ? 8 : undefined, primary: true },
        name: text,
      },
      { events: toMany('Event', 'device') },
    ),
    entity(
      'Day',
      { start: { type: time, precision: 3, primary: true }, label: text },
      { events: toMany('Event', 'day') },
    ),
    entity(
      'Event',
      { id: { type: 'bigint', primary: true }, name: text },
      {
        device: toOne('Device', 'device_id'),
        day: toOne('Day', 'day_start'),
        readings: toMany('Reading', 'event'),
      },
    ),
    entity(
      'Reading',
      { id, level: int, amount: { type: 'decimal', precision: 24, scale: 4, nullable: true } },
      { event: toOne('Event', 'event_id') },
    ),
  ];
}
