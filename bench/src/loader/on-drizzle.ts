import { createLoader } from '@graphql-selected/load/drizzle';
import { eq } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import type { GraphQLSchema } from 'graphql';
import pg from 'pg';
import { serveByHand } from './by-hand.js';
import { BY_HAND, GUARDED, ON_DRIZZLE, serveWithLoader } from './contenders.js';
import type { Servers, Types } from './contenders.js';
import { posts, schema } from './tables.js';
import type { Database } from './tables.js';

export function onDrizzle(config: pg.PoolConfig): Servers {
  const pool = new pg.Pool(config);
  const db = drizzle(pool, { schema });
  const [plain, guarded] = [withLoader(db, false), withLoader(db, true)];
  return {
    byName: {
      [ON_DRIZZLE]: () => plain,
      [GUARDED]: () => guarded,
      [BY_HAND]: (name) => serveByHand(db, name),
    },
    close: () => pool.end(),
  };
}

function withLoader(db: Database, guardColumns: boolean): GraphQLSchema {
  const loader = createLoader<Types, typeof db>(
    db,
    {
      User: {
        fields: {
          posts: {
            where: (_table, { args }) =>
              args['status'] ? eq(posts.status, args['status'] as string) : undefined,
            orderBy: ['-id'],
            limit: ({ args }) => args['limit'] as number,
          },
          postCount: { count: 'posts' },
          feed: { relation: 'posts', orderBy: ['-id'] },
          pinned: { where: () => eq(posts.status, 'published') },
        },
      },
      Post: { fields: { commentCount: { count: 'comments' }, comments: { orderBy: ['-id'] } } },
    },
    { ownRows: 'complete', guardColumns },
  );
  return serveWithLoader(loader, async ({ id, title }) => {
    const [post] = await db.update(posts).set({ title }).where(eq(posts.id, id)).returning();
    return post;
  });
}
