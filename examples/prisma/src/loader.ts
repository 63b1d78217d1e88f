import { createLoader } from '@graphql-selected/load/prisma';
import type { Context } from './context.js';
import { prisma } from './database.js';
import type { SelectedTypes } from './generated/selections.js';

// Types find their models by name, and fields their columns and relations. This is the rest.
export const loader = createLoader<SelectedTypes, typeof prisma, Context>(
  prisma,
  {
    User: {
      fields: {
        postCount: { count: 'posts' },
        views: { sum: 'posts.views' },
        posts: {
          where: ({ args }) => ({ title: { contains: args.search } }),
          orderBy: ['-id'],
          limit: ({ args }) => args.limit,
        },
      },
    },
    Post: {
      // It applies wherever a post is reached: in a list, a count, a page or `Comment.post`.
      where: ({ context: { userId } }) =>
        userId === null ? { draft: false } : { OR: [{ draft: false }, { authorId: userId }] },
      // Their types are connections, so they are paged.
      fields: {
        comments: { orderBy: ['-id'] },
        raters: { relation: 'ratings.user', orderBy: ['-edge.stars'] },
      },
    },
    RaterEdge: { model: 'Rating' },
  },
  {
    // A row that a resolver reads by itself is shown as it is.
    ownRows: 'keep',
    // Reading a column that was not loaded throws.
    guardColumns: true,
    pageFields: { items: 'nodes', total: 'totalCount' },
  },
);
