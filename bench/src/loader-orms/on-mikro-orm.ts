import { createLoader } from '@graphql-selected/load/mikro-orm';
import { Collection, EntitySchema, MikroORM } from '@mikro-orm/postgresql';
import { serveBlog } from '../orm/blog.js';
import type { Resolver } from '../orm/blog.js';
import {
  batchedList,
  DATALOADER,
  EAGER,
  LOADER,
  perRequest,
  serveWithLoader,
} from './contenders.js';
import type { OrmContenders } from './contenders.js';

class User {
  declare id: number;
  declare name: string;
  declare bio: string;
  posts = new Collection<Post>(this);
}

class Post {
  declare id: number;
  declare user: User;
  declare title: string;
  declare text: string;
  comments = new Collection<Comment>(this);
}

class Comment {
  declare id: number;
  declare post: Post;
  declare body: string;
}

const entities = [
  new EntitySchema({
    class: User,
    tableName: 'users',
    properties: {
      id: { type: 'integer', primary: true },
      name: { type: 'text' },
      bio: { type: 'text' },
      posts: { kind: '1:m', entity: () => Post, mappedBy: 'user' },
    },
  }),
  new EntitySchema({
    class: Post,
    tableName: 'posts',
    properties: {
      id: { type: 'integer', primary: true },
      user: { kind: 'm:1', entity: () => User },
      title: { type: 'text' },
      text: { type: 'text' },
      comments: { kind: '1:m', entity: () => Comment, mappedBy: 'post' },
    },
  }),
  new EntitySchema({
    class: Comment,
    tableName: 'comments',
    properties: {
      id: { type: 'integer', primary: true },
      post: { kind: 'm:1', entity: () => Post },
      body: { type: 'text' },
    },
  }),
];

export async function connect(clientUrl: string): Promise<OrmContenders> {
  let statements = 0;
  const orm = await MikroORM.init({
    clientUrl,
    entities,
    onQuery: (sql) => (statements++, sql),
  });
  const emOf = perRequest(() => orm.em.fork());
  const orderBy = { id: 'asc' } as const;

  const loader = createLoader<unknown, { User: User; Post: Post; Comment: Comment }, object>(
    orm,
    {},
    { db: ({ context }) => emOf(context) },
  );
  const loadUsers: Resolver = (_parent, { limit }, context, info) =>
    loader.User.many({ info, context, limit });

  const findUsers: Resolver = (_parent, { limit }, context) =>
    emOf(context).find(User, {}, { orderBy, limit });
  const findPosts = batchedList(
    (ids, context) => emOf(context).find(Post, { user: ids }, { orderBy }),
    ({ user }) => user.id,
  );
  const findComments = batchedList(
    (ids, context) => emOf(context).find(Comment, { post: ids }, { orderBy }),
    ({ post }) => post.id,
  );

  const populateUsers: Resolver = (_parent, { limit }, context) =>
    emOf(context).find(
      User,
      {},
      {
        orderBy,
        limit,
        populate: ['posts.comments'],
        populateOrderBy: { posts: { id: 'asc', comments: orderBy } },
        // MikroORM 7's default, with a statement for each list.
        strategy: 'balanced',
      },
    );

  return {
    byName: {
      [LOADER]: serveWithLoader(loader, loadUsers),
      [DATALOADER]: serveBlog(findUsers, findPosts, findComments),
      [EAGER]: serveBlog(populateUsers),
    },
    statements: () => statements,
    close: () => orm.close(),
  };
}
