import { expect, onTestFinished, test, vi } from 'vitest';
import { ids, serve, type Orm } from '../support/harness.js';

const typeDefs = `
  scalar JSON
  type Query { users(filter: JSON): [User!]! user(filter: JSON): User page(filter: JSON): Page! }
  type Page { nodes: [User!]! totalCount: Int! }
  type User { id: Int! posts(filter: JSON, limit: Int): [Post!]! postCount(filter: JSON): Int! }
  type Post { id: Int! }
`;

export function unreadFilters(orm: Orm) {
  const server = ({ posts = {}, Post = {}, options = {}, call = {} } = {}) =>
    serve(
      orm,
      typeDefs,
      {
        User: {
          table: 'users',
          fields: { id: true, posts, postCount: posts.transform ? undefined : { count: 'posts' } },
        },
        Post: { table: 'posts', fields: { id: true }, ...Post },
      },
      options,
      call,
    );
  const NESTED = '{ user { posts(filter: { id: 2 }) { id } } }';

  test.each([
    ['User.postCount', '{ user { postCount(filter: { id: 2 }) } }', {}],
    ['User.posts', NESTED, {}],
    ['User.posts', NESTED, { posts: { limit: ({ args }) => args.limit } }],
    [
      'User.posts',
      NESTED,
      { posts: { where: (posts) => orm.condition(posts, (sql) => sql`true`) } },
    ],
  ])('a filter that nothing applies fails %s (%#)', async (owner, source, setup) => {
    expect((await server(setup).error(source)).message).toContain(
      `Nothing applies the filter argument of ${owner}. Set the option filter: true`,
    );
    expect(orm.statements).toEqual([]);
  });

  test.each([
    ['Query.users', '{ users(filter: { id: 2 }) { id } }', [{ id: 1 }, { id: 2 }, { id: 3 }]],
    ['Query.user', '{ user(filter: { id: 2 }) { id } }', { id: 1 }],
    ['Query.page', '{ page(filter: { id: 2 }) { totalCount } }', { totalCount: 3 }],
  ])(
    '%s, whose resolver may apply the filter, warns once and answers',
    async (owner, source, value) => {
      const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
      onTestFinished(() => warn.mockRestore());
      const [unstated, stated] = [server(), server({ call: { filter: false } })];
      for (const one of [stated, unstated, unstated]) {
        expect(Object.values(await one.data(source))).toEqual([value]);
      }
      expect(warn.mock.calls).toEqual([[expect.stringContaining(`filter argument of ${owner}.`)]]);
    },
  );

  const byFilter = (table, { args }) =>
    orm.condition(table, (sql, column) => sql`${column('id')} = ${args.filter.id}`);

  test.each([
    ['filter: false on the field', { posts: { filter: false } }, [1, 2, 3]],
    ['filter: false on the type', { Post: { filter: false } }, [1, 2, 3]],
    ['filter: false on the graph', { options: { filter: false } }, [1, 2, 3]],
    ["the field's where", { posts: { where: byFilter } }, [2]],
    ["the type's where", { Post: { where: byFilter } }, [2]],
    ['a limit', { posts: { limit: ({ args }) => args.filter.id } }, [1, 2]],
    [
      'a transform',
      { posts: { transform: (posts, _r, _c, args) => posts.slice(args.filter.id) } },
      [3],
    ],
  ])('%s accounts for it', async (_what, setup, expected) => {
    expect(ids((await server(setup).data(NESTED)).user.posts)).toEqual(expected);
  });

  test('so does a call with match or where, which its resolver may have built from it', async () => {
    const source = '{ users(filter: { id: 2 }) { id } }';
    const where = (users) => orm.condition(users, (sql, column) => sql`${column('id')} = 2`);
    for (const call of [{ match: { id: 2 } }, { where }]) {
      expect((await server({ call }).data(source)).users).toEqual([{ id: 2 }]);
    }
  });

  test.each(['null', '{}'])('the filter %s asks for nothing', async (filter) => {
    expect((await server().data(`{ users(filter: ${filter}) { id } }`)).users).toHaveLength(3);
  });
}
