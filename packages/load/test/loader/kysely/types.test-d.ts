import type { Entries } from '@graphql-selected/runtime';
import type { GraphQLResolveInfo } from 'graphql';
import { sql } from 'kysely';
import type { Generated, Kysely } from 'kysely';
import { expectTypeOf, test } from 'vitest';
import { reads } from '../../../src/index.js';
import type { ReadsResolver } from '../../../src/index.js';
import { createLoader, readTables } from '../../../src/orms/kysely.js';
import type { FlatRow } from '../../../src/orms/kysely.js';

interface DB {
  users: { id: Generated<number>; name: string };
  blog_posts: { id: Generated<number>; authorId: number; title: string; views: number };
}
interface SelectedUser {
  readonly name?: Entries;
  readonly posts?: Entries<SelectedPost, { readonly limit: number }>;
  readonly views?: Entries;
}
interface SelectedPost {
  readonly title?: Entries;
  readonly author?: Entries<SelectedUser>;
}
interface Types {
  User: SelectedUser;
  BlogPost: SelectedPost;
  Writer: SelectedUser;
}
interface Context {
  userId: number;
}

declare const db: Kysely<DB>;
declare const info: GraphQLResolveInfo;
declare const context: Context;

const tables = await readTables(db, {
  users: { relations: { posts: { many: 'blog_posts', to: 'authorId' } } },
  blog_posts: { key: 'id', relations: { author: { one: 'users', from: 'authorId' } } },
});
const create = createLoader<Types, typeof tables, Context>;

test('a declaration is checked against the interface', () => {
  // @ts-expect-error no such table
  void readTables(db, { users: {}, posts: {} });
  // @ts-expect-error no such column
  void readTables(db, { users: { key: 'uuid' } });
  // @ts-expect-error no such target
  void readTables(db, { users: { relations: { posts: { many: 'posts', to: 'id' } } } });
  // @ts-expect-error the column is of the other table
  void readTables(db, { users: { relations: { posts: { many: 'blog_posts', to: 'name' } } } });
});

test("where gets the table's expression builder, the arguments and the context", () => {
  create(tables, {
    BlogPost: {
      where: (eb, { context }) => eb('authorId', '=', context.userId),
      orderBy: ['author.name'],
    },
    User: {
      where: () => sql`true`,
      fields: {
        posts: { where: (eb, { args }) => eb('blog_posts.views', '>', args.limit) },
        views: { sum: 'posts.views' },
      },
    },
    Writer: { model: 'users' },
  });
});

test('a wrong name or value in the mapping does not compile', () => {
  // @ts-expect-error the column is of another table
  create(tables, { User: { where: (eb) => eb('title', '=', 'x') } });
  // @ts-expect-error a number is needed
  create(tables, { User: { fields: { posts: { where: (eb) => eb('views', '=', 'x') } } } });
  // @ts-expect-error no such column
  create(tables, { BlogPost: { orderBy: ['-titel'] } });
  // @ts-expect-error no such relation
  create(tables, { User: { fields: { views: { count: 'comments' } } } });
  // @ts-expect-error the promise was not awaited
  createLoader(readTables(db, { users: {} }));
});

test('root calls take a typed condition and a transaction, and return rows', async () => {
  const loader = create(tables);
  const user = await loader.User.one({ info, context, where: (eb) => eb('id', '=', 1) });
  expectTypeOf(user).toEqualTypeOf<{ id: number; name: string } | null>();
  await db.transaction().execute((trx) => loader.BlogPost.many({ info, context, db: trx }));
  // @ts-expect-error the column is of another table
  void loader.User.many({ info, context, where: (eb) => eb('title', '=', 'x') });
  db.selectFrom('users').where(await loader.User.visible({ context }));
});

test('without generated types, the tables name the types', async () => {
  const [post] = await createLoader(tables).BlogPost.many({ info, context });
  expectTypeOf(post?.title).toEqualTypeOf<string | undefined>();
});

test('reads() adds the declared relations to a flat row', () => {
  type User = FlatRow<typeof tables, 'users'>;
  const titles: ReadsResolver<User, unknown, Context, string[]> = reads(['posts.title'], (user) => {
    expectTypeOf(user).toEqualTypeOf<{ posts: { title: string }[] }>();
    return user.posts.map(({ title }) => title);
  });
  expectTypeOf(titles.resolve).returns.toEqualTypeOf<string[]>();
});
