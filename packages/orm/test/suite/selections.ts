import { expect, test } from 'vitest';
import {
  blog,
  blogMapping,
  columnsRead,
  ids,
  onlyStatement,
  type Orm,
} from '../support/harness.js';

export function selections(orm: Orm) {
  test('reads only the selected columns', async () => {
    const { users } = await blog(orm).data('{ users { name } }');
    expect(users).toEqual([{ name: 'Ada' }, { name: 'Bo' }, { name: 'Cy' }]);
    expect(onlyStatement(orm).text).toContain(
      'select json_build_array(array(select json_build_array("_1"."name") from "users" "_1" where true order by "_1"."id"))::text as json',
    );
  });

  test('answers to-one, to-many and many-to-many relations in one statement', async () => {
    const { user } = await blog(orm).data(`{
      user(id: 2) {
        manager { name manager { name } posts(limit: 1) { comments { body } } }
        posts { title tags { name posts { author { name } } } comments { body } }
      }
    }`);
    const by = (name) => ({ author: { name } });
    expect(user).toEqual({
      manager: {
        name: 'Ada',
        manager: null,
        posts: [{ comments: [{ body: 'first' }, { body: 'second' }] }],
      },
      posts: [
        {
          title: 'Delta',
          tags: [{ name: 'red', posts: ['Ada', 'Ada', 'Bo'].map(by) }],
          comments: [],
        },
      ],
    });
    expect(onlyStatement(orm).text).not.toMatch(/email|password|score|\*/);
  });

  test('answers a selection of __typename alone', async () => {
    const { user } = await blog(orm).data(
      '{ user(id: 2) { __typename manager { __typename manager { __typename } } posts { __typename } } }',
    );
    expect(user).toEqual({
      __typename: 'User',
      manager: { __typename: 'User', manager: null },
      posts: [{ __typename: 'Post' }],
    });
    expect(columnsRead(orm)).toEqual(['author_id', 'id', 'manager_id']);
  });

  test('gives null for no row', async () => {
    expect(await blog(orm).data('{ user(id: 99) { id } }')).toEqual({ user: null });
  });

  test('follows fragments, and leaves out what is skipped', async () => {
    const { user } = await blog(orm).data(
      `query ($no: Boolean!) { user(id: 1) { ...Name posts @include(if: $no) { id } } }
       fragment Name on Named { name }`,
      { no: false },
    );
    expect(user).toEqual({ name: 'Ada' });
    expect(onlyStatement(orm).text).not.toContain('posts');
  });

  test('decodes each type as the ORM does, at the root and nested', async () => {
    const columns =
      'id big price ratio day at localAt span data token mood flag bytes bigs words address';
    const { samples, user } = await blog(orm).data(
      `{ samples { ${columns} } user(id: 2) { manager { samples { ${columns} } } } }`,
    );
    const plain = (await orm.samples()).map((row) =>
      Object.fromEntries(columns.split(' ').map((column) => [column, row[column]])),
    );
    expect(samples).toEqual(plain);
    expect(user.manager.samples).toEqual(plain);
    expect(user.manager.samples[0]).toMatchObject({
      big: 9007199254740993n,
      price: '12345678901234567890.0123456789',
      day: '2020-10-01',
      localAt: expect.any(Date),
      data: { a: [1, null, 'x'] },
    });
  });

  test('gives each alias of a relation its own rows, in one statement', async () => {
    const { users } = await blog(orm).data(`{
      users(limit: 2) {
        posts(limit: 1) { id }
        best: posts(order: ["-score"], offset: 1) { title a: tags(limit: 1) { name } b: tags { id } }
      }
    }`);
    expect(users).toEqual([
      {
        posts: [{ id: 1 }],
        best: [
          { title: 'Alpha', a: [{ name: 'red' }], b: [{ id: 1 }, { id: 2 }, { id: 3 }] },
          { title: '100% a_b\\c', a: [], b: [] },
        ],
      },
      { posts: [{ id: 4 }], best: [] },
    ]);
    onlyStatement(orm);
  });

  test('keeps aliases out of the statement, however long or odd', async () => {
    const long = 'x'.repeat(70);
    const aliases = [`${long}a`, `${long}b`, '__proto__', 'constructor', 'then', 'select'];
    const fields = aliases.map((alias, at) => `${alias}: posts(offset: ${at}) { __proto__: id }`);
    const { user } = await blog(orm).data(`{ user(id: 1) { ${fields.join(' ')} } }`);
    expect(Object.keys(user)).toEqual(aliases);
    expect(aliases.map((alias) => user[alias].flatMap(Object.values))).toEqual([
      [1, 2, 3],
      [2, 3],
      [3],
      [],
      [],
      [],
    ]);
    expect(onlyStatement(orm).text).not.toMatch(/xxx|proto|constructor/);
  });

  test('reads a column once for all its aliases', async () => {
    const { user } = await blog(orm).data('{ user(id: 1) { a: name b: name } }');
    expect(user).toEqual({ a: 'Ada', b: 'Ada' });
    expect(onlyStatement(orm).text.match(/"name"/g)).toHaveLength(1);
  });

  test('takes the first row where a to-many relation is mapped to one object', async () => {
    const mapping = blogMapping({ User: { latestPost: { relation: 'posts', orderBy: ['-id'] } } });
    const { users } = await blog(orm, { mapping }).data('{ users { latestPost { id } } }');
    expect(users.map(({ latestPost }) => latestPost?.id)).toEqual([3, 4, undefined]);
  });

  test('finds the possible type of an interface by its table', async () => {
    const mapping = blogMapping({ User: { boss: { relation: 'manager' } } });
    const { named, user } = await blog(orm, {
      mapping,
      resolvers: (graph) => ({
        Query: { named: (_parent, _args, _context, info) => graph.many({ info, table: 'tags' }) },
      }),
    }).data(`{
      named { ... on Tag { id } ... on User { email } }
      user(id: 2) { boss { __typename name ... on User { id } ... on Tag { posts { id } } } }
    }`);
    expect(ids(named)).toEqual([1, 2, 3]);
    expect(user.boss).toEqual({ __typename: 'User', name: 'Ada', id: 1 });
  });
}
