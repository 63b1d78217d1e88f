import { createGraph } from '@graphql-selected/orm/drizzle';
import { buildSchema } from 'drizzle-graphql';
import { eq, inArray, relations, sql } from 'drizzle-orm';
import type { Placeholder } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { integer, pgTable, serial, text } from 'drizzle-orm/pg-core';
import { parse } from 'graphql';
import { batched } from './batched.js';
import {
  BATCHED,
  serveBlog,
  serveLookup,
  BY_HAND,
  BY_HAND_IN_SQL,
  BY_HAND_PREPARED,
  HAND_WRITTEN_SQL,
  LOOKUPS,
  MAPPING,
  OURS,
  OURS_PREPARED,
} from './blog.js';
import type { Contender, Contenders } from './blog.js';

const users = pgTable('users', { id: serial().primaryKey(), name: text(), bio: text() });
const posts = pgTable('posts', {
  id: serial().primaryKey(),
  userId: integer('user_id').notNull(),
  title: text(),
  text: text(),
});
const comments = pgTable('comments', {
  id: serial().primaryKey(),
  postId: integer('post_id').notNull(),
  body: text(),
});

const schema = {
  users,
  posts,
  comments,
  userRelations: relations(users, ({ many }) => ({ posts: many(posts) })),
  postRelations: relations(posts, ({ one, many }) => ({
    user: one(users, { fields: [posts.userId], references: [users.id] }),
    comments: many(comments),
  })),
  commentRelations: relations(comments, ({ one }) => ({
    post: one(posts, { fields: [comments.postId], references: [posts.id] }),
  })),
};

const BY_ID = 'orderBy: { id: { direction: asc, priority: 1 } }';

/** drizzle-graphql generates a schema of its own, in which the client gives the order. */
const DRIZZLE_GRAPHQL_QUERY = `query ($limit: Int!) {
  users(limit: $limit, ${BY_ID}) { id name posts(${BY_ID}) { id title comments(${BY_ID}) { id body } } }
}`;

const POSTS = {
  columns: { id: true, title: true },
  orderBy: posts.id,
  with: { comments: { columns: { id: true, body: true }, orderBy: comments.id } },
} as const;

/** Each way to find one user by key, for one of the `LOOKUPS`. */
export function lookupsOnDrizzle(
  connectionString: string,
  lookup: keyof typeof LOOKUPS,
): Contenders {
  let statements = 0;
  const logger = { logQuery: () => void statements++ };
  const db = drizzle({ connection: { connectionString, max: 1 }, schema, logger });
  const ours = (prepare: boolean): Contender => {
    const graph = createGraph(db, MAPPING, { prepare });
    return serveLookup(LOOKUPS[lookup], (_root, { id }, context, info) =>
      graph.one({ info, context, match: { id } }),
    );
  };
  const byHand = (id: number | Placeholder) =>
    db.query.users.findFirst({
      where: eq(users.id, id),
      ...(lookup === 'three levels' && {
        columns: { id: true, name: true },
        with: { posts: POSTS },
      }),
    });
  const prepared = byHand(sql.placeholder('id')).prepare('lookup');
  return {
    statements: () => statements,
    close: () => db.$client.end(),
    byName: {
      [OURS_PREPARED]: ours(true),
      [OURS]: ours(false),
      [BY_HAND_PREPARED]: serveLookup(LOOKUPS[lookup], (_root, { id }) => prepared.execute({ id })),
      [BY_HAND]: serveLookup(LOOKUPS[lookup], (_root, { id }) => byHand(id).execute()),
    },
  };
}

export function onDrizzle(connectionString: string): Contenders {
  let statements = 0;
  const logger = { logQuery: () => void statements++ };
  const db = drizzle({ connection: { connectionString, max: 1 }, schema, logger });
  const ours = (prepare: boolean): Contender => {
    const graph = createGraph(db, MAPPING, { prepare });
    return serveBlog((_root, { limit }, context, info) => graph.many({ info, context, limit }));
  };
  const byHand = (limit: number | Placeholder) =>
    db.query.users.findMany({
      columns: { id: true, name: true },
      orderBy: users.id,
      limit,
      with: { posts: POSTS },
    });
  const prepared = byHand(sql.placeholder('limit')).prepare('blog');
  return {
    statements: () => statements,
    close: () => db.$client.end(),
    byName: {
      [OURS_PREPARED]: ours(true),
      [OURS]: ours(false),
      [BY_HAND_PREPARED]: serveBlog((_root, { limit }) => prepared.execute({ limit })),
      [BY_HAND]: serveBlog((_root, { limit }) => byHand(limit).execute()),
      [BY_HAND_IN_SQL]: serveBlog(async (_root, { limit }) => {
        statements++;
        return (await db.$client.query(HAND_WRITTEN_SQL, [limit])).rows;
      }),
      'drizzle-graphql': { schema: buildSchema(db).schema, document: parse(DRIZZLE_GRAPHQL_QUERY) },
      [BATCHED]: serveBlog(
        (_root, { limit }) =>
          db
            .select({ id: users.id, name: users.name })
            .from(users)
            .orderBy(users.id)
            .limit(limit)
            .execute(),
        batched((ids) =>
          db
            .select({ id: posts.id, title: posts.title, parentId: posts.userId })
            .from(posts)
            .where(inArray(posts.userId, ids))
            .orderBy(posts.id),
        ),
        batched((ids) =>
          db
            .select({ id: comments.id, body: comments.body, parentId: comments.postId })
            .from(comments)
            .where(inArray(comments.postId, ids))
            .orderBy(comments.id),
        ),
      ),
    },
  };
}
