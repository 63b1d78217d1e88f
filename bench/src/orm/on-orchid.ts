import { createGraph } from '@graphql-selected/orm/orchid';
import * as orchidGraphql from 'orchid-graphql';
import { createBaseTable } from 'orchid-orm';
import type { Query } from 'orchid-orm';
import { orchidORM } from 'orchid-orm/node-postgres';
import { batched } from './batched.js';
import {
  BATCHED,
  blogSchema,
  BY_HAND,
  BY_HAND_IN_SQL,
  HAND_WRITTEN_SQL,
  MAPPING,
  OURS,
  PEER,
} from './blog.js';
import type { Contenders } from './blog.js';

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
  const graph = createGraph(db, MAPPING);
  const byId = { modify: (query: Query) => query.order('id') };
  const peer = orchidGraphql.graph({
    User: orchidGraphql.table(db.users, byId),
    Post: orchidGraphql.table(db.posts, byId),
    Comment: orchidGraphql.table(db.comments, byId),
  });
  return {
    statements: () => statements,
    close: () => db.$close(),
    schemas: {
      [OURS]: blogSchema((_root, _args, context, info) => graph.many({ info, context })),
      [PEER]: blogSchema(async (_root, _args, context, info) =>
        peer.resolve(db.users, { info, context }),
      ),
      [BY_HAND]: blogSchema(async () =>
        db.users.order('id').select('id', 'name', {
          posts: (user) =>
            user.posts.order('id').select('id', 'title', {
              comments: (post) => post.comments.order('id').select('id', 'body'),
            }),
        }),
      ),
      [BY_HAND_IN_SQL]: blogSchema(() =>
        db.$query.records(BaseTable.sql({ raw: HAND_WRITTEN_SQL })),
      ),
      [BATCHED]: blogSchema(
        async () => db.users.order('id').select('id', 'name'),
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
