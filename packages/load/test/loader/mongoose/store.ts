import { Types } from 'mongoose';
import { createLoader, createProjector } from '../../../src/orms/mongoose.js';
import type { Row, Untyped } from '../../support/data.js';
import { DATA } from '../support/data.js';
import type { Hooked } from '../suite/hooks.js';
import type { TableName } from '../support/data.js';
import type { TestDatabase } from '../support/database.js';
import type { Feature, LoaderStore } from '../support/store.js';
import { connect } from './database.js';

export const MONGOOSE_LACKS: Feature[] = [
  'caseless keys',
  'composite primary keys',
  'microseconds',
  'null sorts last',
  'soft delete',
];

/** The suite's columns that are an `_id` or a `ref` here. */
const PATHS: Record<string, string> = {
  id: '_id',
  start: '_id',
  managerId: 'manager',
  userId: 'user',
  authorId: 'author',
  postId: 'post',
  ownerId: 'owner',
  deviceId: 'device',
  dayStart: 'day',
  eventId: 'event',
  tagId: 'tag',
};

const renamed = (row: Row) =>
  Object.fromEntries(Object.entries(row).map(([name, value]) => [PATHS[name] ?? name, value]));

/** A null is left out, as MongoDB's users often do. */
function toDocument(table: TableName, row: Row) {
  const document = Object.fromEntries(
    Object.entries(renamed(row)).filter(([, value]) => value !== null),
  );
  if (document.amount) document.amount = Types.Decimal128.fromString(document.amount);
  if (table !== 'posts') return document;
  const tags = DATA.postTags.filter(({ postId }) => postId === row.id).map(({ tagId }) => tagId);
  return { ...document, tags, createdAt: new Date(`${row.createdAt.replace(' ', 'T')}Z`) };
}

/** Changes the schemas of some models before they are compiled. */
export type Plugins = Record<string, (schema: Untyped) => unknown>;

function defineModels(connection: Untyped, plugins: Plugins = {}) {
  const ref = (model: string, type: unknown = Number) => ({ type, ref: model });
  const by = (model: string, foreignField: string) => ({
    ref: model,
    localField: '_id',
    foreignField,
  });
  const define = (name: string, paths: object, virtuals: object = {}) => {
    const schema = new connection.base.Schema(paths);
    for (const [path, options] of Object.entries(virtuals)) schema.virtual(path, options);
    plugins[name]?.(schema);
    connection.model(name, schema, `${name[0]!.toLowerCase()}${name.slice(1)}s`);
  };
  // The suite compares ids as numbers, and Mongoose's own `id` is a string.
  const _id = { type: Number, alias: 'id' };
  const sameTranslation = { localField: ['post', 'locale'], foreignField: ['post', 'locale'] };

  define(
    'User',
    {
      _id,
      firstName: String,
      lastName: String,
      email: { type: String, select: false },
      active: Boolean,
      manager: ref('User'),
    },
    {
      reports: by('User', 'manager'),
      profile: { ...by('Profile', 'user'), justOne: true },
      posts: by('Post', 'author'),
      comments: by('Comment', 'author'),
    },
  );
  define('Profile', { user: ref('User'), bio: String });
  define(
    'Post',
    {
      _id,
      author: ref('User'),
      tags: [ref('Tag')],
      title: String,
      body: String,
      status: String,
      draft: Boolean,
      score: Number,
      createdAt: Date,
    },
    {
      comments: by('Comment', 'post'),
      translations: by('Translation', 'post'),
      assets: by('Asset', 'post'),
      postTags: by('PostTag', 'post'),
    },
  );
  define('Comment', {
    _id,
    post: ref('Post'),
    author: ref('User'),
    text: String,
    deletedAt: Date,
    details: String,
    meta: 'Mixed',
  });
  define(
    'Tag',
    { _id, name: String, listed: Boolean },
    { posts: by('Post', 'tags'), postTags: by('PostTag', 'tag') },
  );
  define('PostTag', { post: ref('Post'), tag: ref('Tag'), weight: Number, approved: Boolean });
  define(
    'Translation',
    { post: ref('Post'), locale: String, title: String },
    { notes: { ref: 'Note', ...sameTranslation } },
  );
  define(
    'Note',
    { _id, post: Number, locale: String, remark: String },
    { translation: { ref: 'Translation', ...sameTranslation, justOne: true } },
  );
  define('Asset', {
    _id,
    post: ref('Post'),
    owner: ref('User'),
    kind: String,
    url: String,
    width: Number,
    seconds: Number,
    shared: Boolean,
  });
  define('Device', { _id: Buffer, name: String }, { events: by('Event', 'device') });
  define('Day', { _id: Date, label: String }, { events: by('Event', 'day') });
  define(
    'Event',
    { _id: BigInt, device: ref('Device', Buffer), day: ref('Day', Date), name: String },
    { readings: by('Reading', 'event') },
  );
  define('Reading', { _id, event: ref('Event', BigInt), level: Number, amount: 'Decimal128' });
}

