import { createGraph } from '@graphql-selected/orm/orchid';
import * as orchidGraphql from 'orchid-graphql';
import { createBaseTable } from 'orchid-orm';
import type { Query } from 'orchid-orm';
import { orchidORM } from 'orchid-orm/node-postgres';
import { batched } from './batched.js';
import { BATCHED, serveBlog, BY_HAND, MAPPING, OURS, OURS_PREPARED } from './blog.js';
import type { Contender, Contenders } from './blog.js';

const BaseTable = createBaseTable({ snakeCase: true });

class Users extends BaseTable {
  readonly table = 'users';
  columns = this.setColumns((t) => ({
    id: t.serial().primaryKey(),
    name: t.text(),
    bio: t.text(),
  }));
  relations = { posts: this.hasMany(() => Posts, { columns: ['id'], references: ['userId'] }) };
}

class Posts extends BaseTable {
  readonly table = 'posts';
  columns = this.setColumns((t) => ({
    id: t.serial().primaryKey(),
    userId: t.integer(),
    title: t.text(),
    text: t.text(),
  }));
  relations = {
    comments: this.hasMany(() => Comments, { columns: ['id'], references: ['postId'] }),
  };
}

class Comments extends BaseTable {
  readonly table = 'comments';
  columns = this.setColumns((t) => ({
    id: t.serial().primaryKey(),
    postId: t.integer(),
    body: t.text(),
  }));
}

export function onOrchid(databaseURL: string): Contenders {
  let statements = 0;
  const log = { beforeQuery: () => statements++, afterQuery() {}, onError() {} };
  const db = orchidORM(
    { databaseURL, max: 1, log },
    { users: Users, posts: Posts, comments: Comments },
  );
  const ours = (prepare: boolean): Contender => {
    const graph = createGraph(db, MAPPING, { prepare });
    return serveBlog((_root, { limit }, context, info) => graph.many({ info, context, limit }));
  };
  const byId = { modify: (query: Query) => query.order('id') };
  const peer = orchidGraphql.graph({
    User: orchidGraphql.table(db.users, byId),
    Post: orchidGraphql.table(db.posts, byId),
    Comment: orchidGraphql.table(db.comments, byId),
  });
  return {
    statements: () => statements,
    close: () => db.$close(),
    byName: {
      [OURS_PREPARED]: ours(true),
      [OURS]: ours(false),
      'orchid-graphql': serveBlog(async (_root, { limit }, context, info) =>
        peer.resolve(db.users.limit(limit), { info, context }),
      ),
      [BY_HAND]: serveBlog(async (_root, { limit }) =>
        db.users
          .order('id')
          .limit(limit)
          .select('id', 'name', {
            posts: (user) =>
              user.posts.order('id').select('id', 'title', {
                comments: (post) => post.comments.order('id').select('id', 'body'),
              }),
          }),
      ),
      [BATCHED]: serveBlog(
        async (_root, { limit }) => db.users.order('id').limit(limit).select('id', 'name'),
        batched(async (ids) =>
          db.posts.whereIn('userId', ids).order('id').select('id', 'title', { parentId: 'userId' }),
        ),
        batched(async (ids) =>
          db.comments
            .whereIn('postId', ids)
            .order('id')
            .select('id', 'body', { parentId: 'postId' }),
        ),
      ),
    },
  };
}
