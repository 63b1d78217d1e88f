// The blog's schema in Pothos. Each type has `select`, so that Pothos too reads only selected columns.
import SchemaBuilder from '@pothos/core';
import PrismaPlugin, { queryFromInfo } from '@pothos/plugin-prisma';
import RelayPlugin from '@pothos/plugin-relay';
import type { GraphQLSchema } from 'graphql';
import type { Post, PrismaClient } from '../generated/bench-queries/blog/client/client.js';
import { getDatamodel } from '../generated/bench-queries/blog/pothos.js';
import type PrismaTypes from '../generated/bench-queries/blog/pothos.js';

const NEWEST_FIRST = { orderBy: { id: 'desc' } } as const;

export function withPothos(prisma: PrismaClient): GraphQLSchema {
  const builder = new SchemaBuilder<{ PrismaTypes: PrismaTypes; DefaultFieldNullability: false }>({
    plugins: [PrismaPlugin, RelayPlugin],
    defaultFieldNullability: false,
    prisma: { client: prisma, dmmf: getDatamodel() },
  });

  builder.prismaObject('User', {
    select: { id: true },
    fields: (t) => ({
      id: t.exposeInt('id'),
      name: t.exposeString('name'),
      bio: t.exposeString('bio'),
      posts: t.relation('posts', {
        args: { status: t.arg.string({ required: true }), limit: t.arg.int({ required: true }) },
        query: ({ status, limit }) => ({ where: { status }, take: limit, ...NEWEST_FIRST }),
      }),
      postCount: t.relationCount('posts'),
      feed: t.relatedConnection('posts', { cursor: 'id', totalCount: true, query: NEWEST_FIRST }),
      pinned: t.relation('pinned', { nullable: true, query: { where: { status: 'published' } } }),
    }),
  });
  const post = builder.prismaObject('Post', {
    select: { id: true },
    fields: (t) => ({
      id: t.exposeInt('id'),
      title: t.exposeString('title'),
      text: t.exposeString('text'),
      author: t.relation('author'),
      commentCount: t.relationCount('comments'),
      comments: t.relatedConnection('comments', { cursor: 'id', query: NEWEST_FIRST }),
    }),
  });
  builder.prismaObject('Comment', {
    select: { id: true },
    fields: (t) => ({ id: t.exposeInt('id'), body: t.exposeString('body') }),
  });

  const query = builder.queryType({
    fields: (t) => ({
      users: t.prismaField({
        type: ['User'],
        args: { limit: t.arg.int({ required: true }) },
        resolve: (selected, _parent, { limit }) =>
          prisma.user.findMany({ ...selected, orderBy: { id: 'asc' }, take: limit }),
      }),
    }),
  });
  const payload = builder.objectRef<{ post: Post }>('EditPostPayload').implement({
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
        resolve: async (_parent, { id, title }, context, info) => {
          const selected = queryFromInfo({ context, info, path: ['post'] });
          return {
            post: await prisma.post.update({ ...selected, where: { id }, data: { title } }),
          };
        },
      }),
    }),
  });
  return builder.toSchema();
}
