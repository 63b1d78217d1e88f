import { DataTypes } from 'sequelize';
import type { Sequelize } from 'sequelize';

const { INTEGER, TEXT, VIRTUAL } = DataTypes;
const primary = (type: DataTypes.DataType = INTEGER) => ({ type, primaryKey: true });

export function defineModels(sequelize: Sequelize) {
  const define: Sequelize['define'] = (name, attributes, options) =>
    sequelize.define(name, attributes, { timestamps: false, underscored: true, ...options });

  const User = define(
    'User',
    {
      id: primary(),
      ...{ firstName: TEXT, lastName: TEXT, bio: TEXT, passwordHash: TEXT },
      ...{ addressStreet: TEXT, addressCity: TEXT },
      initial: {
        type: new VIRTUAL(TEXT, ['firstName']),
        get() {
          return this.getDataValue('firstName')[0];
        },
      },
    },
    { defaultScope: { attributes: { exclude: ['passwordHash'] } } },
  );
  const Settings = define('Settings', { userId: primary(), theme: TEXT });
  const Post = define('Post', { id: primary(), title: TEXT, body: TEXT });
  const Comment = define('Comment', { id: primary(), text: TEXT });
  const Tag = define('Tag', { id: primary(), name: TEXT });
  const Translation = define('Translation', {
    ...{ postId: primary(), locale: primary(TEXT) },
    ...{ heading: TEXT, code: { type: TEXT, unique: true } },
  });
  const Note = define('Note', { id: primary(), remark: TEXT });
  const Attachment = define('Attachment', {
    id: primary(),
    ...{ kind: TEXT, url: TEXT, width: INTEGER, seconds: INTEGER },
  });
  const PostTag = define('PostTag', {});
  const Like = define('Like', {});

  User.belongsTo(User, { as: 'manager', foreignKey: 'managerId' });
  User.hasMany(User, { as: 'reports', foreignKey: 'managerId' });
  User.hasOne(Settings, { as: 'settings', foreignKey: 'userId' });
  User.hasMany(Post, { as: 'posts', foreignKey: 'authorId' });
  User.hasMany(Comment, { as: 'comments', foreignKey: 'authorId' });
  Settings.belongsTo(User, { as: 'user', foreignKey: 'userId' });
  for (const model of [Post, Comment]) {
    model.belongsTo(User, { as: 'author', foreignKey: 'authorId' });
  }
  for (const model of [Comment, Translation, Attachment]) {
    Post.hasMany(model, { as: model.tableName, foreignKey: 'postId' });
    model.belongsTo(Post, { as: 'post', foreignKey: 'postId' });
  }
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
  Post.belongsToMany(User, {
    as: 'likedBy',
    through: Like,
    foreignKey: 'postId',
    otherKey: 'userId',
  });
  // Sequelize has no composite foreign keys, so these link by a unique column.
  Translation.hasMany(Note, { as: 'notes', foreignKey: 'translationCode', sourceKey: 'code' });
  Note.belongsTo(Translation, {
    as: 'translation',
    foreignKey: 'translationCode',
    targetKey: 'code',
  });
  Attachment.belongsTo(User, { as: 'photographer', foreignKey: 'photographerId' });
}
