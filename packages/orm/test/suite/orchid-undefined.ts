import { expect, test } from 'vitest';
import { ids, serve, type Orm } from '../support/harness.js';
import { sql } from '../support/orchid-tables.js';

const typeDefs = `
  type Query { posts(score: Int): [Post!]! post: Post user: User }
  type User { posts(score: Int): [Post!]! postCount: Int! }
  type Post { id: Int! }
`;

/** Orchid drops a condition whose value is `undefined`, as a signed-out viewer's ID is. */
export function undefinedValues(orm: Orm, db) {
  const server = ({ table, type, field, call }) =>
    serve(
      orm,
      typeDefs,
      {
        User: {
          table: 'users',
          fields: { posts: { where: field }, postCount: { count: 'posts' } },
        },
        Post: { table: 'posts', fields: { id: true }, where: type },
      },
      table && { tables: { posts: { where: table } } },
      { where: call },
    );
  const own = (posts, { context }) => posts.where({ authorId: context.userId });
  const [ROOT, NESTED] = ['{ posts { id } }', '{ user { posts { id } } }'];
  const userId = undefined;

  test.each([
    ['tables.posts', { table: own }, ROOT],
    ['tables.posts', { table: own }, '{ user { postCount } }'],
    ['Post', { type: own }, NESTED],
    [
      'Post',
      { type: (posts, { args, context }) => posts.where({ ...args, authorId: context.userId }) },
      ROOT,
    ],
    ['User.posts', { field: own }, NESTED],
    ['Query.posts', { call: own }, ROOT],
    ['Query.post', { call: (posts) => posts.where({ authorId: userId }) }, '{ post { id } }'],
  ])('in the where of %s fails the call (%#)', async (owner, hooks, source) => {
    const { message, originalError } = await server(hooks).error(source);
    expect(message).toContain(`A value in the where of ${owner} is undefined`);
    expect([message.includes('authorId'), originalError.cause]).toEqual([false, 'where.authorId']);
    expect(orm.statements).toEqual([]);
  });

  const theirs = () => db.posts.where({ authorId: userId });

  test.each([
    (q) => q.where({ published: true, authorId: userId }),
    (q) => q.where({ authorId: { in: userId } }),
    (q) => q.where({ id: { gt: 0, lt: userId } }),
    (q) => q.where({ OR: [{ authorId: userId }] }),
    (q) => q.where({ OR: [{ id: 1 }, { published: false, authorId: userId }] }),
    (q) => q.where({ id: 1 }).orWhere({ published: false, authorId: userId }),
    (q) => q.whereNot({ published: true, authorId: userId }),
    (q) => q.whereNotOneOf({ id: 1 }, { authorId: userId }),
    (q) => q.where((inner) => inner.where({ authorId: userId })),
    (q) => q.merge(theirs()),
    (q) => q.whereExists('author', (author) => author.where({ id: userId })),
    (q) => q.whereExists((post) => post.author.where({ id: userId })),
    (q) => q.whereExists(db.users.where({ id: userId }), 'id', 'authorId'),
    (q) => q.whereExists(db.users, (users) => users.on('id', 'authorId').where({ id: userId })),
    (q) => q.where((post) => post.comments.where({ id: userId }).exists()),
    (q) => q.where((post) => post.comments.where({ id: userId }).count().gt(0)),
    (q) => q.whereIn('id', theirs().pluck('id')),
    (q) => q.whereIn(['id', 'authorId'], theirs().select('id', 'authorId')),
    (q) => q.where({ id: theirs().get('id') }),
    (q) => q.whereIn('id', db.posts.join('author', (a) => a.where({ id: userId })).pluck('id')),
    (q) => q.whereIn('id', db.users.where({ id: userId }).chain('posts').pluck('id')),
    (q) => q.whereIn('id', db.posts.where({ id: 1 }).pluck('id').union(theirs().pluck('id'))),
    (q) =>
      q.with('own', theirs().select('id')).where(sql`${q.column('id')} in (select id from own)`),
  ])('is found in %s', async (table) => {
    expect((await server({ table }).error(ROOT)).message).toContain('is undefined');
  });

  test.each([
    [{ table: own }, ROOT, { userId: 2 }, [4]],
    [{ table: own }, ROOT, { userId: null }, [5]],
    [{ table: (q) => q.where({ authorId: userId }).none() }, ROOT, {}, []],
    [{ table: (q) => q.whereOneOf({ id: 1 }, { authorId: userId }) }, ROOT, {}, [1]],
    [{ type: (q, { args }) => q.where({ score: args.score }) }, ROOT, {}, [1, 2, 3, 4, 5]],
    [{ call: (q) => q.where({ score: undefined }) }, ROOT, {}, [1, 2, 3, 4, 5]],
    [
      { field: (q, { args, context }) => q.where({ score: args.score, published: context.shown }) },
      NESTED,
      { shown: true },
      [1, 3],
    ],
  ])('is no error where it hides nothing (%#)', async (hooks, source, context, expected) => {
    const data = await server(hooks).data(source, {}, context);
    expect(ids((data.user ?? data).posts)).toEqual(expected);
  });
}
