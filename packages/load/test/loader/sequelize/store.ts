import { DataTypes, Op, Sequelize } from 'sequelize';
import { createLoader, createProjector } from '../../../src/orms/sequelize.js';
import type { Untyped } from '../../support/data.js';
import { openDatabase } from '../support/database.js';
import type { SqlDatabase } from '../support/database.js';
import type { Feature, LoaderStore } from '../support/store.js';
import { optionsFor } from './connect.js';

/** An association has one foreign key. SQLite's driver reads big integers and decimals as doubles. */
export const SEQUELIZE_LACKS: Feature[] = [
  'composite foreign keys',
  ...(process.env['TEST_DIALECT'] === 'sqlite' ? (['unusual keys', 'decimals'] as const) : []),
];

const { BIGINT, BLOB, BOOLEAN, DATE, DECIMAL, INTEGER, STRING, TEXT } = DataTypes;

/** On SQLite, Sequelize makes a `Date` only of a column that is declared so. */
const AS_DATETIME = `
  alter table posts rename column created_at to created_text;
  alter table posts add column created_at DATETIME;
  update posts set created_at = created_text;
  alter table posts drop column created_text`;

export async function openSequelize(): Promise<LoaderStore & { database: SqlDatabase }> {
  const database = await openDatabase();
  if (database.dialect === 'sqlite') await database.run(AS_DATETIME);
  const sequelize = new Sequelize(optionsFor(database));
  const models = defineModels(sequelize);
  return {
    database,
    modelName: (model) => model,
    manyToMany: { tags: 'tags', posts: 'postTags.post' },
    createLoader: (mapping, options) => createLoader(sequelize, mapping, options),
    createProjector: (mapping) => createProjector(sequelize, mapping),
    condition: (_model, condition) => ({ [Op.or]: condition }),
    find: (model, id, projection) => models[model].findAll({ ...projection, where: { id } }),
    findWhere: (model, where) => models[model].findAll({ where }),
    findUsersWithPosts: (id) =>
      models.User.findAll({
        where: { id },
        include: { association: 'posts', include: ['author'] },
      }),
    async withRenamedUser(firstName, use) {
      const transaction = await sequelize.transaction();
      await models.User.update({ firstName }, { where: { id: 1 }, transaction });
      await use(transaction).finally(() => transaction.rollback());
    },
    close: () => sequelize.close().then(database.close),
  };
}

export function defineModels(sequelize: Sequelize): Untyped {
  const key = (type: Untyped) => ({ type, primaryKey: true });
  const define = (name: string, attributes: Untyped, options = {}) =>
    sequelize.define(name, attributes, options);
  const User = define(
    'User',
    { firstName: STRING, lastName: STRING, email: STRING, active: BOOLEAN },
    { defaultScope: { attributes: { exclude: ['email'] } } },
  );
  const Profile = define('Profile', { userId: key(INTEGER), bio: STRING });
  const Post = define('Post', {
    title: STRING,
    body: STRING,
    status: STRING,
    draft: BOOLEAN,
    score: INTEGER,
    createdAt: { type: DATE(6), allowNull: false },
  });
  const Comment = define(
    'Comment',
    { text: STRING, details: TEXT, meta: DataTypes.JSON },
    { timestamps: true, createdAt: false, updatedAt: false, paranoid: true },
  );
  const Tag = define('Tag', { name: STRING, listed: BOOLEAN });
  const PostTag = define('PostTag', {
    postId: key(INTEGER),
    tagId: key(INTEGER),
    weight: INTEGER,
    approved: BOOLEAN,
  });
  const Translation = define('Translation', {
    postId: key(INTEGER),
    locale: key(STRING),
    title: STRING,
  });
  const Asset = define('Asset', {
    kind: STRING,
    url: STRING,
    width: INTEGER,
    seconds: INTEGER,
    shared: BOOLEAN,
  });
  const Device = define('Device', { id: key(BLOB), name: STRING });
  const Day = define('Day', { start: key(DATE(3)), label: STRING });
  const Event = define('Event', { id: key(BIGINT), name: STRING });
  const Reading = define('Reading', { level: INTEGER, amount: DECIMAL(24, 4) });

  for (const [parent, list, child, one, foreignKey] of [
    [User, 'reports', User, 'manager', 'managerId'],
    [User, 'posts', Post, 'author', 'authorId'],
    [User, 'comments', Comment, 'author', 'authorId'],
    [User, 'assets', Asset, 'owner', 'ownerId'],
    [Post, 'comments', Comment, 'post', 'postId'],
    [Post, 'translations', Translation, 'post', 'postId'],
    [Post, 'assets', Asset, 'post', 'postId'],
    [Post, 'postTags', PostTag, 'post', 'postId'],
    [Tag, 'postTags', PostTag, 'tag', 'tagId'],
    [Device, 'events', Event, 'device', 'deviceId'],
    [Day, 'events', Event, 'day', 'dayStart'],
    [Event, 'readings', Reading, 'event', 'eventId'],
  ] as const) {
    parent.hasMany(child, { as: list, foreignKey });
    child.belongsTo(parent, { as: one, foreignKey });
  }
  User.hasOne(Profile, { as: 'profile', foreignKey: 'userId' });
  Profile.belongsTo(User, { as: 'user', foreignKey: 'userId' });
  Post.belongsToMany(Tag, {
    as: 'tags',
    through: PostTag,
    foreignKey: 'postId',
    otherKey: 'tagId',
  });
  Tag.belongsToMany(Post, {
    as: 'posts',
    through: PostTag,
    foreignKey: 'tagId',
    otherKey: 'postId',
  });
  return sequelize.models;
}
