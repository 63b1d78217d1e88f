// A type's `transform`, through which every row that the loader reads passes.
import { expect, test } from 'vitest';
import type { Untyped } from '../../support/data.js';
import type { Suite } from '../support/app.js';
import { createFullApp, resolver } from '../support/full/app.js';
import type { FullAppOptions } from '../support/full/app.js';

/** It reads a column that no query selects, and drops the key and `lastName`. */
const toDto = (user: Untyped, { context }: Untyped) =>
  Object.freeze({ firstName: user.active ? `${user.firstName} for ${context.name}` : 'nobody' });

export function transformTests(suite: Suite) {
  const execute = (source: string, app?: FullAppOptions) =>
    createFullApp(suite, { mapping: { User: { transform: toDto } }, ...app }).execute(source, {
      name: 'you',
    });

  test.each([false, true])('it applies wherever a row is read (inline: %s)', async (inline) => {
    const { data, errors } = await execute(
      `{
        user(id: 3) { firstName manager { firstName } reports { firstName } }
        userByKey(id: 3) { firstName }
        users(limit: 1) { firstName }
        sortedUserPage(first: 1) { nodes { firstName } edges { node { firstName } } }
        givenPosts(sources: [KEY]) { author { firstName } }
        postPayload(id: 3) { post { author { firstName } } }
      }`,
      { options: { inline } },
    );
    expect(errors).toBeUndefined();
    const [ada, bob, di, ed] = ['Ada', 'Bob', 'Di', 'Ed'].map((name) => ({
      firstName: `${name} for you`,
    }));
    const nobody = { firstName: 'nobody' };
    expect({ ...data, givenPosts: data.givenPosts[0] }).toEqual({
      user: { ...nobody, manager: ada, reports: [di, ed] },
      userByKey: nobody,
      users: [ada],
      sortedUserPage: { nodes: [ada], edges: [{ node: ada }] },
      givenPosts: { author: bob },
      postPayload: { post: { author: nobody } },
    });
  });

  test('no column is added to its result, under any name or through any path', async () => {
    const { data } = await execute(
      '{ user(id: 1) { hidden { lastName family name } } sortedPosts(limit: 1) { byline } }',
      {
        typeDefs: `
          extend type User { hidden: Person }
          type Person { lastName: String family: String name: String }`,
        mapping: {
          User: { transform: toDto, fields: { hidden: { relation: 'reports' } } },
          Person: {
            model: suite.store.modelName('User'),
            transform: toDto,
            fields: { family: { column: 'lastName' }, name: { columns: ['lastName'] } },
          },
        },
        resolvers: () => ({ Person: { name: (person: Untyped) => person.lastName } }),
      },
    );
    expect(data.sortedPosts).toEqual([{ byline: 'by nobody' }]);
    expect(data.user.hidden).toEqual({ lastName: null, family: null, name: null });
  });

  test('relations, counts and pages load by the original row, with no further statement', async () => {
    const source =
      '{ users { posts(limit: 1) { id } postCount manager { postCount } feed(last: 1) { nodes { id } } } }';
    const options = { inline: false };
    const plain = await execute(source, { options, mapping: {} });
    const { data, statements } = await execute(source, { options });
    expect(data).toEqual(plain.data);
    expect(statements).toHaveLength(plain.statements.length);
  });

  test("a root call returns its result, and a resolver's own row does not pass through it", async () => {
    let returned: unknown;
    const { data } = await execute('{ mine { firstName postCount } }', {
      typeDefs: 'extend type Query { mine: [User!]! }',
      resolvers: (loader) => ({
        Query: {
          mine: resolver(async (_, call) => {
            returned = await loader.User.byKey({ ...call, key: 2 });
            return [returned, { id: 4, firstName: 'Own' }];
          }),
        },
      }),
    });
    expect(returned).toEqual({ firstName: 'Bob for you' });
    expect(data.mine).toEqual([
      { firstName: 'Bob for you', postCount: 4 },
      { firstName: 'Own', postCount: 2 },
    ]);
  });

  test('a bare key shows no column that the transform would have masked', async () => {
    const { data } = await execute('{ givenUsers(sources: [KEY]) { firstName } }');
    expect(JSON.stringify(data)).not.toContain('Cy');
  });

  const maskUrl = ({ id, kind }: Untyped) => ({ id, kind, url: '***' });

  test('that of an interface applies to each of its types, however it is reached', async () => {
    const { data, errors } = await execute(
      `{
        assets { url }
        givenAssets(sources: [KEY]) { url }
        postPayload(id: 2) { post { images { url } assets { url } } }
      }`,
      { mapping: { Asset: { transform: maskUrl } } },
    );
    expect(errors).toBeUndefined();
    const { images, assets } = data.postPayload.post;
    expect([data.assets, data.givenAssets, images, assets]).toEqual(
      [10, 10, 2, 3].map((length) => Array(length).fill({ url: '***' })),
    );
  });

  test('one that only some types of an interface have is refused, and not dropped', () => {
    expect(() => createFullApp(suite, { mapping: { Image: { transform: maskUrl } } })).toThrow(
      'Asset: its types have different transforms',
    );
  });

  test('cursors are made from the original row', async () => {
    const source = '{ sortedUserPage(first: 2, sort: ID) { edges { cursor } } }';
    expect((await execute(source)).data).toEqual((await execute(source, { mapping: {} })).data);
  });
}
