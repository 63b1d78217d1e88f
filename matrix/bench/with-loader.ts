import { createLoader } from '@graphql-selected/load/prisma';
import type { GraphQLSchema } from 'graphql';
import { serveWithLoader } from '../../bench/src/loader/contenders.js';
import type { Types } from '../../bench/src/loader/contenders.js';
import type { PrismaClient } from '../generated/bench-queries/blog/client/client.js';

export function withLoader(prisma: PrismaClient): GraphQLSchema {
  const loader = createLoader<Types, PrismaClient>(
    prisma,
    {
      User: {
        fields: {
          posts: {
            where: ({ args }) => ({ status: args['status'] as string }),
            orderBy: ['-id'],
            limit: ({ args }) => args['limit'] as number,
          },
          postCount: { count: 'posts' },
          feed: { relation: 'posts', orderBy: ['-id'] },
          pinned: { where: () => ({ status: 'published' }) },
        },
      },
      Post: { fields: { commentCount: { count: 'comments' }, comments: { orderBy: ['-id'] } } },
    },
    { ownRows: 'complete' },
  );
  return serveWithLoader(loader, ({ id, title }) =>
    prisma.post.update({ where: { id }, data: { title } }),
  );
}
