import type { Entries, SelectionInfo, StrictSelection } from '@graphql-selected/runtime';
import { expectTypeOf, test } from 'vitest';
import { createLoader } from '../../../src/orms/typeorm.js';
import { context, create, db, info } from './blog.js';
import type { Entities, Post, User } from './blog.js';

const loader = create(db);

test('byKey takes a value, or an object of columns', async () => {
  expectTypeOf(await loader.User.byKey({ info, context, key: '1' })).toExtend<User | null>();
  await loader.Membership.byKey({ info, context, key: { userId: 1, teamId: '2' } });
  // @ts-expect-error There is no such column.
  await loader.Membership.byKey({ info, context, key: { userId: 1, teemId: 2 } });
  // @ts-expect-error The column holds a number.
  await loader.Membership.byKey({ info, context, key: { userId: 1, teamId: true } });
  // @ts-expect-error The key is missing.
  await loader.User.byKey({ info, context, key: undefined });
});

test('byKey can be called for one of several types, and returns what the caller expects', async () => {
  const call = { info, context, key: 1 };
  const type = 'User' as 'User' | 'Post';
  const either = await loader[type].byKey(call);
  expectTypeOf(either).toExtend<User | Post | null>();
  expectTypeOf(either).not.toExtend<User | null>();
  const user: Promise<(User & { initials: string }) | null> = loader.User.byKey(call);
  // @ts-expect-error A post is no user.
  const post: typeof user = loader.Post.byKey(call);
  await Promise.all([user, post]);
});

test('count takes a condition, and no order', async () => {
  const call = { info, context, where: { title: 'x' }, withDeleted: true };
  expectTypeOf(await loader.Post.count(call)).toEqualTypeOf<number>();
  // @ts-expect-error A count has no order.
  await loader.Post.count({ info, context, orderBy: ['id'] });
});

test('an order may go through a relation, or name a field', async () => {
  await loader.Post.many({ info, context, orderBy: ['author.name', '-likes'], readAhead: false });
  // @ts-expect-error There is no such column.
  await loader.Post.many({ info, context, orderBy: ['author.title'] });
});

test('a page fits a type with other names for its parts', () => {
  type Resolver<Value> = () => Value | null | Promise<Value | null>;
  const field = <Value>(resolver: Resolver<Value>) => resolver;
  field<{ items: Post[]; total: number }>(() =>
    loader.Post.page({ info, context, limit: 10, offset: 20 }),
  );
  // @ts-expect-error The nodes are of another model.
  field<{ nodes: User[]; total: number }>(() => loader.Post.page({ info, context }));
});

test('a result of transform can be named in the call', async () => {
  type Shown = User & { initials: string };
  expectTypeOf(await loader.User.one<Shown>({ info, context })).toEqualTypeOf<Shown | null>();
});

test('only with a path may a typed info be of another type', async () => {
  type Strict<Name extends string> = StrictSelection<Name> & { readonly id?: Entries };
  const loader = createLoader<{ Post: Strict<'Post'> }, Entities>(db);
  const payload = info as SelectionInfo<Strict<'Payload'>>;
  await loader.Post.one({ info: payload, context, path: 'post' });
  // @ts-expect-error The field returns another type.
  await loader.Post.one({ info: payload, context });
});
