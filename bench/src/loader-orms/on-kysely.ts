import { createLoader, readTables } from '@graphql-selected/load/kysely';
import { Kysely, PostgresDialect } from 'kysely';
import { jsonArrayFrom } from 'kysely/helpers/postgres';
import pg from 'pg';
import { serveBlog } from '../orm/blog.js';
import { batchedList, DATALOADER, EAGER, LOADER, serveWithLoader } from './contenders.js';
import type { OrmContenders } from './contenders.js';

interface Tables {
  users: { id: number; name: string; bio: string };
  posts: { id: number; user_id: number; title: string; text: string };
  comments: { id: number; post_id: number; body: string };
}

export async function connect(connectionString: string): Promise<OrmContenders> {
  let statements = 0;
  const dialect = new PostgresDialect({ pool: new pg.Pool({ connectionString }) });
  const db = new Kysely<Tables>({ dialect, log: () => void statements++ });
  const tables = await readTables(db, {
    users: { relations: { posts: { many: 'posts', from: 'id', to: 'user_id' } } },
    posts: { relations: { comments: { many: 'comments', from: 'id', to: 'post_id' } } },
    comments: {},
  });
  const loader = createLoader(tables, {}, { ownRows: 'keep' });
  const users = (limit: number) => db.selectFrom('users').selectAll().orderBy('id').limit(limit);

  const byName = {
    [LOADER]: serveWithLoader(loader, (_parent, { limit }, context, info) =>
      loader.User.many({ info, context, limit }),
    ),
    [DATALOADER]: serveBlog(
      (_parent, { limit }) => users(limit).execute(),
      batchedList(
        (ids) =>
          db.selectFrom('posts').selectAll().where('user_id', 'in', ids).orderBy('id').execute(),
        (post) => post.user_id,
      ),
      batchedList(
        (ids) =>
          db.selectFrom('comments').selectAll().where('post_id', 'in', ids).orderBy('id').execute(),
        (comment) => comment.post_id,
      ),
    ),
    [EAGER]: serveBlog((_parent, { limit }) =>
      users(limit)
        .select((user) => {
          const posts = user
            .selectFrom('posts')
            .selectAll('posts')
            .whereRef('user_id', '=', 'users.id')
            .orderBy('posts.id');
          const withComments = posts.select((post) =>
            jsonArrayFrom(
              post
                .selectFrom('comments')
                .selectAll('comments')
                .whereRef('post_id', '=', 'posts.id')
                .orderBy('comments.id'),
            ).as('comments'),
          );
          return jsonArrayFrom(withComments).as('posts');
        })
        .execute(),
    ),
  };
  return { byName, statements: () => statements, close: () => db.destroy() };
}
