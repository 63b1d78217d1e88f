import { expect, test } from 'vitest';
import type { Untyped } from '../../support/data.js';
import { createApp } from '../support/app.js';
import type { Suite } from '../support/app.js';

// User 3 is inactive, and wrote posts 3 and 12. Posts 4, 12 and 16 are drafts, and tag 2 is unlisted.
export function hiddenRowTests(suite: Suite) {
  const idsOf = (rows: Untyped[]) => rows.map(({ id }) => id);
  const asViewer = (source: string, viewer = 2) =>
    createApp(suite, { hidesRows: true }).query(source, { viewer });

  test('in a list, a count, a page and a reads path', async () => {
    const { user } = await asViewer(
      '{ user(id: 1) { posts { id } postCount feed(last: 2) { nodes { id } totalCount } titles } }',
    );
    expect(idsOf(user.posts)).toEqual([2, 7, 9, 11, 13, 18]);
    expect(idsOf(user.feed.nodes)).toEqual([13, 18]);
    expect([user.postCount, user.feed.totalCount, user.titles.length]).toEqual([6, 6, 6]);
  });

  test('in a to-one relation, and in the paths through one', async () => {
    const source = '{ user(id: 4) { manager { id } managerPosts { id byline } } }';
    expect((await asViewer(source)).user).toEqual({ manager: null, managerPosts: [] });
    expect((await asViewer(source, 3)).user.managerPosts[1]).toEqual({ id: 12, byline: 'by Moss' });
    const { postPage } = await asViewer('{ postPage(first: 3) { nodes { byline } } }');
    expect(postPage.nodes[2]).toEqual({ byline: 'by nobody' });
  });

  test('in a many-to-many relation, and among the types of one table', async () => {
    const { postPage } = await asViewer(
      '{ postPage(first: 1) { nodes { tags { id } tagCount } } }',
    );
    expect(postPage.nodes).toEqual([{ tags: [{ id: 4 }, { id: 1 }, { id: 3 }], tagCount: 3 }]);
    expect(idsOf((await asViewer('{ assets { id } }')).assets)).toEqual([1, 3, 4, 5, 6, 7, 9, 10]);
  });

  test('in a relation that the user preloaded', async () => {
    const app = createApp(suite, {
      hidesRows: true,
      typeDefs: 'extend type Query { given: [User!]! } extend type User { all: [Post!]! }',
      mapping: { User: { fields: { all: { relation: 'posts' } } } },
      resolvers: () => ({ Query: { given: () => suite.store.findUsersWithPosts([1]) } }),
    });
    const { given } = await app.query('{ given { all { id } } }', { viewer: 2 });
    expect(idsOf(given[0].all)).toEqual([2, 7, 9, 11, 13, 18]);
  });

  test('in a reload by key', async () => {
    const app = createApp(suite, {
      hidesRows: true,
      typeDefs: 'extend type Query { given: Post }',
      resolvers: () => ({ Query: { given: () => ({ id: 4 }) } }),
    });
    expect(await app.query('{ given { body } }', { viewer: 1 })).toEqual({
      given: { body: 'body 4' },
    });
    const { data, errors } = await app.execute('{ given { body } }', { viewer: 2 });
    expect(data).toEqual({ given: null });
    expect(errors[0].message).toContain('the row does not exist or is hidden');
  });

  test("undefined in a type's where fails the call before any statement", async () => {
    const { data, errors, statements } = await createApp(suite, { hidesRows: true }).execute(
      '{ users { id } }',
    );
    expect(data).toBeNull();
    expect(errors[0].message).toMatch(/^User: .* is undefined, which could match every row/);
    expect(statements).toEqual([]);
  });

  test("a type's where that returns undefined fails the call, and says how to allow every row", async () => {
    const app = createApp(suite, { mapping: { User: { where: () => undefined } } });
    const { data, errors, statements } = await app.execute('{ users { id } }');
    expect(data).toBeNull();
    expect(errors[0].message).toMatch(
      /^User: where is undefined, which could match every row\. For all rows, use (\{\}|sql`true`)\.$/,
    );
    expect(statements).toEqual([]);
  });

  test('undefined in the where of one() fails the call', async () => {
    const app = createApp(suite, {
      typeDefs: 'extend type Query { me: User }',
      resolvers: (loader) => ({
        Query: {
          me: (_: unknown, __: unknown, context: Untyped, info: unknown) =>
            loader.User.one({
              info,
              context,
              where: suite.store.condition('User', [{ id: context.viewer }]),
            }),
        },
      }),
    });
    expect(await app.query('{ me { id } }', { viewer: 2 })).toEqual({ me: { id: 2 } });
    const { errors } = await app.execute('{ me { id } }');
    expect(errors[0].message).toMatch(/^loader\.User\.one\(\): .* is undefined/);
  });
}
