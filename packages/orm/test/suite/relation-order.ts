import { makeExecutableSchema } from '@graphql-tools/schema';
import { expect, test } from 'vitest';
import { fullBlog, where } from '../support/full-blog.js';
import { client, ids, type Orm } from '../support/harness.js';
import { allPages } from './pages.js';

export function relationOrder(orm: Orm) {
  const notAda = where(orm, (sql, column) => sql`${column('name')} <> 'Ada'`);

  test.each([
    [['-author.name'], {}, [5, 4, 1, 2, 3]],
    [['author.name', '-id'], {}, [3, 2, 1, 4, 5]],
    [['author.manager.name'], {}, [4, 1, 2, 3, 5]],
    [['author.latestPost.title', '-title'], {}, [2, 1, 3, 4, 5]],
    [['author.postCount'], {}, [4, 1, 2, 3, 5]],
    [['author.name'], { options: { tables: { users: notAda } } }, [4, 1, 2, 3, 5]],
    [['author.name'], { types: { User: notAda } }, [4, 1, 2, 3, 5]],
    [['author.name'], { types: { Post: { fields: { author: notAda } } } }, [4, 1, 2, 3, 5]],
  ])('lists and pages by %j (%#)', async (order, setup, expected) => {
    const server = fullBlog(orm, setup);
    const args = `order: ${JSON.stringify(order)}`;
    expect(ids((await server.data(`{ posts(${args}) { id } }`)).posts)).toEqual(expected);
    expect(ids((await allPages(server, 'postPage', `${args}, take: 2`)).flat())).toEqual(expected);
  });

  test.each([
    'author.email',
    'author',
    'author.',
    'comments.body',
    'title.length',
    'edge.weight',
    `author.${'manager.'.repeat(10)}name`,
  ])('refuses %s', async (term) => {
    const error = await fullBlog(orm).error(`{ posts(order: ["${term}"]) { id } }`);
    expect(error.message).toContain(`Post cannot be sorted by "${term.slice(0, 80)}`);
    expect(error.extensions).toEqual({ code: 'BAD_USER_INPUT' });
  });

  test("'all' opens no relation that the GraphQL type lacks, until it is named", async () => {
    const typeDefs = `
      scalar JSON
      type Query { posts(filter: JSON, order: [String!]): [Post!]! }
      type Post { id: Int! }
      type Viewer { email: String }
    `;
    const serve = (overrides) => {
      const graph = orm.createGraph(
        {
          Post: { table: 'posts', fields: 'all', overrides },
          Viewer: { table: 'users', fields: { email: true } },
        },
        { filter: { relations: true } },
      );
      const posts = (_parent, { order }, _context, info) => graph.many({ info, orderBy: order });
      return client(orm, makeExecutableSchema({ typeDefs, resolvers: { Query: { posts } } }));
    };
    const sorted = '{ posts(order: ["-author.email"]) { id } }';
    const filtered = '{ posts(filter: { author: { email__startsWith: "b" } }) { id } }';
    expect((await serve({}).error(sorted)).message).toBe(
      'Post cannot be sorted by "author.email".',
    );
    expect((await serve({}).error(filtered)).message).toBe('Post cannot be filtered by "author".');
    expect(ids((await serve({ author: true }).data(sorted)).posts)).toEqual([5, 4, 1, 2, 3]);
    expect(ids((await serve({ author: true }).data(filtered)).posts)).toEqual([4]);
  });

  test('refuses a relation whose where reads its arguments', async () => {
    const author = where(orm, (sql, column, { args }) => sql`${column('id')} = ${args.id}`);
    const server = fullBlog(orm, { types: { Post: { fields: { author } } } });
    expect((await server.error('{ posts(order: ["author.name"]) { id } }')).message).toBe(
      'Post.author depends on its arguments, so it cannot be filtered on or sorted by.',
    );
  });
}
