import { selectionOf } from '@graphql-selected/runtime';
import type { WithSelections } from '@graphql-selected/runtime';
import type { GraphQLError, GraphQLResolveInfo } from 'graphql';
import { assertType, expectTypeOf, test } from 'vitest';
import { batch, batchReferences } from '../../src/index.js';
import type { Resolvers } from './generated/resolvers.js';
import { select } from './generated/selections.js';
import type { SelectedPost, SelectedTypes, SelectedUser } from './generated/selections.js';
import type { Context, PostRow, UserRow } from './models.js';

type TypedResolvers = WithSelections<Resolvers, SelectedTypes>;

declare const post: PostRow;
declare const denied: GraphQLError;

test('its place in Resolvers types the parents, arguments, context and info', () => {
  assertType<Resolvers>({
    User: {
      posts: batch(async (users, { limit }, context, info) => {
        expectTypeOf(users).toEqualTypeOf<UserRow[]>();
        expectTypeOf(limit).toEqualTypeOf<number>();
        expectTypeOf(context).toEqualTypeOf<Context>();
        expectTypeOf(info).toEqualTypeOf<GraphQLResolveInfo>();
        return users.map(() => [post]);
      }),
    },
  });
});

test('its place in WithSelections also types the selection', () => {
  const resolvers: TypedResolvers = {
    User: {
      posts: batch(async (users, { limit }, context, info) => {
        expectTypeOf(users).toEqualTypeOf<UserRow[]>();
        expectTypeOf(limit).toEqualTypeOf<number>();
        expectTypeOf(context).toEqualTypeOf<Context>();
        expectTypeOf(selectionOf(info)).toEqualTypeOf<SelectedPost>();
        return users.map(() => [post]);
      }),
      pinned: {
        resolve: batch((users, _args, _context, info) => {
          expectTypeOf(selectionOf(info)).toEqualTypeOf<SelectedPost>();
          return users.map(() => post);
        }),
      },
    },
  };
  assertType<Resolvers>(resolvers);
});

test('a place holds what the field allows, or an Error', () => {
  const resolvers = {
    User: {
      posts: batch(async (users) => users.map(({ isWriter }) => (isWriter ? [post] : denied))),
      pinned: batch((users) => users.map(({ id }) => (id ? post : id < 0 ? new Error() : null))),
      role: batch(async (users) => users.map(({ isWriter }) => (isWriter ? 'WRITER' : 'READER'))),
      id: batch((users) => users.map(async ({ id }) => String(id))),
    },
    Post: { title: batch(async (posts) => posts.map(() => new Error())) },
  } satisfies TypedResolvers;
  assertType<Resolvers>(resolvers);
});

test('a result that the field does not allow is refused', () => {
  // @ts-expect-error One list for all the parents.
  assertType<TypedResolvers>({ User: { posts: batch(async () => [post]) } });
  // @ts-expect-error A list that may be missing.
  assertType<TypedResolvers>({ User: { posts: batch((users) => users.map(() => [[post]][1])) } });
  // @ts-expect-error Rows of another type.
  assertType<Resolvers>({ User: { pinned: batch(async (users) => users) } });
  // @ts-expect-error No such value of the enum.
  assertType<Resolvers>({ User: { role: batch((users) => users.map(() => 'ADMIN')) } });
  // @ts-expect-error No array of results.
  assertType<Resolvers>({ User: { pinned: batch(async () => post) } });
  // @ts-expect-error No such argument.
  assertType<Resolvers>({ User: { posts: batch((users, { first }) => users.map(() => first)) } });
});

test('batchReferences is typed from __resolveReference', () => {
  assertType<Resolvers>({
    Post: {
      __resolveReference: batchReferences((references, context) => {
        expectTypeOf(references).items.toExtend<{ __typename: 'Post'; id: string }>();
        expectTypeOf(context).toEqualTypeOf<Context>();
        return references.map(({ id }) => (id ? post : null));
      }),
    },
  });
  assertType<TypedResolvers>({
    User: {
      __resolveReference: batchReferences(async (references, _context, info) => {
        expectTypeOf(select.User(info)).toEqualTypeOf<SelectedUser>();
        return references.map(({ id }) => (id ? { id: Number(id), isWriter: true } : denied));
      }),
    },
  });
  // @ts-expect-error Rows of another type.
  assertType<Resolvers>({ User: { __resolveReference: batchReferences(() => [post]) } });
});

test('outside Resolvers, the types come from the function', () => {
  const title = batch((posts: PostRow[]) => posts.map(({ title }) => title || denied));
  expectTypeOf(title).parameter(0).toEqualTypeOf<PostRow>();
  expectTypeOf(title).parameter(3).toEqualTypeOf<GraphQLResolveInfo>();
  expectTypeOf(title).returns.toEqualTypeOf<Promise<string>>();
  assertType<TypedResolvers>({ Post: { title } });
});
