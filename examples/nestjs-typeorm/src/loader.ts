import { createLoader } from '@graphql-selected/load/typeorm';
import type { TypeOrmLoader } from '@graphql-selected/load/typeorm';
import type { DataSource } from 'typeorm';
import type { AppContext } from './context.js';
import type { Comment, Post, User } from './entities.js';

interface Entities {
  User: User;
  Post: Post;
  Comment: Comment;
}

/** The first type argument is for generated types, which this application does without. */
export type AppLoader = TypeOrmLoader<unknown, Entities, AppContext>;

export function createAppLoader(dataSource: DataSource): AppLoader {
  return createLoader<unknown, Entities, AppContext>(
    dataSource,
    {
      User: {
        fields: {
          posts: { orderBy: ['-id'], limit: ({ args }) => args['limit'] as number },
          postCount: { count: 'posts' },
        },
      },
      Post: { where: ({ context }) => (context.isEditor ? {} : { draft: false }) },
    },
    { ownRows: 'keep', guardColumns: true },
  );
}