export interface MongooseStore extends LoaderStore {
  /** The same database through other models. */
  withPlugins(plugins: Plugins): Hooked;
}

export async function openMongoose(): Promise<MongooseStore> {
  const { mongoose, takeStatements } = await connect();
  defineModels(mongoose.connection);
  const { db, models } = mongoose.connection;
  const database: TestDatabase = {
    isServer: true,
    takeStatements,
    insert: (table, rows) =>
      db.collection(table).insertMany(rows.map((row) => toDocument(table, row))),
    remove: (table, $gte, $lte = $gte) => db.collection(table).deleteMany({ _id: { $gte, $lte } }),
    async breakTable(table) {
      await db.renameCollection(table, 'elsewhere');
      const fail = { $match: { $expr: { $toInt: { $concat: ['x', { $toString: '$_id' }] } } } };
      await db.createCollection(table, { viewOn: 'elsewhere', pipeline: [fail] });
      return () => db.dropCollection(table).then(() => db.renameCollection('elsewhere', table));
    },
    close: () => mongoose.disconnect(),
  };
  for (const [table, rows] of Object.entries(DATA)) {
    await database.insert(table as TableName, rows);
  }
  await db.collection('posts').createIndex({ author: 1, _id: 1 });

  return {
    database,
    modelName: (model) => model,
    manyToMany: process.env['JOIN_COLLECTION']
      ? { tags: 'postTags.tag', posts: 'postTags.post' }
      : { tags: 'tags', posts: 'posts' },
    createLoader: (mapping, options) => createLoader(mongoose, mapping, options),
    createProjector: (mapping) => createProjector(mongoose, mapping),
    condition: (_model, condition) => ({ $or: condition.map(renamed) }),
    // Users are documents and the others lean, so the properties meet both.
    async find(model, ids, projection) {
      const rows = await models[model].find({ _id: ids }, null, projection).lean(model !== 'User');
      return model === 'User' ? rows : rows.map((row: Row) => ({ ...row, id: row._id }));
    },
    findWhere: (model, condition) => models[model].find(condition),
    withPlugins(plugins) {
      const other = mongoose.connection.useDb(db.databaseName);
      defineModels(other, plugins);
      return {
        createLoader: (mapping, options) =>
          createLoader(other, mapping, { onWarning() {}, ...options }),
        find: (model) => other.models[model].find(),
      };
    },
    findUsersWithPosts: (ids) =>
      models.User.find({ _id: ids }).populate({ path: 'posts', populate: 'author' }),
    async withRenamedUser(firstName, use) {
      const session = await mongoose.startSession();
      session.startTransaction();
      await models.User.updateOne({ _id: 1 }, { firstName }, { session });
      await use(session).finally(() => session.endSession());
    },
    close: database.close,
  };
}
