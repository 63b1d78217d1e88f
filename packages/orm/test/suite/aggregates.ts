import { expect, test } from 'vitest';
import { fullBlog, where } from '../support/full-blog.js';
import { blog, ids, onlyStatement, type Orm } from '../support/harness.js';
import { allPages } from './pages.js';

const FIGURES = '{ users { postCount totalScore meanScore bestScore firstTitle } }';

export function aggregates(orm: Orm) {
  const figures = async (setup = {}) =>
    (await fullBlog(orm, setup).data(FIGURES)).users.map(Object.values);
  const withFigure = (figure, fields = {}) =>
    fullBlog(orm, { types: { User: { fields: { figure, ...fields } } } });

  test('counts, sums and compares in the one statement', async () => {
    await orm.script('update posts set score = 6 where id = 3');
    expect(await figures()).toEqual([
      [3, 11, 5.5, 6, '100% a_b\\c'],
      [1, 9, 9, 9, 'Delta'],
      [0, null, null, null, null],
    ]);
    onlyStatement(orm);
  });

  const notThird = where(orm, (sql, column) => sql`${column('id')} <> 3`);

  test.each([
    ["the table's hook", { options: { tables: { posts: notThird } } }],
    ["the type's where", { types: { Post: notThird } }],
    ["the relation's where", { types: { User: { fields: { posts: notThird } } } }],
    [
      "the type's where, on a relation that is not listed",
      { types: { Post: notThird, User: { fields: { posts: undefined } } } },
    ],
  ])('leaves out what is hidden by %s', async (_name, setup) => {
    expect((await figures(setup))[0]).toEqual([2, 5, 5, 5, 'Alpha']);
  });

  test('counts a table that has no type, within its hook', async () => {
    const mapping = { User: { table: 'users', fields: { postCount: { count: 'posts' } } } };
    const server = blog(orm, { mapping, options: { tables: { posts: notThird } } });
    expect((await server.data('{ user(id: 1) { postCount } }')).user).toEqual({ postCount: 2 });
  });

  test('can be filtered on and paged by', async () => {
    const server = fullBlog(orm);
    const { users } = await server.data(
      '{ users(filter: { postCount__gte: 1, meanScore__gt: 5.5 }) { id } }',
    );
    expect(ids(users)).toEqual([2]);
    const pages = await allPages(
      server,
      'postPage',
      'take: 2, order: ["-tagCount", "commentCount"]',
    );
    expect(pages.map(ids)).toEqual([[1, 4], [2, 3], [5]]);
  });

  test.each([
    [{ sum: 'samples.big' }, 18014398509481985n],
    [{ sum: 'samples.price' }, '12345678901234567891.5123456789'],
    [{ avg: 'samples.price' }, '6172839450617283945.7561728395'],
    [{ min: 'samples.big' }, 9007199254740992n],
    [{ max: 'samples.token' }, '6f1e1d0c-3b1a-4c57-9a52-0e3f6a1b2c3d'],
    [{ min: 'samples.mood' }, 'sad'],
    [{ max: 'posts.createdAt' }, new Date('2020-10-02')],
    [{ sum: 'posts.commentCount' }, 3],
    [{ count: 'posts.comments' }, 3],
    [{ count: 'posts', transform: (count) => `${count} posts` }, '3 posts'],
  ])('%o keeps its type and its digits', async (figure, expected) => {
    expect((await withFigure(figure).data('{ user(id: 1) { figure } }')).user.figure).toEqual(
      expected,
    );
  });

  test.each([
    [{ sum: 'posts.title' }, 'User.figure cannot take the sum of Post.title'],
    [{ max: 'samples.data' }, 'User.figure cannot take the max of Sample.data'],
    [{ count: 'latestPost' }, 'aggregates User.latestPost, which must return a list or a page'],
    [{ count: 'postPage' }, 'User.postPage depends on its arguments, so it cannot be aggregated.'],
  ])('refuses %j', async (figure, message) => {
    const postPage = {
      relation: 'posts',
      ...where(orm, (sql, column, { args }) => sql`${column('id')} < ${args.take}`),
    };
    const error = await withFigure(figure, { postPage }).error('{ users { figure } }');
    expect(error.message).toContain(message);
  });
}
