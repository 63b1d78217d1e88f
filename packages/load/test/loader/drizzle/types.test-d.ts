import { eq, gte } from 'drizzle-orm';
import type { SQL } from 'drizzle-orm';
import type { GraphQLResolveInfo } from 'graphql';
import { expectTypeOf, test } from 'vitest';
import type { Entries } from '@graphql-selected/runtime';
import { reads } from '../../../src/index.js';
import type { Page } from '../../../src/index.js';
import { createLoader } from '../../../src/orms/drizzle.js';
import type { FlatRow } from '../../../src/orms/drizzle.js';
import type { Db } from './typed-tables.js';
import { posts } from './typed-tables.js';

interface SelectedUser {
  readonly __typename?: Entries;
  readonly name?: Entries;
  readonly posts?: Entries<SelectedPost, { readonly limit: number; readonly order?: string }>;
  readonly recent?: Entries<SelectedPost, { readonly since: number }>;
  readonly postCount?: Entries;
}
interface SelectedPost {
  readonly title?: Entries;
  readonly author?: Entries<SelectedUser>;
}
interface Types {
  User: SelectedUser;
  Post: SelectedPost;
  Writer: SelectedUser;
}
interface Context {
  userId: number;
}

declare const db: Db;
declare const info: GraphQLResolveInfo;
declare const context: Context;
const create = createLoader<Types, Db, Context>;

test('where gets the table, the arguments and the context', () => {
  create(db, {
    Post: { where: (table, { context }) => eq(table.authorId, context.userId) },
    User: {
      fields: {
        name: true,
        posts: {
          where: (table, { args }) => {
            expectTypeOf(args.limit).toEqualTypeOf<number>();
            return gte(table.authorId, args.limit);
          },
          limit: ({ args }) => args.limit,
          orderBy: ['-title', 'id'],
        },
        recent: { relation: 'posts', where: (table, { args }) => gte(table.authorId, args.since) },
        postCount: { count: 'posts', where: (table) => eq(table.title, 'x') },
      },
    },
    Writer: { model: 'users', fields: { postCount: { count: 'recent' } } },
  });
});

test('a wrong name or value in the mapping does not compile', () => {
  // @ts-expect-error A type's where has no arguments.
  create(db, { Post: { where: (table, { args }) => eq(table.id, args.id) } });
  // @ts-expect-error The column is of another table.
  create(db, { User: { fields: { posts: { where: (table) => eq(table.name, 'x') } } } });
  // @ts-expect-error A condition is SQL.
  create(db, { User: { fields: { posts: { where: () => ({ title: 'x' }) } } } });
  // @ts-expect-error The column is of another table.
  create(db, { User: { fields: { posts: { orderBy: ['name'] } } } });
  // @ts-expect-error A client's free text is no column name.
  create(db, { User: { fields: { posts: { orderBy: ({ args }) => [args.order ?? 'id'] } } } });
  // @ts-expect-error There is no such relation.
  create(db, { User: { fields: { postCount: { count: 'psts' } } } });
  // @ts-expect-error Its name is no table's, so it needs a model.
  create(db, { Writer: {} });
});

test('root calls take the context, and return rows without relations', async () => {
  const loader = create(db);
  type Post = { id: number; authorId: number; title: string };
  const where: SQL = eq(posts.id, 1);
  expectTypeOf(await loader.Post.one({ info, context, where })).toEqualTypeOf<Post | null>();
  expectTypeOf(await loader.Post.many({ info, context, orderBy: ['-id'] })).toEqualTypeOf<Post[]>();
  expectTypeOf(await loader.Post.page({ info, context })).toEqualTypeOf<Page<Post>>();
  // @ts-expect-error The context is missing.
  await loader.Post.many({ info });
  // @ts-expect-error A client's free text is no column name.
  await loader.Post.many({ info, context, orderBy: ['id' as string] });
  // @ts-expect-error One row has no limit.
  await loader.Post.one({ info, context, limit: 1 });
});

test("reads types a resolver's parent as exactly its columns", () => {
  type Resolve<Parent> = (
    parent: Parent,
    args: { n: number },
    context: Context,
    info: GraphQLResolveInfo,
  ) => string;
  const field = <Parent>(resolver: Resolve<Parent> | { resolve: Resolve<Parent> }) => resolver;
  type Post = FlatRow<Db, 'posts'>;
  field<Post>(
    reads(['title', 'author.name'], (post, args, { userId }) => {
      expectTypeOf(post).toEqualTypeOf<{ title: string; author: { name: string } | null }>();
      return `${args.n + userId}`;
    }),
  );
  field<FlatRow<Db, 'users'>>(
    reads(['posts.title'], (user) => user.posts.map(({ title }) => title).join()),
  );
  // @ts-expect-error It does not list the column.
  field<Post>(reads(['title'], (post) => `${post.id}`));
  // @ts-expect-error There is no such column.
  field<Post>(reads(['author.nme'], () => ''));
  // @ts-expect-error A relation is no column.
  field<Post>(reads(['author'], () => ''));
});

test('without generated types, each table stands for a type', async () => {
  const loader = createLoader<unknown, Db>(db, {
    User: { fields: { posts: { orderBy: ['-title'] } } },
  });
  expectTypeOf(await loader.Post.many({ info, context })).toExtend<{ title: string }[]>();
  // @ts-expect-error It is a column of another table.
  await loader.Post.many({ info, context, orderBy: ['name'] });
});

test('aggregates and model rules get the table, and visible returns SQL', async () => {
  const loader = create(
    db,
    {
      User: {
        fields: {
          postCount: { max: 'posts.id', where: async (table) => eq(table.title, 'x') },
          recent: { exists: 'posts', where: (table, { args }) => gte(table.id, args.since) },
        },
      },
    },
    { models: { posts: { where: (table, { context }) => eq(table.authorId, context.userId) } } },
  );
  expectTypeOf(await loader.Post.visible({ context })).toEqualTypeOf<SQL>();
});
