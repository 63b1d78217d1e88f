import { reads } from '@graphql-selected/load';
import { GraphQLError } from 'graphql';
import { prisma } from './database.js';
import type { Resolvers } from './generated/resolvers.js';
import { loader } from './loader.js';

export const resolvers: Resolvers = {
  Query: {
    users: (_parent, { limit }, context, info) => loader.User.many({ info, context, limit }),
    post: (_parent, { id }, context, info) => loader.Post.one({ info, context, where: { id } }),
  },
  Mutation: {
    // Any row will do. The loader fetches whatever else is selected.
    addComment: (_parent, { postId, text }, { userId }) => {
      if (userId === null) throw new GraphQLError('Sign in to comment.');
      return prisma.comment.create({ data: { postId, text, authorId: userId } });
    },
  },
  User: {
    fullName: reads(['firstName', 'lastName'], (user) => `${user.firstName} ${user.lastName}`),
  },
  Post: {
    byline: reads(['author.lastName'], ({ author }) => `by ${author?.lastName ?? 'nobody'}`),
  },
};
