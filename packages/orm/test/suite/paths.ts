import { expect, test } from 'vitest';
import { where } from '../support/full-blog.js';
import { ids, onlyStatement, serve, type Orm } from '../support/harness.js';

const typeDefs = `
  scalar JSON
  type Query { users: [User!]! posts: [Post!]! }
  type User {
    id: Int!
    posts(filter: JSON, published: Boolean): [Post!]!
    comments: [Comment!]!
    total(filter: JSON): Int
  }
  type Post { id: Int! score: Int comments: [Comment!]! total: Int }
  type Comment { id: Int! body: String! }
`;

/** Aggregates and relations whose path has more to it than one listed relation. */
export function paths(orm: Orm) {
  const mapping = ({ User = {}, Post = {}, Comment = {}, postFields = {} }) => ({
    User: { table: 'users', fields: { id: true, posts: true, ...User } },
    Post: {
      table: 'posts',
      fields: { id: true, score: true, comments: true, ...postFields },
      ...Post,
    },
    Comment: { table: 'comments', fields: 'all', ...Comment },
  });
  const firstUser = async (types, fields: string, options = {}) =>
    (await serve(orm, typeDefs, mapping(types), options).data(`{ users { ${fields} } }`)).users[0];
  const published = where(orm, (sql, column) => sql`${column('published')}`);
  const notFirst = where(orm, (sql, column) => sql`${column('id')} <> 1`);

  test.each([
    ['the graph', {}, { filter: true }],
    ['the type', { Post: { filter: true } }, {}],
    ['the relation', { User: { posts: { filter: true } } }, {}],
    ['the aggregate', { User: { total: { count: 'posts', filter: true } } }, {}],
  ])('each alias of a count applies its filter, if %s says so', async (_where, types, options) => {
    const User = { total: { count: 'posts' }, ...types.User };
    const fields = 'all: total five: total(filter: { score: 5 }) one: total(filter: { id: 1 })';
    expect(await firstUser({ ...types, User }, fields, options)).toEqual({
      all: 3,
      five: 2,
      one: 1,
    });
    onlyStatement(orm);
  });

  test.each([
    [{ sum: 'posts.score' }, '{ id__gt: 1 }', 5],
    [{ min: 'posts.id' }, '{ id__gt: 1 }', 2],
    [{ count: 'posts.comments' }, '{ body: "first" }', 1],
    [{ count: 'posts' }, '{ comments__none: {} }', 1],
    [{ count: 'posts', filter: false }, '{ id: 1 }', 3],
    [{ count: 'posts', transform: (count) => -count }, '{ id: 1 }', -1],
  ])('%o with the filter %s', async (total, filter, expected) => {
    const options = { filter: { relations: true } };
    expect(await firstUser({ User: { total } }, `total(filter: ${filter})`, options)).toEqual({
      total: expected,
    });
  });

  test("an aggregate's filter is held to the allow-list", async () => {
    const types = { User: { total: { count: 'posts', filter: true } } };
    await expect(firstUser(types, 'total(filter: { title: "Beta" })')).rejects.toThrow(
      'Post cannot be filtered by "title".',
    );
  });

  const byArgument = (_table, { args }) =>
    orm.condition(_table, (sql, column) => sql`${column('published')} or ${!args.published}`);

  test.each([
    ['nothing', {}, 3],
    ['the type in the middle', { Post: published }, 2],
    ['the field in the middle', { User: { posts: published } }, 2],
    ['the last field', { postFields: { comments: notFirst } }, 2],
    ['every level', { Post: published, Comment: notFirst }, 1],
    ['a when in the middle', { Post: { when: { published: false } } }, 1],
    ['an argument that is left out', { User: { posts: { where: byArgument } } }, 3],
  ])('a path counts what a client can reach, narrowed by %s', async (_what, types, expected) => {
    const User = { total: { count: 'posts.comments' }, ...types.User };
    const user = await firstUser({ ...types, User }, 'total posts { comments { id } }');
    expect(user.posts.flatMap((post) => post.comments)).toHaveLength(expected);
    expect(user.total).toBe(expected);
  });

  test.each([true, undefined])(
    'a relation keeps the where of the type that it passes, with posts: %s',
    async (posts) => {
      const User = {
        posts,
        comments: { relation: 'posts.comments' },
        total: { count: 'comments' },
      };
      const user = await firstUser({ User, Post: published }, 'total comments { id }');
      expect([user.total, ids(user.comments)]).toEqual([2, [1, 2]]);
    },
  );

  const Image = { table: 'assets', when: { kind: 'image' }, fields: { id: true } };
  const Video = { table: 'assets', when: { kind: 'video' }, fields: { id: true } };

  test.each([
    ['no type', {}, 3],
    ['a type with when', { Image }, 3],
    ['two of them', { Image, Video }, 3],
    ['one beside a type for all rows', { Image, Asset: { table: 'assets', fields: 'all' } }, 3],
    ['one whose where hides its own row', { Image: { ...Image, ...notFirst } }, 2],
  ])('a count that no field describes, of a table with %s', async (_what, types, expected) => {
    const total = { count: 'assets' };
    for (const Post of [{ fields: { total } }, { fields: 'all', overrides: { total } }]) {
      const server = serve(orm, typeDefs, { Post: { table: 'posts', ...Post }, ...types });
      expect((await server.data('{ posts { total } }')).posts[0].total).toBe(expected);
    }
  });
}
