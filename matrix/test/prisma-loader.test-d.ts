import { PrismaClient } from '#prisma/loader';
import type { PrismaPg } from '@prisma/adapter-pg';
import type { GraphQLResolveInfo } from 'graphql';
import { expectTypeOf, test } from 'vitest';
import { reads } from '../../packages/load/src/index.js';
import type { ReadsResolver } from '../../packages/load/src/index.js';
import { createLoader } from '../../packages/load/src/orms/prisma.js';
import type { FlatRow } from '../../packages/load/src/orms/prisma.js';

type Field<Args = object> = readonly [{ readonly args: Args }];

interface Types {
  User: { posts?: Field<{ status?: string; limit: number }>; postCount?: Field; feed?: Field };
  Post: { tags?: Field };
}

interface Context {
  userId: number;
}

declare const adapter: PrismaPg;
declare const info: GraphQLResolveInfo;
declare const context: Context;

const prisma = new PrismaClient({ adapter, omit: { user: { email: true } } });
const create = createLoader<Types, typeof prisma, Context>;

type UserRow = FlatRow<typeof prisma, 'User'>;

test('args, context, where and orderBy are checked', () => {
  create(prisma, {
    User: {
      fields: {
        posts: {
          where: ({ args }) => (args.status ? { status: args.status } : undefined),
          orderBy: ['-createdAt'],
          limit: ({ args }) => args.limit,
        },
        postCount: { count: 'posts', where: ({ context }) => ({ authorId: context.userId }) },
        feed: { relation: 'comments', orderBy: ['text'] },
      },
    },
    Post: {
      where: ({ context }) => ({ OR: [{ draft: false }, { author: { id: context.userId } }] }),
      fields: { tags: { relation: 'postTags.tag', where: () => ({ listed: true }) } },
    },
  });
  // @ts-expect-error: no such argument
  create(prisma, { User: { fields: { posts: { limit: ({ args }) => args.first } } } });
  // @ts-expect-error: no such property of the context
  create(prisma, { Post: { where: ({ context }) => ({ authorId: context.viewer }) } });
  // @ts-expect-error: the wrong type for the column
  create(prisma, { Post: { where: () => ({ draft: 'no' }) } });
  // @ts-expect-error: a column of another model
  create(prisma, { User: { fields: { posts: { where: () => ({ firstName: 'Ada' }) } } } });
  // @ts-expect-error: a column of another model
  create(prisma, { User: { fields: { posts: { orderBy: ['firstName'] } } } });
  // @ts-expect-error: no such relation or field
  create(prisma, { User: { fields: { postCount: { count: 'post' } } } });
});

test('a root call takes the model’s where and a transaction, and returns flat rows', async () => {
  const loader = create(prisma);
  const users = await prisma.$transaction((db) =>
    loader.User.many({ info, context, db, where: { active: true } }),
  );
  expectTypeOf(users[0]!.managerId).toEqualTypeOf<number | null>();
  expectTypeOf(users[0]!).not.toHaveProperty('posts');
  // @ts-expect-error: no such column
  await loader.User.one({ info, context, where: { title: 'x' } });
});

test('a plain row is a FlatRow, in which an omitted column is optional', async () => {
  expectTypeOf(await prisma.user.findFirstOrThrow()).toExtend<UserRow>();
  expectTypeOf<UserRow['firstName']>().toEqualTypeOf<string>();
  expectTypeOf<UserRow['email']>().toEqualTypeOf<string | undefined>();
});

test('reads() follows the relations of a FlatRow', () => {
  type Resolver = ReadsResolver<UserRow, object, Context, unknown>;
  const titles: Resolver = reads(['posts.title'], (user) => user.posts.map(({ title }) => title));
  // @ts-expect-error: the column is not listed
  const bodies: Resolver = reads(['posts.title'], (user) => user.posts.map(({ body }) => body));
  expectTypeOf([titles, bodies]).toEqualTypeOf<Resolver[]>();
});

test('an extended client has its computed columns and its conditions', async () => {
  const extended = prisma.$extends({
    result: {
      user: { initial: { needs: { firstName: true }, compute: (row) => row.firstName.charAt(0) } },
    },
  });
  const loader = createLoader<Types, typeof extended, Context>(extended);
  const user = await loader.User.one({ info, context, where: { id: 1 }, columns: ['initial'] });
  expectTypeOf(user!.initial).toEqualTypeOf<string>();
  expectTypeOf(user!.id).toEqualTypeOf<number>();
  // @ts-expect-error: no such column
  await loader.User.one({ info, context, where: { title: 'x' } });
});

test('it compiles without generated types', async () => {
  const loader = createLoader(prisma, { User: { fields: { postCount: { count: 'posts' } } } });
  const [user] = await loader.User.many({ info, context, where: { id: 1 } });
  expectTypeOf(user!.firstName).toEqualTypeOf<string>();
});

test('without generated types, a type may have another name than its model', async () => {
  createLoader(prisma, {
    User: { fields: { posts: { where: ({ args }) => ({ status: String(args['status']) }) } } },
    PostSummary: { model: 'Post', where: () => ({ draft: false }), orderBy: ['-score'] },
  });
  // @ts-expect-error: no such model
  createLoader(prisma, { PostSummary: { model: 'Psot' } });
  // @ts-expect-error: a column of another model
  createLoader(prisma, { PostSummary: { model: 'Post', orderBy: ['firstName'] } });
  // @ts-expect-error: a column of another model
  createLoader(prisma, { Post: { orderBy: ['firstName'] } });

  const loader = createLoader<unknown, typeof prisma, Context, { PostSummary: 'Post' }>(prisma, {
    PostSummary: { model: 'Post' },
  });
  const [post] = await loader.PostSummary.many({ info, context, where: { draft: false } });
  expectTypeOf(post!.title).toEqualTypeOf<string>();
});
