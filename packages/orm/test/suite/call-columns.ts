import { expect, test } from 'vitest';
import { blog, blogMapping, type Orm } from '../support/harness.js';

export function callColumns(orm: Orm) {
  /** What the graph gave to the resolver. */
  async function loaded(method: string, call: object, source: string) {
    let result;
    const resolvers = (graph) => {
      const resolve = async (_parent, _args, _context, info) =>
        (result = await graph[method]({ info, ...call }));
      const addPost = async (...field) => ({ ok: true, post: await resolve(...field) });
      return { Query: { user: resolve, users: resolve, postPage: resolve }, Mutation: { addPost } };
    };
    await blog(orm, { resolvers }).data(source);
    return result;
  }

  test('are loaded whether selected or not, on the rows of the call alone', async () => {
    const call = { columns: ['password', 'id'], match: { id: 2 } };
    const bo = {
      __typename: 'User',
      id: 2,
      password: 'hunter2',
      manager: { __typename: 'User', name: 'Ada' },
    };
    expect(await loaded('one', call, '{ user { manager { name } } }')).toEqual(bo);
    expect(await loaded('many', call, '{ users { id manager { name } } }')).toEqual([bo]);
  });

  test('are loaded even if no row is selected', async () => {
    const call = { columns: ['createdAt'], match: { id: 3 } };
    const post = { __typename: 'Post', createdAt: new Date('2020-10-02') };
    expect((await loaded('page', call, '{ postPage { __typename } }')).nodes).toEqual([post]);
    expect(
      await loaded('one', { ...call, path: 'post' }, 'mutation { addPost(title: "") { ok } }'),
    ).toEqual(post);
  });

  test('never answer a field that the mapping leaves out', async () => {
    const error = await blog(orm, { call: { columns: ['password'] } }).error(
      '{ user { password } }',
    );
    expect(error.message).toContain('User.password is not in the mapping');
  });

  test.each([
    [['nope'], 'columns: the table "users" has no column "nope"'],
    ['id', 'The option columns of graph.one() must be an array of strings.'],
    [
      ['email'],
      'columns cannot name "email", because the field User.email overwrites that property with another value',
    ],
    [['name'], 'columns cannot name "name"'],
  ])('%j is refused, whatever is selected', async (columns, message) => {
    const mapping = blogMapping({
      User: { email: { transform: () => null }, name: { column: 'email' } },
    });
    expect(
      (await blog(orm, { mapping, call: { columns } }).error('{ user { id } }')).message,
    ).toContain(message);
  });
}
