// Tests that are the same for Drizzle and Kysely, beside the shared suite.
import { expect, test } from 'vitest';
import { cursorsFor } from '../../../src/loader/read/cursors.js';
import type { Untyped } from '../../support/data.js';
import { createApp } from '../support/app.js';
import type { Suite } from '../support/app.js';
import { DIALECT, serve } from './serve.js';

/** `findPublicUser` selects user 1 without `email`, and with only post 2, as the ORM's users would. */
export function sharedTests(suite: Suite, findPublicUser: () => PromiseLike<Untyped>) {
  // SQLite holds a time as text, and can hold an infinite number.
  test.each([
    ['Post', 'createdAt', 'infinity', ['postgres', 'sqlite']],
    ['Reading', 'amount', 'NaN', ['postgres']],
    ['Reading', 'amount', '-NaN', []],
    ['Reading', 'level', 'Infinity', []],
  ])('a cursor forged for %s.%s with %s', async (model, name, text, holders: string[]) => {
    const terms: Untyped = [{ name }, { name: 'id' }];
    const cursor = cursorsFor('Item', terms, []).write([text, 1]);
    const Item = { model: suite.store.modelName(model as 'Post'), orderBy: [name] };
    const loader = suite.store.createLoader({ Item });
    const typeDefs = `type Query { items(after: String): Items }
      type Items { nodes: [Item] } type Item { id: Int }`;
    const app = serve(loader, typeDefs, { items: (call) => loader.Item.page(call) });
    const { errors = [] } = await app.execute(`{ items(after: "${cursor}") { nodes { id } } }`);
    expect(errors.map(({ extensions }: Untyped) => extensions.code)).toEqual(
      holders.includes(DIALECT) ? [] : ['BAD_USER_INPUT'],
    );
  });

  test.runIf(DIALECT === 'postgres')('a long list is not padded for many short ones', async () => {
    const short = Array.from(
      { length: 20 },
      (_, at) => `a${at}: posts(limit: 1, offset: ${at}) { id }`,
    );
    const statementsFor = async (limit: number) => {
      const source = `{ users(limit: 100) { ${short.join(' ')} posts(limit: ${limit}) { id } } }`;
      return (await createApp(suite).execute(source)).statements;
    };
    expect(await statementsFor(10)).toHaveLength(1);
    expect(await statementsFor(2000)).toHaveLength(2);
  });

  test("with ownRows: 'keep', what a select leaves out stays out", async () => {
    const options = { ownRows: 'keep', guardColumns: true };
    const loader = suite.store.createLoader({}, options);
    const typeDefs = `type Query { user: User }
      type User { id: Int, email: String, posts: [Post] } type Post { id: Int }`;
    const app = serve(loader, typeDefs, { user: findPublicUser });
    expect(await app.query('{ user { id email posts { id } } }')).toEqual({
      user: { id: 1, email: null, posts: [{ id: 2 }] },
    });
  });
}
