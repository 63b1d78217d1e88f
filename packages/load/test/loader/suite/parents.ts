import { expect, test } from 'vitest';
import type { Untyped } from '../../support/data.js';
import { createApp } from '../support/app.js';
import type { Suite } from '../support/app.js';

export function parentTests(suite: Suite) {
  const withParent = (type: string, parent: () => unknown, resolvers: Untyped = {}) =>
    createApp(suite, {
      typeDefs: `extend type Query { given: ${type} }`,
      resolvers: () => ({ ...resolvers, Query: { given: parent } }),
    });

  test('a row that the user returns is shown as it is, and only the rest is loaded', async () => {
    const app = withParent('User', () => ({ id: 1, firstName: 'Changed' }));
    expect(await app.query('{ given { firstName fullName initials } }')).toEqual({
      given: { firstName: 'Changed', fullName: 'Changed Moss', initials: 'CM' },
    });
  });

  test('a key may arrive as the string of an ID', async () => {
    const app = withParent('[User]', () => [{ id: '2' }, { id: 'two' }]);
    const { data, errors } = await app.execute('{ given { firstName postCount } }');
    expect(data.given).toEqual([{ firstName: 'Bob', postCount: 4 }, null]);
    expect(errors[0].message).toContain('the row does not exist or is hidden');
  });

  test('a row that has just been deleted shows its columns and its relations', async () => {
    const { database } = suite.store;
    await database.insert('comments', [{ id: 100, postId: 1, authorId: 2, text: 'gone' }]);
    const app = withParent('Comment', async () => {
      const [comment] = await suite.store.find('Comment', [100]);
      await database.remove('comments', 100);
      return comment;
    });
    expect(await app.query('{ given { text author { firstName } post { body } } }')).toEqual({
      given: { text: 'gone', author: { firstName: 'Bob' }, post: { body: 'body 1' } },
    });
  });

  test('if the row is gone, a missing column is an error, and its lists are read by its key', async () => {
    const { database } = suite.store;
    await database.insert('comments', [{ id: 100, postId: 99, authorId: null, text: 'orphan' }]);
    const { data, errors } = await withParent('Post', () => ({ id: 99 }))
      .execute('{ given { score comments { text } } }')
      .finally(() => database.remove('comments', 100));
    expect(data.given).toEqual({ score: null, comments: [{ text: 'orphan' }] });
    expect(errors).toMatchObject([
      {
        path: ['given', 'score'],
        message: expect.stringContaining('the row does not exist or is hidden'),
      },
    ]);
  });

  test('a parent with no key is an error that says so', async () => {
    const { errors } = await withParent('Post', () => ({ title: 'x' })).execute(
      '{ given { title score } }',
    );
    expect(errors[0].message).toMatch(/^Post\.score needs .* the parent has no _?id to load it by/);
  });

  test("a resolver gets a copy with the parent's class and own properties", async () => {
    class Person {
      id = 2;
      note = 'own';
      greet() {
        return 'hello';
      }
    }
    const parent = Object.freeze(new Person());
    const initials = (user: Untyped) =>
      `${user.greet()} ${{ ...user }.note} ${{ ...user }.firstName}`;
    const app = withParent('User', () => parent, { User: { initials } });
    expect(await app.query('{ given { initials } }')).toEqual({
      given: { initials: 'hello own Bob' },
    });
    expect(Object.keys(parent)).toEqual(['id', 'note']);
  });

  test('a relation that nothing narrows is taken from the parent that holds it', async () => {
    const app = withParent('User', () => ({ id: 1, reports: [{ id: 500, firstName: 'mine' }] }));
    const { data, statements } = await app.execute('{ given { reports { firstName } } }');
    expect(data.given).toEqual({ reports: [{ firstName: 'mine' }] });
    expect(statements).toEqual([]);
  });

  test('a relation with options is never taken from the parent', async () => {
    const app = withParent('User', () => ({ id: 4, posts: [{ id: 500 }], postCount: 9 }));
    expect(await app.query('{ given { posts { id } postCount } }')).toEqual({
      given: { posts: [{ id: 5 }, { id: 14 }], postCount: 2 },
    });
  });

  test('one response key has its own arguments wherever the same row is shown', async () => {
    const { user } = await createApp(suite).query(`{
      user(id: 1) {
        x: posts(limit: 1) { id }
        self { x: posts(limit: 2) { id } }
        feed(first: 1) { nodes { y: tags(limit: 1) { id } } edges { node { y: tags(limit: 0) { id } } } }
      }
    }`);
    expect(user.x).toEqual([{ id: 2 }]);
    expect(user.self.x).toEqual([{ id: 2 }, { id: 4 }]);
    expect(user.feed.nodes[0].y).toHaveLength(1);
    expect(user.feed.edges[0].node.y).toEqual([]);
  });
}
