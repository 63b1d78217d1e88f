import { buildSchema } from 'graphql';
import { expect, test } from 'vitest';
import { client, ids, schemaOver, serve, type Orm } from '../support/harness.js';

const typeDefs = (userFields = '') => `
  scalar JSON
  type Query { users(filter: JSON, order: [String!]): UserPage! }
  type UserPage { nodes: [User!]! pageInfo: PageInfo! }
  type PageInfo { endCursor: String }
  type User { id: Int! name: String! posts(filter: JSON): [Post!]! total: Int ${userFields} }
  type Post { id: Int! }
`;

export function schemaFields(orm: Orm) {
  const mapping = (fields, User = {}) => ({
    User: { table: 'users', fields, overrides: { total: { count: 'posts' } }, ...User },
    Post: { table: 'posts', fields },
  });
  const options = { filter: { relations: true } };
  const call = { orderBy: ({ args }) => args.order };
  const server = (fields, User = {}) =>
    serve(orm, typeDefs(), mapping(fields, User), options, call);
  const BY_EMAIL = '{ users(order: ["-email"], filter: { id: 1 }) { pageInfo { endCursor } } }';
  const decode = ({ users }) =>
    JSON.parse(Buffer.from(users.pageInfo.endCursor.split('.')[2], 'base64url').toString());

  test("lists the type's columns and relations, with overrides", async () => {
    const source =
      '{ users(filter: { name: "Bo" }, order: ["name"]) { nodes { name total posts { id } } } }';
    expect((await server('schema').data(source)).users.nodes).toEqual([
      { name: 'Bo', total: 1, posts: [{ id: 4 }] },
    ]);
  });

  test("under 'all', a cursor shows a column that the type lacks", async () => {
    expect(decode(await server('all').data(BY_EMAIL))).toEqual(['ada@example.com', '1']);
  });

  test.each([
    ['order: ["email"]', 'User cannot be sorted by "email".'],
    ['order: ["manager.name"]', 'User cannot be sorted by "manager.name".'],
    ['filter: { email__like: "a%" }', 'User cannot be filtered by "email".'],
    ['filter: { manager: null }', 'User cannot be filtered by "manager".'],
    ['filter: { posts__some: { title: "Beta" } }', 'Post cannot be filtered by "title".'],
  ])("'schema' refuses %s", async (args, message) => {
    const error = await server('schema').error(`{ users(${args}) { nodes { id } } }`);
    expect([error.message, error.extensions.code]).toEqual([message, 'BAD_USER_INPUT']);
    expect(orm.statements).toEqual([]);
  });

  test('sortable still opens a column', async () => {
    expect(decode(await server('schema', { sortable: ['email'] }).data(BY_EMAIL))[0]).toBe(
      'ada@example.com',
    );
  });

  test('one graph keeps two schemas apart', async () => {
    const graph = orm.createGraph(mapping('schema'), options);
    const [open, closed] = ['email: String', ''].map((field) =>
      client(orm, schemaOver(graph, typeDefs(field), call)),
    );
    await open.data(BY_EMAIL);
    expect((await closed.error(BY_EMAIL)).message).toBe('User cannot be sorted by "email".');
    await open.data(BY_EMAIL);
  });

  test('graph.filter needs the schema, and keeps to it', async () => {
    const graph = orm.createGraph(mapping('schema'));
    const schema = buildSchema(typeDefs());
    expect(() => graph.filter('Post', { id: 2 })).toThrow('needs the option schema');
    expect(() => graph.filter('Post', { title: 'Beta' }, { schema })).toThrow('by "title"');
    expect(await orm.filteredIds(graph.filter('Post', { id: 2 }, { schema }))).toEqual([2]);
  });

  test('the server may still match and load any column', async () => {
    const own = { match: { email: 'bo@example.com' }, columns: ['managerId'] };
    const { data } = serve(orm, typeDefs(), mapping('schema'), {}, own);
    expect(ids((await data('{ users { nodes { id } } }')).users.nodes)).toEqual([2]);
  });
}
