// Each case as one would write it for that selection alone: one statement reads all of it.
import { makeExecutableSchema } from '@graphql-tools/schema';
import { and, desc, eq, sql } from 'drizzle-orm';
import type { SQL, SQLWrapper } from 'drizzle-orm';
import type { SelectedFields } from 'drizzle-orm/pg-core';
import type { GraphQLResolveInfo, GraphQLSchema } from 'graphql';
import { ALL, PAYLOAD, QUERY_CASES, TYPE_DEFS } from './blog.js';
import type { Case, QueryCase } from './blog.js';
import type { Edit } from './contenders.js';
import { comments, posts, users } from './tables.js';
import type { Database } from './tables.js';

const POST = { id: posts.id, title: posts.title };

export function serveByHand(db: Database, name: Case): GraphQLSchema {
  const cases = name === ALL ? QUERY_CASES : name === PAYLOAD ? [] : [name];
  const findUsers = (limit: number) => {
    const fields = cases.flatMap((one) => Object.entries(userFields(db, one)));
    return db
      .select({ id: users.id, name: users.name, ...Object.fromEntries(fields) })
      .from(users)
      .orderBy(users.id)
      .limit(limit);
  };
  const editPost = async ({ id, title }: Edit) => {
    const author = db.select({ id: users.id, name: users.name }).from(users);
    const [post] = await db
      .update(posts)
      .set({ title })
      .where(eq(posts.id, id))
      .returning({
        ...POST,
        commentCount: commentCount(db),
        author: asObject(author.where(eq(users.id, posts.userId))),
      });
    return post;
  };
  return makeExecutableSchema({
    typeDefs: TYPE_DEFS,
    resolvers: {
      Query: { users: (_parent, { limit }) => findUsers(limit) },
      Mutation: { editPost: async (_parent, edit) => ({ post: await editPost(edit), query: {} }) },
      User: {
        posts: (user, _args, _context, { path }: GraphQLResolveInfo) => user[path.key],
        feed: (user, { first }) => toPage(user.feed, first, user.feedCount),
      },
      Post: { comments: (post, { first }) => toPage(post.comments, first) },
    },
  });
}

function userFields(db: Database, name: QueryCase): SelectedFields {
  const ownPosts = eq(posts.userId, users.id);
  const newestPosts = (fields: SelectedFields, limit: number, status?: string): SQL =>
    asList(
      db
        .select(fields)
        .from(posts)
        .where(and(ownPosts, status ? eq(posts.status, status) : undefined))
        .orderBy(desc(posts.id))
        .limit(limit),
    );
  switch (name) {
    case 'a list with arguments':
      return { posts: newestPosts(POST, 3, 'published') };
    case 'two aliases':
      return {
        published: newestPosts(POST, 2, 'published'),
        drafts: newestPosts(POST, 2, 'draft'),
      };
    case 'counts': {
      const fields = { id: posts.id, commentCount: commentCount(db).as('commentCount') };
      return { postCount: db.$count(posts, ownPosts), latest: newestPosts(fields, 1, 'published') };
    }
    case 'nested pages': {
      // Each page reads one row more than it shows, for `hasNextPage`.
      const newestComments = db
        .select({ id: comments.id, body: comments.body })
        .from(comments)
        .where(eq(comments.postId, posts.id))
        .orderBy(desc(comments.id))
        .limit(3);
      const fields = { ...POST, comments: asList(newestComments).as('comments') };
      return { feed: newestPosts(fields, 4), feedCount: db.$count(posts, ownPosts) };
    }
    case 'a filtered to-one relation': {
      const isShown = and(eq(posts.id, users.pinnedId), eq(posts.status, 'published'));
      return { pinned: asObject(db.select(POST).from(posts).where(isShown)) };
    }
  }
}

function commentCount(db: Database): SQL<number> {
  return db.$count(comments, eq(comments.postId, posts.id));
}

function asList(query: SQLWrapper): SQL {
  return sql`(select coalesce(json_agg(one order by one.id desc), '[]') from ${query} one)`;
}

function asObject(query: SQLWrapper): SQL {
  return sql`(select to_json(one) from ${query} one)`;
}

function toPage(rows: readonly { id: number }[], first: number, totalCount?: number): object {
  const edges = rows.slice(0, first).map((node) => ({ node, cursor: btoa(String(node.id)) }));
  const pageInfo = { hasNextPage: rows.length > first, endCursor: edges.at(-1)?.cursor };
  return { edges, pageInfo, totalCount };
}
