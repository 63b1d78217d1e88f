import { Db } from 'orchid-orm';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createGraph } from '../src/orchid/index.js';
import { sharedSuite } from './suite/index.js';
import { undefinedValues } from './suite/orchid-undefined.js';
import { prepared } from './suite/prepared.js';
import { blog, blogMapping, ids } from './support/harness.js';
import { orchidBlog } from './support/orchid-orm.js';
import { beforeArrays, sql } from './support/orchid-tables.js';

const { db, orm } = await orchidBlog();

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

  test('a hook may find a row by a unique key', async () => {
    expect(await postIds((posts) => posts.find(2))).toEqual([2]);
    expect(await postIds((posts) => posts.findOptional(3).where({ score: 5 }))).toEqual([3]);
    expect(await postIds((posts) => posts.find(4))).toEqual([]);
    const where = (users) => users.findByOptional({ email: 'bo@example.com' });
    expect((await blog(orm, { call: { where } }).data('{ user { id } }')).user).toEqual({ id: 2 });
  });

  test('a hook may have a WITH clause', async () => {
    const discussed = (posts) =>
      posts
        .with('said', db.comments.whereNot({ body: 'draft note' }).select('postId'))
        .where(sql`${posts.column('id')} in (select "postId" from said)`)
        .orWhere({ id: 3 });
    expect(await postIds(discussed)).toEqual([1, 3]);
  });

  test('a hook may use the other ways to write a condition', async () => {
    const tagged = (q) => q.whereExists('tagsThrough', (tags) => tags.where({ name: 'blue' }));
    expect(await postIds(tagged)).toEqual([1]);
    expect(await postIds((q) => q.whereNotExists(db.comments, 'postId', 'id'))).toEqual([3]);
    expect(await postIds((q) => q.whereIn('id', db.comments.pluck('postId')))).toEqual([1, 2]);
    expect(await postIds((q) => q.whereIn('id', []))).toEqual([]);
    expect(await postIds((q) => q.where({ id: () => sql(() => sql`${2}`) }))).toEqual([2]);
    expect(await postIds((q) => q.whereOneOf({ id: 1 }, { id: 3 }).all().log(false))).toEqual([
      1, 3,
    ]);
    expect(await postIds((q) => q.modify((same) => same.whereNot({ id: 1 })))).toEqual([2, 3]);
    expect(await postIds((q) => q.merge(db.posts.where({ id: 2 })))).toEqual([2]);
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
    ['beforeQuery', (posts) => posts.beforeQuery(() => Promise.reject(new Error('Forbidden')))],
    ['afterQuery', (posts) => posts.afterQuery(() => Promise.reject(new Error('Forbidden')))],
    ['a transform', (posts) => posts.transform(() => [])],
    ['a map', (posts) => posts.map(({ id }) => ({ id }))],
    ['a selection', (posts) => posts.select('id')],
    ['a lock', (posts) => posts.forUpdate()],
    ['a deletion', (posts) => posts.where({ id: 1 }).delete()],
    ['one row of several', (posts) => posts.where({ authorId: 1 }).take()],
    ['one row of a range', (posts) => posts.where({ id: { gt: 1 } }).takeOptional()],
    ['one row of two', (posts) => posts.find(1).orWhere({ id: 2 })],
    [
      'a WITH that writes',
      (posts) => posts.with('gone', db.tags.find(1).delete()).where({ id: 1 }),
    ],
    ['a WITH in place of the table', (posts) => posts.with('posts', db.posts.where({ id: 1 }))],
    [
      'a part that a later Orchid adds',
      (posts) => Object.assign(posts, { q: { ...posts.q, policy: 1 } }),
    ],
  ])('a hook that returns %s is refused', async (_what, where) => {
    const { message } = await withHook(where).error('{ posts { id } }');
    expect(message).toContain(
      'must return the query that it was given, with only conditions added',
    );
    expect(orm.statements).toEqual([]);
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

  test.each(['tagsThrough', 'tagsJoined'])(
    "still sees the junction of %s if Orchid's SQL is worded otherwise",
    (relation) => {
      const { toSQL } = Db.prototype;
      const reworded = vi.spyOn(Db.prototype, 'toSQL').mockImplementation(function () {
        const { text, values } = toSQL.call(this);
        return { text: text.replaceAll('SELECT 1 FROM', 'SELECT true FROM'), values };
      });
      onTestFinished(() => reworded.mockRestore());
      const mapping = blogMapping({ Post: { tags: { relation } } });
      const postTags = { where: (query) => query.where({ hidden: false }) };
      expect(() => orm.createGraph(mapping, { tables: { postTags } })).toThrow('without its hook');
      expect(reworded).toHaveBeenCalled();
    },
  );

  test.each(['tagsThrough', 'tagsJoined'])(
    "refuses a page of %s, which would skip the edge type's where",
    async (relation) => {
      const where = (query) => query.where({ hidden: false });
      const mapping = {
        ...blogMapping({ Post: { tagConnection: { relation } } }),
        TagEdge: { table: 'postTags', fields: { weight: true }, where },
      };
      const error = await blog(orm, { mapping }).error(
        '{ posts { tagConnection { totalCount } } }',
      );
      expect(error.message).toContain('TagEdge has a where or when on the table "postTags"');
    },
  );

  test.each(['tagsThrough', 'tagsJoined'])(
    "refuses %s, which would skip the where of the junction's type",
    async (relation) => {
      const mapping = blogMapping({ Post: { tags: { relation } } });
      mapping.PostTag.where = (query) => query.where({ hidden: false });
      expect((await blog(orm, { mapping }).error('{ posts { tags { id } } }')).message).toContain(
        'would pass through the table "postTags" without the where of PostTag.',
      );
    },
  );

  const withShout = (sql) => blog(orm, { mapping: blogMapping({ User: { shout: { sql } } }) });

  test.each([
    ['chain', (user) => user.chain('posts').count(), ['3', '1', '0']],
    ['a property', (user) => user.posts.count(), ['3', '1', '0']],
    [
      'a condition',
      (user) => user.posts.where({ published: true }).sum('score'),
      ['10', '9', null],
    ],
    ['its own condition', (user) => user.drafts.exists(), ['true', 'false', 'false']],
    ['two steps', (user) => user.chain('posts').chain('comments').count(), ['3', '0', '0']],
    ['a junction', (user) => user.posts.chain('tagsJoined').count(), ['3', '1', '0']],
    ['its own table', (user) => user.manager.get('name'), [null, 'Ada', 'Bo']],
  ])("an expression follows a row's relation through %s", async (_what, expression, expected) => {
    const { users } = await withShout(expression).data('{ users { shout } }');
    expect(users.map(({ shout }) => shout)).toEqual(expected);
  });

  test.each([
    [(user) => user.get('name'), 'in place of the current one'],
    [(user) => user.where({ managerId: user.ref('id') }).count(), 'in place of the current one'],
    [(user) => user.where({ id: 1 }).chain('posts').count(), 'in place of the current one'],
    [(user) => user.posts.count().transform(() => 0), 'cannot run inside a statement'],
    [() => db.posts.count().beforeQuery(() => undefined), 'cannot run inside a statement'],
    [(user) => user.manager.chain('manager').get('name'), 'two relations of one name'],
    [(user) => user.chain('nothing'), 'has no relation "nothing"'],
  ])('the expression %s is refused', async (expression, message) => {
    expect((await withShout(expression).error('{ users { shout } }')).message).toContain(message);
  });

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

  test.each([false, true])(
    'keeps the settings of $withOptions apart, with prepare: %s',
    async (prepare) => {
      const shout = { sql: () => sql`current_setting('app.tenant')` };
      const resolvers = (graph) => ({
        Query: {
          users: (_parent, _args, _context, info) =>
            ['a', 'b', 'c'].map((tenant, index) =>
              db.$withOptions({ setConfig: { 'app.tenant': tenant } }, () =>
                graph.one({ info, match: { id: index + 1 } }),
              ),
            ),
        },
      });
      const server = blog(orm, {
        mapping: blogMapping({ User: { shout } }),
        options: { prepare },
        resolvers,
      });
      expect((await server.data('{ users { shout } }')).users.map((user) => user.shout)).toEqual([
        'a',
        'b',
        'c',
      ]);
    },
  );

  test('reads from the schema of $withOptions, and only inside it', async () => {
    await orm.script('create table lab.users as select 7 as id');
    const userIds = async () => ids((await blog(orm).data('{ users { id } }')).users);
    expect(await userIds()).toEqual([1, 2, 3]);
    expect(await db.$withOptions({ schema: 'lab' }, userIds)).toEqual([7]);
    expect(await userIds()).toEqual([1, 2, 3]);
  });

  test("a beforeQuery in a table's init runs before a call on it, and may refuse", async () => {
    const server = blog(orm, { mapping: { Sample: { table: 'arrays', fields: { id: true } } } });
    const source = '{ samples { id } }';
    beforeArrays.mockClear();
    expect(ids((await server.data(source)).samples)).toEqual([1, 2]);
    expect(beforeArrays).toHaveBeenCalledOnce();

    beforeArrays.mockRejectedValueOnce(new Error('Forbidden.'));
    expect((await server.error(source)).message).toBe('Forbidden.');
    expect(orm.statements).toEqual([]);

    beforeArrays.mockImplementationOnce((query) => void (query.q.and = [{ id: 1 }]));
    expect((await server.error(source)).message).toContain('changes its query');
    expect(orm.statements).toEqual([]);
  });

  test('names the versions that it needs', () => {
    expect(() => createGraph({ $queryArrays() {} }, {})).toThrow('Install 1.78');
  });

  test('needs an ORM instance', () => {
    expect(() => createGraph(db.posts, {})).toThrow('needs what orchidORM() returns');
  });
});

describe('undefined', () => undefinedValues(orm, db));

describe('prepared', () => prepared(orm));
