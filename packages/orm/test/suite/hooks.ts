import { setImmediate } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { blog, blogMapping, ids, onlyStatement, type Orm } from '../support/harness.js';

export function hooks(orm: Orm) {
  // The `or` is there to catch a condition that loses its brackets.
  const visible = (posts, { context }) =>
    orm.condition(
      posts,
      (sql, column) => sql`${column('published')} or ${column('authorId')} = ${context.userId}`,
    );
  const guarded = () => blog(orm, { options: { tables: { posts: { where: visible } } } });

  test.each([
    [1, [1, 2, 3]],
    [2, [1, 3]],
  ])('a table hook reaches every query, for user %i', async (userId, seen) => {
    const data = await guarded().data(
      `{
        posts(filter: { authorId: 1 }) { id }
        postPage(filter: { authorId: 1 }) { totalCount nodes { id } }
        user(id: 1) {
          posts { id }
          postConnection { totalCount edges { node { id } } }
          tagged: posts(limit: 1) { tags(limit: 1) { posts(filter: { authorId: 1 }) { id } } }
        }
      }`,
      {},
      { userId },
    );
    const { posts, postConnection, tagged } = data.user;
    const nodes = postConnection.edges.map(({ node }) => node);
    expect([data.posts, data.postPage.nodes, posts, nodes].map(ids)).toEqual(Array(4).fill(seen));
    expect([data.postPage.totalCount, postConnection.totalCount]).toEqual([
      seen.length,
      seen.length,
    ]);
    expect(ids(tagged[0].tags[0].posts)).toEqual(seen.filter((id) => id !== 3));
  });

  test('a table hook turns a hidden to-one row into null', async () => {
    const where = (users) => orm.condition(users, (sql, column) => sql`${column('id')} <> 1`);
    const server = blog(orm, { options: { tables: { users: { where } } } });
    expect(await server.data('{ user(id: 1) { id } users { id manager { id } } }')).toEqual({
      user: null,
      users: [
        { id: 2, manager: null },
        { id: 3, manager: { id: 2 } },
      ],
    });
  });

  test('hasPreviousPage does not give a hidden row away', async () => {
    const server = guarded();
    const source = `query ($after: String) {
      postConnection(filter: { id__gte: 2 }, first: 1, after: $after) { pageInfo { endCursor hasPreviousPage } }
    }`;
    const page = async (after, userId) =>
      (await server.data(source, { after }, { userId })).postConnection.pageInfo;
    const { endCursor } = await page(null, 1);
    expect((await page(endCursor, 1)).hasPreviousPage).toBe(true);
    expect((await page(endCursor, 2)).hasPreviousPage).toBe(false);
  });

  test('many-to-many obeys the hooks of both the junction and the target', async () => {
    const hide = (raw) => ({ where: (table) => orm.condition(table, raw) });
    const tables = {
      postTags: hide((sql, column) => sql`not ${column('hidden')}`),
      tags: hide((sql, column) => sql`${column('name')} <> ${'secret'}`),
    };
    const { posts } = await blog(orm, { options: { tables } }).data(
      '{ posts(limit: 1) { tags { name } tagConnection { totalCount } } }',
    );
    expect(posts).toEqual([{ tags: [{ name: 'red' }], tagConnection: { totalCount: 1 } }]);
  });

  test('a table hook covers every type that is mapped to the table', async () => {
    const mapping = { ...blogMapping(), Sample: { table: 'posts', fields: { id: true } } };
    const server = blog(orm, { mapping, options: { tables: { posts: { where: visible } } } });
    const { samples } = await server.data('{ samples { id } }', {}, { userId: 2 });
    expect(ids(samples)).toEqual([1, 3, 4, 5]);
  });

  test('a filter can only narrow what a hook allows', async () => {
    const mapping = blogMapping();
    const anything = (posts) => orm.condition(posts, (sql) => sql`false or true`);
    Object.assign(mapping.Post, { filters: { anything: { value: 'boolean', where: anything } } });
    const server = blog(orm, { mapping, options: { tables: { posts: { where: visible } } } });
    const data = await server.data(
      `{
        drafts: posts(filter: { published: false }) { id }
        nulls: posts(filter: { score__in: [9, null] }) { id }
        all: posts(filter: { anything: true }) { id }
      }`,
      {},
      { userId: 2 },
    );
    expect(Object.values(data).map(ids)).toEqual([[], [4], [1, 3, 4, 5]]);
  });

  test('a relation hook gets the arguments of each alias, and the context', async () => {
    const where = (posts, { args, context }) =>
      orm.condition(
        posts,
        (sql, column) => sql`${column('score')} >= ${args.minScore ?? context.floor}`,
      );
    const { users } = await blog(orm, {
      mapping: blogMapping({ User: { posts: { where } } }),
    }).data(
      '{ users(limit: 2) { posts { id } top: posts(minScore: 6) { id } } }',
      {},
      { floor: 2 },
    );
    expect(users.map(({ posts, top }) => [ids(posts), ids(top)])).toEqual([
      [[1, 3], []],
      [[4], [4]],
    ]);
    expect(onlyStatement(orm).values.slice(0, -1)).toEqual([2, 6]);
  });

  test('a root hook narrows the root alone', async () => {
    const where = (users, { context }) =>
      orm.condition(users, (sql, column) => sql`${column('id')} = ${context.userId}`);
    const server = blog(orm, { call: { where } });
    const { users } = await server.data('{ users { id manager { id } } }', {}, { userId: 2 });
    expect(users).toEqual([{ id: 2, manager: { id: 1 } }]);
  });

  test('a hook may refuse by throwing', async () => {
    const where = () => {
      throw new Error('Sign in first.');
    };
    const server = blog(orm, { options: { tables: { posts: { where } } } });
    expect((await server.error('{ users { posts { id } } }')).message).toBe('Sign in first.');
    expect(orm.statements).toEqual([]);
  });

  test.each([
    ['a promise', async () => undefined],
    ['false', () => false],
    ['null', () => null],
    ['a string', () => 'true'],
  ])('a hook that returns %s lets nothing through', async (_what, where) => {
    const server = blog(orm, { options: { tables: { posts: { where } } } });
    const { message } = await server.error('{ posts { id } }');
    expect(message).toMatch(/^The where of tables\.posts must return .* It cannot be async\./);
    expect(orm.statements).toEqual([]);
  });

  const rejects = () => Promise.reject(new Error('Sign in first.'));
  const Post = { table: 'posts', fields: 'all' };

  test.each([
    ['a table hook', { options: { tables: { posts: { where: rejects } } } }],
    ['a root hook', { call: { where: rejects } }],
    ['orderBy', { call: { orderBy: rejects } }],
    ['limit', { call: { limit: rejects } }],
    ['an expression', { mapping: { Post: { ...Post, overrides: { title: { sql: rejects } } } } }],
    [
      'a named filter',
      { mapping: { Post: { ...Post, filters: { id: { value: 'number', where: rejects } } } } },
    ],
    [
      'onDatabaseError',
      {
        options: { onDatabaseError: rejects },
        call: { where: (posts) => orm.condition(posts, (sql) => sql`nonsense`) },
      },
    ],
  ])('%s that rejects fails only the request', async (_what, setup) => {
    const unhandled = vi.fn();
    process.on('unhandledRejection', unhandled);
    onTestFinished(() => void process.off('unhandledRejection', unhandled));
    await blog(orm, setup).error('{ posts(filter: { id: 1 }) { title } }');
    await setImmediate();
    expect(unhandled).not.toHaveBeenCalled();
  });
}
