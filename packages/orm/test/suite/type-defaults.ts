import { expect, test } from 'vitest';
import { fullBlog, where } from '../support/full-blog.js';
import { blog, blogMapping, ids, type Orm } from '../support/harness.js';

export function typeDefaults(orm: Orm) {
  const posts = (Post, more = {}) => fullBlog(orm, { types: { Post }, ...more });

  test("a type's where is joined with that of each relation and call", async () => {
    const not = (id) =>
      where(orm, (sql, column) => sql`${column('id')} < ${id} or ${column('id')} > ${id}`);
    const own = where(orm, (sql, column, { context }) => sql`${column('id')} <> ${context.hidden}`);
    const server = fullBlog(orm, {
      types: { Post: own, User: { fields: { posts: not(2) } } },
      call: not(4),
    });
    const data = await server.data(
      '{ posts { id } postPage { totalCount } user(id: 1) { posts { id } latestPost { id } } }',
      {},
      { hidden: 3 },
    );
    expect([ids(data.posts), data.postPage.totalCount]).toEqual([[1, 2, 5], 3]);
    expect(data.user).toEqual({ posts: [{ id: 1 }], latestPost: { id: 2 } });
  });

  test('orderBy and limit hold wherever nothing else is said', async () => {
    const data = await posts({ orderBy: ['-id'], limit: 2 }).data(`{
      plain: posts { id }
      nulls: posts(order: null, limit: null) { id }
      own: posts(order: ["title"], limit: 3) { id }
      user(id: 1) { posts(limit: null) { id } }
      postPage { nodes { id } }
    }`);
    expect(
      [data.plain, data.nulls, data.own, data.user.posts, data.postPage.nodes].map(ids),
    ).toEqual([
      [5, 4],
      [5, 4],
      [3, 1, 2],
      [3, 2],
      [5, 4, 3, 2, 1],
    ]);
  });

  test("Infinity lifts a type's limit", async () => {
    const data = await posts({ limit: 2 }, { call: { limit: Infinity } }).data('{ posts { id } }');
    expect(data.posts).toHaveLength(5);
  });

  test("functions get each field's arguments, and filter is said once", async () => {
    const mapping = blogMapping({ User: { posts: true } });
    const Post = {
      ...mapping.Post,
      filter: true,
      orderBy: ({ args }) => args.order,
      limit: ({ args }) => args.limit,
    };
    const { user } = await blog(orm, { mapping: { ...mapping, Post } }).data(
      '{ user(id: 1) { posts(filter: { id__lt: 3 }, order: ["-id"], limit: 1) { id } } }',
    );
    expect(ids(user.posts)).toEqual([2]);
  });

  test("page sizes come after the call's and before the graph's", async () => {
    const size = async (more) =>
      (await posts({ pageSize: 2 }, more).data('{ postPage { nodes { id } } }')).postPage.nodes
        .length;
    expect(await size({ options: { pageSize: 3 } })).toBe(2);
    expect(await size({ call: { pageSize: 4 } })).toBe(4);
    const error = await posts({ maxPageSize: 2 }).error(
      '{ users { postPage(take: 3) { cursor } } }',
    );
    expect(error.message).toBe('The argument take of User.postPage must be from 0 to 2.');
  });
}
