import { makeExecutableSchema } from '@graphql-tools/schema';
import { expect, test } from 'vitest';
import {
  blog,
  blogMapping,
  client,
  columnsRead,
  ids,
  onlyStatement,
  type Orm,
} from '../support/harness.js';

export function fieldMappings(orm: Orm) {
  const withFields = (fields, resolvers = {}) =>
    blog(orm, { mapping: blogMapping(fields), resolvers: () => resolvers });
  const shout = {
    sql: (users) => orm.expression(users, (sql, column) => sql`upper(${column('name')})`),
  };
  const excerpt = {
    sql: (posts, { args }) =>
      orm.expression(posts, (sql, column) => sql`left(${column('title')}, ${args.length})`),
  };

  test('a field may name another column or relation', async () => {
    const { posts } = await withFields({
      Post: { headline: { column: 'title' }, writer: { relation: 'author' } },
    }).data('{ posts(filter: { headline: "Delta" }) { headline writer { name } } }');
    expect(posts).toEqual([{ headline: 'Delta', writer: { name: 'Bo' } }]);
  });

  test('an SQL expression can be selected, filtered on and sorted by', async () => {
    const { users } = await withFields({ User: { shout } }).data(
      '{ users(filter: { shout__in: ["BO", "CY"] }, order: ["-shout"]) { shout manager { shout } } }',
    );
    expect(users).toEqual([
      { shout: 'CY', manager: { shout: 'BO' } },
      { shout: 'BO', manager: { shout: 'ADA' } },
    ]);
  });

  test('an SQL expression gets the arguments of each alias', async () => {
    const server = withFields({ Post: { excerpt } });
    const { posts } = await server.data(
      '{ posts(limit: 1) { excerpt short: excerpt(length: 1) } }',
    );
    expect(posts).toEqual([{ excerpt: 'Alp', short: 'A' }]);
    expect((await server.error('{ posts(filter: { excerpt: "A" }) { id } }')).message).toBe(
      'Post.excerpt depends on its arguments, so it cannot be filtered on or sorted by.',
    );
  });

  test.each([
    ['spreading', (args) => ({ ...args }).length],
    ['in', (args) => 'length' in args],
    ['hasOwn', (args) => Object.hasOwn(args, 'length')],
  ])('an expression that reads args by %s cannot be compared', async (_how, read) => {
    const sql = (posts, { args }) => excerpt.sql(posts, { args: { length: read(args) ? 3 : 1 } });
    const server = withFields({ Post: { excerpt: { sql } } });
    for (const argument of ['filter: { excerpt: "A" }', 'order: ["excerpt"]']) {
      const { message } = await server.error(`{ posts(${argument}) { id } }`);
      expect(message).toContain('Post.excerpt depends on its arguments');
    }
  });

  test('a transform gets its value, its columns, the context and the arguments', async () => {
    const server = withFields({
      User: {
        email: {
          columns: ['id'],
          transform: (email, row, context) => (row.id === context.userId ? email : null),
        },
        greeting: {
          columns: ['name'],
          transform: async (_value, row, _context, args) => `${args.word}, ${row.name}`,
        },
      },
    });
    const source = '{ users(limit: 2) { email greeting hi: greeting(word: "Hi") } }';
    expect((await server.data(source, {}, { userId: 2 })).users).toEqual([
      { email: null, greeting: 'Hello, Ada', hi: 'Hi, Ada' },
      { email: 'bo@example.com', greeting: 'Hello, Bo', hi: 'Hi, Bo' },
    ]);
    expect(columnsRead(orm)).toEqual(['email', 'id', 'name']);
    await server.data('{ users { id } }');
    expect(columnsRead(orm)).toEqual(['id']);
  });

  test('a transform may work on the rows of a relation', async () => {
    const { user } = await withFields({
      User: { posts: { transform: (posts) => posts.toReversed() } },
    }).data('{ user(id: 1) { posts { id } } }');
    expect(ids(user.posts)).toEqual([3, 2, 1]);
  });

  test.each([
    ['throws', (email) => email.length.toString()],
    ['rejects', async (email) => email.length.toString()],
  ])('a transform that %s fails only its own field and row', async (_how, transform) => {
    const { data, errors } = await withFields({ User: { email: { transform } } }).run(
      '{ users { email } }',
    );
    expect(data!.users).toEqual([{ email: '15' }, { email: '14' }, { email: null }]);
    expect(errors!.map(({ path }) => path)).toEqual([['users', 2, 'email']]);
  });

  test('a transform cannot read a column that it did not declare, even a selected one', async () => {
    const server = withFields({ User: { greeting: { transform: (_value, row) => row.name } } });
    expect((await server.error('{ user(id: 1) { name greeting } }')).message).toBe(
      'The transform of User.greeting reads row.name: add it to its columns.',
    );
  });

  test('a field with its own resolver finds its columns on the parent', async () => {
    const server = withFields(
      { User: { greeting: { columns: ['email'] }, manager: { columns: ['managerId'] } } },
      {
        User: {
          greeting: (user) => `To ${user.email}`,
          manager: (user) => ({ id: user.managerId }),
        },
      },
    );
    expect((await server.data('{ user(id: 2) { greeting manager { id } } }')).user).toEqual({
      greeting: 'To bo@example.com',
      manager: { id: 1 },
    });
    expect(onlyStatement(orm).text).not.toContain('_2');
    await server.data('{ users { name } }');
    expect(columnsRead(orm)).toEqual(['id', 'name']);
  });

  test('a column stays a plain value when its field has arguments and aliases', async () => {
    const fields = { name: true, slug: { columns: ['name'] } };
    const graph = orm.createGraph({ User: { table: 'users', fields } });
    const schema = makeExecutableSchema({
      typeDefs: 'type Query { user: User } type User { name(upper: Boolean): String slug: String }',
      resolvers: {
        Query: { user: (_parent, _args, _context, info) => graph.one({ info }) },
        User: {
          name: ({ name }, { upper }) => (upper ? name.toUpperCase() : name),
          slug: ({ name }) => `/users/${name}`,
        },
      },
    });
    const { user } = await client(orm, schema).data(
      '{ user { slug name loud: name(upper: true) } }',
    );
    expect(user).toEqual({ slug: '/users/Ada', name: 'Ada', loud: 'ADA' });
  });

  test('an unlisted field is never read, and says so', async () => {
    const { data, errors } = await blog(orm).run('{ user(id: 1) { name password } }');
    expect(data!.user).toEqual({ name: 'Ada', password: null });
    expect(errors![0].message).toBe(
      'User.password is not in the mapping: list it in the fields of User.',
    );
    expect(columnsRead(orm)).toEqual(['id', 'name']);
  });

  test('an unlisted field is left to its own resolver', async () => {
    const server = withFields({}, { User: { password: (user) => user.password ?? 'none' } });
    expect((await server.data('{ user(id: 1) { password } }')).user).toEqual({ password: 'none' });
  });

  test('an unlisted field cannot show a column that was loaded for another', async () => {
    const { data, errors } = await withFields(
      { User: { greeting: { columns: ['password'] } } },
      { User: { greeting: () => 'Hello', password: (user) => user.password } },
    ).run('{ user(id: 1) { password greeting } }');
    expect(data!.user).toBeNull();
    expect(errors![0].message).toContain('User.password is not in the mapping');
  });

  test.each(['password', 'email', 'greeting', 'posts', 'nothing'])(
    'a client cannot filter on or sort by %s',
    async (name) => {
      const server = withFields({
        User: { email: { transform: () => null }, greeting: { columns: ['password'] } },
      });
      const filtered = await server.error(`{ users(filter: { ${name}__like: "h%" }) { id } }`);
      expect(filtered.message).toBe(`User cannot be filtered by "${name}".`);
      const sorted = await server.error(`{ users(order: ["-${name}"]) { id } }`);
      expect(sorted.message).toBe(`User cannot be sorted by "${name}".`);
      expect(orm.statements).toEqual([]);
    },
  );

  test('sortable opens a column to ordering alone', async () => {
    const User = { table: 'users', fields: { id: true }, sortable: ['name'] };
    const server = blog(orm, { mapping: { User } });
    expect(ids((await server.data('{ users(order: ["-name"]) { id } }')).users)).toEqual([3, 2, 1]);
    const error = await server.error('{ users(filter: { name: "Bo" }) { id } }');
    expect(error.message).toBe('User cannot be filtered by "name".');
  });
}
