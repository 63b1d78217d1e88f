import { expect, onTestFinished, test } from 'vitest';
import { fullBlog } from '../support/full-blog.js';
import { blog, blogMapping, ids, type Orm } from '../support/harness.js';

export function offsets(orm: Orm) {
  test.each([
    ['a call', '{ posts(order: ["-title"], limit: 10) { id score } }', { offset: 990 }],
    [
      'a relation',
      '{ user(id: 3) { posts(order: ["-title"], limit: 10, offset: 990) { id score } } }',
      {},
    ],
  ])('the rows that the offset of %s skips are not computed', async (_what, source, call) => {
    await orm.script(`
      truncate posts restart identity;
      insert into posts (author_id, title) select 3, lpad(n::text, 4, '0') from generate_series(1, 1005) n;
      create sequence computed`);
    onTestFinished(() => orm.script('drop sequence computed').then(() => undefined));
    const score = { sql: (posts) => orm.expression(posts, (sql) => sql`nextval('computed')`) };
    const data = await blog(orm, { mapping: blogMapping({ Post: { score } }), call }).data(source);
    const { posts } = data.user ?? data;
    expect(ids(posts)).toEqual([15, 14, 13, 12, 11, 10, 9, 8, 7, 6]);
    expect(Math.max(...posts.map((post) => post.score))).toBe(10);
  });

  test('nor are those that the offset of a single row skips', async () => {
    const score = {
      sql: (posts) => orm.expression(posts, (sql, column) => sql`6 / (${column('id')} - 1)`),
    };
    const latestPost = { relation: 'posts', offset: 1 };
    const server = blog(orm, { mapping: blogMapping({ User: { latestPost }, Post: { score } }) });
    expect((await server.data('{ user(id: 1) { latestPost { score } } }')).user).toEqual({
      latestPost: { score: 6 },
    });
  });

  test('an offset keeps a filter, and an ordering through a relation', async () => {
    const source = '{ posts(filter: { id__not: 2 }, order: ["-author.name", "-id"]) { id } }';
    expect(ids((await fullBlog(orm, { call: { offset: 1 } }).data(source)).posts)).toEqual([
      4, 3, 1,
    ]);
  });
}
