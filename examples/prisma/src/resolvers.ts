import { reads } from '@graphql-selected/load';
import { GraphQLError } from 'graphql';
import { prisma } from './database.js';
import type { Resolvers } from './generated/resolvers.js';
import { loader } from './loader.js';

export const resolvers: Resolvers = {
  Query: {
    users: (_parent, { limit }, context, info) => loader.User.many({ info, context, limit }),
    post: (_parent, { id }, context, info) => loader.Post.byKey({ info, context, key: id }),
    posts: (_parent, { skip, take }, context, info) =>
      loader.Post.page({
        info,
        context,
        orderBy: ['author.lastName', '-id'],
        offset: skip,
        limit: take,
      }),
    node: async (_parent, { nodeId }, context, info) => {
      const [type, key = ''] = nodeId.split(':');
      if (type !== 'User' && type !== 'Post') return null;
      const call = { info, context, key };
      const row = await (type === 'User' ? loader.User.byKey(call) : loader.Post.byKey(call));
      // A spread would make it a row of our own, to which `ownRows: 'keep'` adds nothing.
      return row && Object.assign(row, { __typename: type });
    },
  },
  Mutation: {
    addComment: async (_parent, { postId, text }, context, info) => {
      const { userId } = context;
      if (userId === null) throw new GraphQLError('Sign in to comment.');
      const { id } = await prisma.comment.create({ data: { postId, text, authorId: userId } });
      return loader.Comment.byKey({ info, context, key: id });
    },
  },
  User: {
    nodeId: reads(['id'], ({ id }) => `User:${id}`),
    fullName: reads(['firstName', 'lastName'], (user) => `${user.firstName} ${user.lastName}`),
  },
  Post: {
    nodeId: reads(['id'], ({ id }) => `Post:${id}`),
    byline: reads(['author.lastName'], ({ author }) => `by ${author?.lastName ?? 'nobody'}`),
  },
};
