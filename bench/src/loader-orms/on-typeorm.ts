import { createLoader } from '@graphql-selected/load/typeorm';
import { DataSource, EntitySchema, In } from 'typeorm';
import { serveBlog } from '../orm/blog.js';
import { batchedList, DATALOADER, EAGER, LOADER, serveWithLoader } from './contenders.js';
import type { OrmContenders } from './contenders.js';

class User {
  declare id: number;
  declare name: string;
  declare bio: string;
  declare posts: Post[];
}

class Post {
  declare id: number;
  declare userId: number;
  declare title: string;
  declare text: string;
  declare user: User;
  declare comments: Comment[];
}

class Comment {
  declare id: number;
  declare postId: number;
  declare body: string;
  declare post: Post;
}

const id = { type: 'int', primary: true } as const;
const text = { type: 'text' } as const;

const entities = [
  new EntitySchema<User>({
    name: 'User',
    target: User,
    tableName: 'users',
    columns: { id, name: text, bio: text },
    relations: { posts: { type: 'one-to-many', target: 'Post', inverseSide: 'user' } },
  }),
  new EntitySchema<Post>({
    name: 'Post',
    target: Post,
    tableName: 'posts',
    columns: { id, userId: { type: 'int', name: 'user_id' }, title: text, text },
    relations: {
      user: { type: 'many-to-one', target: 'User', joinColumn: { name: 'user_id' } },
      comments: { type: 'one-to-many', target: 'Comment', inverseSide: 'post' },
    },
  }),
  new EntitySchema<Comment>({
    name: 'Comment',
    target: Comment,
    tableName: 'comments',
    columns: { id, postId: { type: 'int', name: 'post_id' }, body: text },
    relations: { post: { type: 'many-to-one', target: 'Post', joinColumn: { name: 'post_id' } } },
  }),
];

export async function connect(url: string): Promise<OrmContenders> {
  let statements = 0;
  const dataSource = await new DataSource({ type: 'postgres', url, entities }).initialize();
  dataSource.logger.logQuery = () => void statements++;
  const { manager } = dataSource;
  const loader = createLoader<unknown, { User: User; Post: Post; Comment: Comment }>(dataSource);
  const order = { id: 'asc' } as const;

  const byName = {
    [LOADER]: serveWithLoader(loader, (_parent, { limit }, context, info) =>
      loader.User.many({ info, context, limit }),
    ),
    [DATALOADER]: serveBlog(
      (_parent, { limit }) => manager.find(User, { order, take: limit }),
      batchedList(
        (ids) => manager.find(Post, { where: { userId: In(ids) }, order }),
        (post) => post.userId,
      ),
      batchedList(
        (ids) => manager.find(Comment, { where: { postId: In(ids) }, order }),
        (comment) => comment.postId,
      ),
    ),
    [EAGER]: serveBlog(async (_parent, { limit }) => {
      const relations = { posts: { comments: true } };
      const users = await manager.find(User, { relations, order, take: limit });
      // With `take`, TypeORM counts a user once for each row of a list that it orders by.
      for (const { posts } of users) {
        posts.sort(byId);
        for (const { comments } of posts) comments.sort(byId);
      }
      return users;
    }),
  };
  return { byName, statements: () => statements, close: () => dataSource.destroy() };
}

function byId(one: { id: number }, other: { id: number }): number {
  return one.id - other.id;
}
