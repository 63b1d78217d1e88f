// The blog's schema in Pothos's Drizzle plugin, on Drizzle 1.0. As on Prisma, each type has `select`.
import SchemaBuilder from '@pothos/core';
import DrizzlePlugin from '@pothos/plugin-drizzle';
import RelayPlugin from '@pothos/plugin-relay';
import { defineRelations, eq } from 'drizzle-orm-pothos';
import { drizzle } from 'drizzle-orm-pothos/node-postgres';
import { getTableConfig, integer, pgTable, text } from 'drizzle-orm-pothos/pg-core';
import type { GraphQLSchema } from 'graphql';
import type pg from 'pg';

const id = () => integer().primaryKey();
const users = pgTable('users', {
  id: id(),
  name: text().notNull(),
  bio: text().notNull(),
  pinnedId: integer('pinned_id'),
});
const posts = pgTable('posts', {
  id: id(),
  userId: integer('user_id').notNull(),
  title: text().notNull(),
  text: text().notNull(),
  status: text().notNull(),
});
const comments = pgTable('comments', {
  id: id(),
  postId: integer('post_id').notNull(),
  body: text().notNull(),
});

const relations = defineRelations({ users, posts, comments }, (r) => ({
  users: {
    posts: r.many.posts({ from: r.users.id, to: r.posts.userId }),
    pinned: r.one.posts({ from: r.users.pinnedId, to: r.posts.id }),
  },
  posts: {
    author: r.one.users({ from: r.posts.userId, to: r.users.id, optional: false }),
    comments: r.many.comments({ from: r.posts.id, to: r.comments.postId }),
  },
}));

const NEWEST_FIRST = { orderBy: { id: 'desc' } } as const;
const select = { columns: { id: true } } as const;

export function withPothosOnDrizzle(client: pg.Pool): GraphQLSchema {
  const db = drizzle({ client, relations });
  const builder = new SchemaBuilder<{
    DrizzleRelations: typeof relations;
    DefaultFieldNullability: false;
  }>({
    plugins: [RelayPlugin, DrizzlePlugin],
    defaultFieldNullability: false,
    drizzle: { client: db, getTableConfig, relations },
  });

  builder.drizzleObject('users', {
    name: 'User',
    select,
    fields: (t) => ({
      id: t.exposeInt('id'),
      name: t.exposeString('name'),
      posts: t.relation('posts', {
        args: { status: t.arg.string({ required: true }), limit: t.arg.int({ required: true }) },
        query: ({ status, limit }) => ({ where: { status }, limit, ...NEWEST_FIRST }),
      }),
      postCount: t.relatedCount('posts'),
      feed: t.relatedConnection('posts', { totalCount: true, query: NEWEST_FIRST }),
      pinned: t.relation('pinned', { nullable: true, query: { where: { status: 'published' } } }),
    }),
  });
  const post = builder.drizzleObject('posts', {
    name: 'Post',
    select,
    fields: (t) => ({
      id: t.exposeInt('id'),
      title: t.exposeString('title'),
      author: t.relation('author'),
      commentCount: t.relatedCount('comments'),
      comments: t.relatedConnection('comments', { query: NEWEST_FIRST }),
    }),
  });
  builder.drizzleObject('comments', {
    name: 'Comment',
    select,
    fields: (t) => ({ id: t.exposeInt('id'), body: t.exposeString('body') }),
  });

  const query = builder.queryType({
    fields: (t) => ({
      users: t.drizzleField({
        type: ['users'],
        args: { limit: t.arg.int({ required: true }) },
        resolve: (selected, _parent, { limit }) =>
          db.query.users.findMany(selected({ orderBy: { id: 'asc' }, limit })),
      }),
    }),
  });
  const payload = builder.objectRef<{ post: { id: number } }>('EditPostPayload').implement({
    fields: (t) => ({
      post: t.expose('post', { type: post }),
      query: t.field({ type: query, resolve: () => ({}) }),
    }),
  });
  builder.mutationType({
    fields: (t) => ({
      editPost: t.field({
        type: payload,
        args: { id: t.arg.int({ required: true }), title: t.arg.string({ required: true }) },
        resolve: async (_parent, edit, context, info) => {
          await db.update(posts).set({ title: edit.title }).where(eq(posts.id, edit.id));
          const selected = t.drizzleQueryFromInfo('posts', {
            context,
            info,
            path: ['post'],
            where: { id: edit.id },
          });
          return { post: (await db.query.posts.findFirst(selected)) as { id: number } };
        },
      }),
    }),
  });
  return builder.toSchema();
}
