// The option `models`, and `where` functions that are async. The properties draw both.
import { GraphQLError } from 'graphql';
import { expect, test } from 'vitest';
import type { Untyped } from '../../support/data.js';
import { createApp, whereOn } from '../support/app.js';
import type { Suite } from '../support/app.js';
import { createFullApp } from '../support/full/app.js';
import { contextOf } from '../support/full/reference.js';

const ids = (...all: number[]) => all.map((id) => ({ id }));

const later =
  (where: (...inputs: unknown[]) => unknown) =>
  async (...inputs: unknown[]) => {
    await new Promise((resolve) => setImmediate(resolve));
    return where(...inputs);
  };

export function modelRuleTests(suite: Suite) {
  const onPosts = (values: Record<string, unknown>) => whereOn(suite.store, 'Post', () => [values]);
  const models = (where: unknown) => ({ [suite.store.modelName('Post')]: { where } });

  test("a model's rule holds under every type, with the type's own", async () => {
    const { user } = await createApp(suite, {
      typeDefs: 'type Summary { id: Int! } extend type User { summaries: [Summary!]! }',
      mapping: {
        User: { fields: { summaries: { relation: 'posts' } } },
        Post: { where: onPosts({ status: 'live' }) },
        Summary: { model: suite.store.modelName('Post') },
      },
      options: { models: models(onPosts({ draft: false })) },
    }).query('{ user(id: 1) { summaries { id } posts { id } } }');
    expect(user).toEqual({ summaries: ids(2, 7, 9, 11, 13, 18), posts: ids(2, 7, 11, 13) });
  });

  test("a model's rule holds for a preloaded relation, and for a reload by key", async () => {
    const { data } = await createApp(suite, {
      typeDefs:
        'extend type Query { given: [User!]! draft: Post } extend type User { all: [Post!]! }',
      mapping: { User: { fields: { all: { relation: 'posts' } } } },
      resolvers: () => ({
        Query: { given: () => suite.store.findUsersWithPosts([3]), draft: () => ({ id: 12 }) },
      }),
      options: { models: models(onPosts({ draft: false })) },
    }).execute('{ given { all { id } } draft { body } }');
    expect(data).toEqual({ given: [{ all: ids(3) }], draft: null });
  });

  test.skipIf(suite.lacks.includes('join models'))(
    "a join model's rule hides a link from lists, counts, totals and edges",
    async () => {
      const { postPayload } = await createFullApp(suite, { hidesLinks: true }).query(
        '{ postPayload(id: 1) { post { tags { id } tagCount links { totalCount edges { approved } } } } }',
        contextOf(),
      );
      expect(postPayload.post).toEqual({
        tags: ids(2, 4, 1),
        tagCount: 3,
        links: { totalCount: 3, edges: Array(3).fill({ approved: true }) },
      });
    },
  );

  test("undefined in a model's rule fails the call before any statement", async () => {
    for (const where of [onPosts({ authorId: undefined }), later(() => undefined)]) {
      const app = createApp(suite, { options: { models: models(where) } });
      const { errors, statements } = await app.execute('{ postPage { totalCount } }');
      expect(errors[0].message).toContain('is undefined, which could match every row');
      expect(statements).toEqual([]);
    }
  });

  test('any where may be async, and parents are still read together', async () => {
    const byStatus = whereOn(suite.store, 'Post', ({ args: { status } }) => status && [{ status }]);
    const { data, statements } = await createApp(suite, {
      mapping: {
        User: { fields: { posts: { where: later(byStatus) } } },
        Post: { where: later(onPosts({ draft: false })) },
      },
      options: { inline: false },
    }).execute('{ users { posts(status: "archived") { id } postCount(status: "live") } }');
    expect(data.users.slice(0, 3)).toEqual([
      { posts: ids(9, 18), postCount: 4 },
      { posts: ids(6, 15), postCount: 2 },
      { posts: ids(3), postCount: 0 },
    ]);
    expect(statements).toHaveLength(3);
  });

  test('an async where that rejects fails its field alone', async () => {
    const where = () => Promise.reject(new GraphQLError('Sign in first.'));
    const { data, errors }: Untyped = await createApp(suite, {
      mapping: { Profile: { where } },
    }).execute('{ user(id: 1) { id profile { bio } } }');
    expect(data).toEqual({ user: { id: 1, profile: null } });
    expect(errors).toMatchObject([{ message: 'Sign in first.', path: ['user', 'profile'] }]);
  });
}
