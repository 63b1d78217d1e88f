// A mutation answers with what it wrote. The property in properties.ts draws the general case.
import { expect, onTestFinished, test } from 'vitest';
import type { Untyped } from '../../support/data.js';
import type { Suite } from '../support/app.js';
import { DATA } from '../support/data.js';
import { createFullApp, resolver } from '../support/full/app.js';
import { undo, write } from '../support/full/changes.js';
import { contextOf } from '../support/full/reference.js';

export function mutationTests(suite: Suite) {
  const withMutation = (type: string, resolve: (loader: Untyped, call: Untyped) => unknown) =>
    createFullApp(suite, {
      typeDefs: `extend type Mutation { run: ${type} }`,
      resolvers: (loader) => ({ Mutation: { run: resolver((_, call) => resolve(loader, call)) } }),
    });
  const userWith = (id: number) => ({ where: suite.store.condition('User', [{ id }]) });

  async function addPost(field: string) {
    const context = contextOf();
    const { data, statements } = await createFullApp(suite, { options: { inline: false } })
      .execute(
        `mutation { user: ${field}(id: 4, change: 0) { postCount posts(limit: 9) { id } } }`,
        context,
      )
      .finally(() => undo(suite.store.database, context.changes));
    expect(data.user).toEqual({ postCount: 3, posts: [{ id: 5 }, { id: 14 }, { id: 100 }] });
    return statements;
  }

  test('look up, write, return: relations and counts are fresh', async () => {
    await addPost('lookUpThenWrite');
  });

  test('with readAhead: false, each is read once', async () => {
    expect(await addPost('withoutReadingAhead')).toHaveLength(3);
  });

  test('a to-one relation follows the foreign key that was written', async () => {
    const { database } = suite.store;
    const change = { table: 'posts', id: 1, row: { ...DATA.posts[0], authorId: 5 } } as const;
    onTestFinished(() => undo(database, [change]));
    const { run } = await withMutation('Post', async (loader, call) => {
      const post = await loader.Post.byKey({ ...call, key: 1 });
      await write(database, change);
      return post;
    }).query('mutation { run { author { firstName } byline } }');
    expect(run).toEqual({ author: { firstName: 'Ed' }, byline: 'by Oak' });
  });

  test.each([
    ['User', undefined, '{ firstName postCount posts { id } }'],
    ['UserPayload', 'user', '{ user { firstName postCount posts { id } } }'],
  ])('look up, delete, return a %s: the lists are as they were', async (type, path, fields) => {
    const { database } = suite.store;
    const remove = () => database.remove('posts', 100).then(() => database.remove('users', 100));
    onTestFinished(async () => void (await remove()));
    await database.insert('users', [{ ...DATA.users[0], id: 100 }]);
    await database.insert('posts', [{ ...DATA.posts[0], id: 100, authorId: 100 }]);
    const { run } = await withMutation(type, async (loader, call) => {
      const user = await loader.User.one({ ...call, ...userWith(100), path });
      await remove();
      return path ? { user } : user;
    }).query(`mutation { run ${fields} }`);
    expect(path ? run.user : run).toEqual({ firstName: 'Ada', postCount: 1, posts: [{ id: 100 }] });
  });

  test.skipIf(suite.lacks.includes('transactions'))(
    'a call with its own db answers as of that call',
    async () => {
      const app = withMutation('User', async (loader, call) => {
        let user: unknown;
        await suite.store.withRenamedUser!('Renamed', async (db) => {
          user = await loader.User.one({ ...call, ...userWith(2), db });
        });
        return user;
      });
      expect(await app.query('mutation { run { manager { firstName } } }')).toEqual({
        run: { manager: { firstName: 'Renamed' } },
      });
    },
  );
}
