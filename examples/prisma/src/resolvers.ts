import { batch } from '@graphql-selected/load';
import type { WithSelections } from '@graphql-selected/runtime';
import { GraphQLError } from 'graphql';
import { prisma } from './database.js';
import type { Resolvers } from './generated/resolvers.js';
import type { SelectedTypes } from './generated/selections.js';
import { project } from './project.js';

export const resolvers: WithSelections<Resolvers, SelectedTypes> = {
  Query: {
    users: (_parent, { limit }, _context, info) =>
      prisma.user.findMany({ ...project.User(info), orderBy: { id: 'asc' }, take: checked(limit) }),

    post: (_parent, { id }, _context, info) =>
      prisma.post.findUnique({ ...project.Post(info), where: { id } }),
  },

  Mutation: {
    addComment: (_parent, data, _context, info) =>
      prisma.comment.create({ ...project.Comment(info), data }),
  },

  User: {
    fullName: ({ firstName, lastName }) => `${firstName} ${lastName}`,

    // A relation with arguments: one call for all the users, and one more for each alias.
    posts: batch(async (users, { limit }, _context, info) => {
      const found = await prisma.user.findMany({
        where: { id: { in: users.map(({ id }) => id) } },
        select: {
          id: true,
          posts: { ...project.Post(info), orderBy: { id: 'desc' }, take: checked(limit) },
        },
      });
      const postsById = new Map(found.map((user) => [user.id, user.posts]));
      return users.map(({ id }) => postsById.get(id) ?? []);
    }),
  },

  Post: {
    byline: ({ author }) => `by ${author.lastName}`,
  },
};

/** Prisma takes a negative `take` to mean "from the end". */
function checked(limit: number): number {
  if (limit >= 0 && limit <= 100) return limit;
  throw new GraphQLError(`A limit must be from 0 to 100, but got ${limit}.`, {
    extensions: { code: 'BAD_USER_INPUT' },
  });
}
