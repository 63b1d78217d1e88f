import type { GraphQLResolveInfo } from 'graphql';
import { expectTypeOf, test } from 'vitest';
import { loaded, reads } from '../../../src/index.js';
import type { WithFields } from '../../../src/index.js';
import type { FlatRow } from '../../../src/orms/drizzle.js';
import type { Db } from '../drizzle/typed-tables.js';

type Post = FlatRow<Db, 'posts'>;
type User = FlatRow<Db, 'users'> & WithFields<{ views: number | null; feed: Post[] }>;

// As `typescript-resolvers` writes it.
type Resolve<Parent, Value> = (
  parent: Parent,
  args: { most: number },
  context: unknown,
  info: GraphQLResolveInfo,
) => Value | Promise<Value>;
declare function field<Parent, Value>(
  resolver: Resolve<Parent, Value> | { resolve: Resolve<Parent, Value> },
): void;

test('a resolver on a relation or a count sees its value', () => {
  field<User, Post[]>(loaded('posts', (user) => user.posts.filter(({ title }) => title)));
  field<User, Post[]>(loaded('feed', (user, { most }) => user.feed.slice(0, most)));
  field<User, number>(loaded('postCount', (user, { most }) => Math.min(user.postCount, most)));
  // @ts-expect-error The author may be hidden.
  field<Post, string>(loaded('author', (post) => post.author.name));
  // @ts-expect-error There is no such relation.
  field<User, number>(loaded('psts', () => 1));
});

test('reads may name a count or an aggregate', () => {
  field<User, string>(
    reads(['name', 'postCount', 'views'], (user) => {
      expectTypeOf(user).toEqualTypeOf<{ name: string; postCount: number; views: number | null }>();
      return user.name;
    }),
  );
  field<Post, number>(reads(['author.postCount'], (post) => post.author?.postCount ?? 0));
  // @ts-expect-error There is no such field.
  field<User, string>(reads(['veiws'], () => ''));
});

test('a plain row fits a row with fields', () => {
  expectTypeOf<{ id: number; name: string }>().toExtend<User>();
});
