import { createLoader } from '@graphql-selected/load/sequelize';
import { DataTypes, Model, Sequelize } from 'sequelize';
import { serveBlog } from '../orm/blog.js';
import { batchedList, DATALOADER, EAGER, LOADER, serveWithLoader } from './contenders.js';
import type { OrmContenders } from './contenders.js';

class User extends Model {}

class Post extends Model {
  declare userId: number;
}

class Comment extends Model {
  declare postId: number;
}

function defineModels(sequelize: Sequelize): void {
  const { TEXT } = DataTypes;
  const options = { sequelize, underscored: true, timestamps: false };
  User.init({ name: TEXT, bio: TEXT }, options);
  Post.init({ title: TEXT, text: TEXT }, options);
  Comment.init({ body: TEXT }, options);
  User.hasMany(Post, { as: 'posts', foreignKey: 'userId' });
  Post.hasMany(Comment, { as: 'comments', foreignKey: 'postId' });
}

export function connect(url: string): OrmContenders {
  let statements = 0;
  const sequelize = new Sequelize(url, { logging: () => statements++ });
  defineModels(sequelize);
  const loader = createLoader<unknown, { User: User; Post: Post; Comment: Comment }>(sequelize);
  const order = ['id'];

  const byName = {
    [LOADER]: serveWithLoader(loader, (_parent, { limit }, context, info) =>
      loader.User.many({ info, context, limit }),
    ),
    [DATALOADER]: serveBlog(
      (_parent, { limit }) => User.findAll({ order, limit }),
      batchedList(
        (userId) => Post.findAll({ where: { userId }, order }),
        (post) => post.userId,
      ),
      batchedList(
        (postId) => Comment.findAll({ where: { postId }, order }),
        (comment) => comment.postId,
      ),
    ),
    [EAGER]: serveBlog((_parent, { limit }) =>
      User.findAll({
        include: { association: 'posts', include: ['comments'] },
        order: ['id', ['posts', 'id', 'asc'], ['posts', 'comments', 'id', 'asc']],
        limit,
      }),
    ),
  };
  return { byName, statements: () => statements, close: () => sequelize.close() };
}
