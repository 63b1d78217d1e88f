import { describe, expect, test } from 'vitest';
import { createGraph } from '../src/orchid/index.js';
import { sharedSuite } from './suite/index.js';
import { connectOrchid, withoutZeroUnits } from './support/connect.js';
import { fixture } from './support/database.js';
import { blog, blogMapping, ids, type Orm } from './support/harness.js';
import { sql, tables } from './support/orchid-tables.js';

const { db, statements, script } = await connectOrchid(tables);

const orm: Orm = {
  statements,
  createGraph: (mapping, options) => createGraph(db, mapping, options),
  condition: (query, raw) => query.where(raw(sql, (key) => query.column(key))),
  expression: (query, raw) => raw(sql, (key) => query.column(key)),
  script,
  samples: async () =>
    (await db.samples.order('id')).map((row) => ({ ...row, span: withoutZeroUnits(row.span) })),
  addPost: (title, read) =>
    db.$transaction(async () => read(await db.posts.get('id').create({ title, authorId: 3 }), {})),
  filteredIds: async (query) => ids(await query),
};

await orm.script(`set time zone 'UTC'; ${fixture('blog.sql')}`);

sharedSuite(orm);

describe('Orchid', () => {
  const withHook = (where) => blog(orm, { options: { tables: { posts: { where } } } });
  const postIds = async (where) =>
    ids((await withHook(where).data('{ user(id: 1) { posts { id } } }')).user.posts);

  test('a hook may use relations, orWhere and none', async () => {
    expect(await postIds((posts) => posts.whereExists('comments'))).toEqual([1, 2]);
    expect(await postIds((posts) => posts.where((q) => q.comments.count().gt(1)))).toEqual([1]);
    expect(await postIds((posts) => posts.where({ id: 3 }).orWhere({ id: 4 }))).toEqual([3]);
    expect(await postIds((posts) => posts.none())).toEqual([]);
    expect(await postIds((posts) => posts)).toEqual([1, 2, 3]);
  });

  test('what looks like a parameter inside a literal or a comment stays text', async () => {
    const where = (posts) =>
      posts.whereSql`length('$1' || E'\\'$1' || $a$'$1$a$ || $$$1$$) = ${10} /* $1 ' */`.where({
        id: 2,
      });
    expect(await postIds(where)).toEqual([2]);
  });

  test.each([
    ['nothing', () => undefined],
    ['an order', (posts) => posts.order('id')],
    ['a limit', (posts) => posts.where({ id: 1 }).limit(1)],
    ['a join', (posts) => posts.join('author')],
    ['another query', () => db.posts.where({ id: 1 })],
  ])('a hook that returns %s is refused', async (_what, where) => {
    const { message } = await withHook(where).error('{ posts { id } }');
    expect(message).toContain(
      'must return the query that it was given, with only conditions added',
    );
  });

  test.each(['tagsThrough', 'tagsJoined'])(
    'follows the many-to-many relation %s',
    async (relation) => {
      const mapping = blogMapping({ Post: { tags: { relation } } });
      const tags = { where: (query) => query.whereNot({ name: 'secret' }) };
      const { posts } = await blog(orm, { mapping, options: { tables: { tags } } }).data(
        '{ posts(limit: 3) { tags { id } } }',
      );
      expect(posts.map((post) => ids(post.tags))).toEqual([[1, 2], [1], []]);
      expect(() => orm.createGraph(mapping, { tables: { postTags: tags } })).toThrow(
        `Post.tags: the relation "${relation}" would pass through the table "postTags" without its hook.`,
      );
    },
  );

  test("keeps a relation's own conditions, and leaves out soft-deleted rows", async () => {
    await db.comments.find(1).delete();
    const mapping = blogMapping({ User: { latestPost: { relation: 'drafts' } } });
    const { user } = await blog(orm, { mapping }).data(
      '{ user(id: 1) { latestPost { id } posts(limit: 1) { comments { body } } } }',
    );
    expect(user).toEqual({ latestPost: { id: 2 }, posts: [{ comments: [{ body: 'second' }] }] });
  });

  test('a field may be a computed column, a typed expression or a query', async () => {
    const mapping = blogMapping({
      User: { shout: { column: 'loudName' } },
      Post: {
        score: { sql: (post) => db.comments.where({ postId: post.ref('id') }).count() },
        createdAt: {
          sql: (post) =>
            sql`${post.column('createdAt')} + interval '1 day'`.type((t) => t.timestamp().asDate()),
        },
      },
    });
    const { users } = await blog(orm, { mapping }).data(
      '{ users(filter: { shout: "ADA!" }) { shout posts(limit: 1) { score createdAt } } }',
    );
    expect(users).toEqual([
      { shout: 'ADA!', posts: [{ score: 2, createdAt: new Date('2020-10-02') }] },
    ]);
  });

  test('graph.filter gives a query that may take an alias', async () => {
    const { graph } = withHook((posts) => posts.where({ published: true }));
    const query = graph.filter('Post', { authorId: 1 }).as('mine');
    expect(await query.order('id').pluck('id')).toEqual([1, 3]);
  });

  test("'all' leaves out a select(false) column until it is named, but not a computed one", async () => {
    const serve = (overrides) =>
      blog(orm, { mapping: { User: { table: 'users', fields: 'all', overrides } } });
    const source = '{ users(filter: { loudName: "ADA!" }) { password } }';
    expect((await serve({}).error(source)).message).toContain(
      'User.password is not in the mapping',
    );
    const filtered = await serve({}).error('{ users(filter: { password__like: "h%" }) { id } }');
    expect(filtered.message).toBe('User cannot be filtered by "password".');
    expect((await serve({ password: true }).data(source)).users).toEqual([{ password: 'hunter2' }]);
  });

  test('needs an ORM instance', () => {
    expect(() => createGraph(db.posts, {})).toThrow('needs what orchidORM() returns');
  });
});
