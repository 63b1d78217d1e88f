// The loader joins an API that works, and changes none of its answers.
import { makeExecutableSchema } from '@graphql-tools/schema';
import fc from 'fast-check';
import type { GraphQLSchema } from 'graphql';
import { expect, test } from 'vitest';
import type { Untyped } from '../../support/data.js';
import { whereOn } from '../support/app.js';
import type { Suite } from '../support/app.js';
import { DATA } from '../support/data.js';
import { existingApi, idsWhere, inKeyOrder } from '../support/existing-api.js';
import { randomOperation } from '../support/random-operation.js';
import { answer, PROPERTY_OPTIONS, PROPERTY_TIMEOUT } from './properties.js';

const KEEP = { ownRows: 'keep', onWarning: () => {} };

export function adoptionTests(suite: Suite) {
  async function execute(schema: GraphQLSchema, source: string) {
    const { database } = suite.store;
    database.takeStatements();
    const { data, errors = [] } = await answer(schema, source, {});
    return {
      data,
      errors: errors.map(({ path, message }: Untyped) => `${path}: ${message}`).sort(),
      statements: database.takeStatements().length,
    };
  }

  test(
    "with ownRows: 'keep', attach changes no response and adds no statement",
    { timeout: PROPERTY_TIMEOUT },
    async () => {
      const { store } = suite;
      const before = existingApi(store);
      // A rule on a type is for the rows that the loader reads, and so changes nothing either.
      const rule = { Post: { where: whereOn(store, 'Post', () => [{ status: 'live' }]) } };
      const attached = [
        store.createLoader({}, KEEP).attach(before),
        store.createLoader(rule, { ...KEEP, guardColumns: true }).attach(before),
      ];
      const property = fc.asyncProperty(
        randomOperation(before),
        fc.nat(2),
        async (source, index) => {
          const expected = await execute(before, source);
          expect(await execute(attached[index % 2], source)).toEqual(expected);
        },
      );
      await fc.assert(property, PROPERTY_OPTIONS);
    },
  );

  test.each(['entities', 'DTOs'])(
    'on %s, moving one field to the loader changes only the statements of that field',
    async (kind) => {
      const { store } = suite;
      const POSTS = [1, 2, 4, 5];
      const find = async (...inputs: Parameters<typeof store.find>) =>
        inKeyOrder(await store.find(...inputs));
      const tagIds = (id: number) =>
        DATA.postTags.filter(({ postId }) => postId === id).map(({ tagId }) => tagId);
      /** Each field's own resolver, which runs a statement for each post, and its mapping. */
      const fields: Record<string, [(post: Untyped) => unknown, object]> = {
        comments: [
          ({ id }) => find('Comment', [0, ...idsWhere(DATA.comments, 'postId', id)]),
          { relation: 'comments' },
        ],
        tags: [({ id }) => find('Tag', [0, ...tagIds(id)]), { relation: store.manyToMany.tags }],
        assetCount: [
          async ({ id }) =>
            (await find('Asset', idsWhere(DATA.assets, 'postId', id).concat(0))).length,
          { count: 'assets' },
        ],
        writer: [
          async ({ id }) => (await find('User', [DATA.posts[id - 1]!.authorId]))[0],
          { relation: 'author' },
        ],
      };
      const posts = async () =>
        (await find('Post', POSTS)).map((post) =>
          kind === 'DTOs' ? { id: post.id, title: '***' } : post,
        );

      async function withMoved(moved: string[]) {
        const entries = Object.entries(fields);
        const own = entries.filter(([name]) => !moved.includes(name));
        const plain = makeExecutableSchema({
          typeDefs: `
            type Query { posts: [Post!]! }
            type Post { title: String body: String comments: [Comment!]! tags: [Tag!]! assetCount: Int! writer: User! }
            type Comment { text: String! }
            type Tag { name: String! }
            type User { firstName: String! }`,
          resolvers: {
            Query: { posts },
            Post: Object.fromEntries(own.map(([name, [resolve]]) => [name, resolve])),
          },
        });
        const served = new Set<string>();
        const onStatement = (statement: Untyped, run: () => unknown) => {
          for (const field of statement.fields) served.add(field);
          return run();
        };
        const mapped = Object.fromEntries(moved.map((name) => [name, fields[name]![1]]));
        const loader = store.createLoader({ Post: { fields: mapped } }, { ...KEEP, onStatement });
        const result = await execute(
          moved.length ? loader.attach(plain) : plain,
          '{ posts { title body comments { text } tags { name } assetCount writer { firstName } } }',
        );
        return { ...result, served: [...served].sort() };
      }

      let previous = await withMoved([]);
      expect(previous.errors).toEqual([]);
      const moved: string[] = [];
      for (const name of Object.keys(fields)) {
        moved.push(name);
        const next = await withMoved(moved);
        expect(next.errors).toEqual([]);
        expect(next.data).toEqual(previous.data);
        expect(next.served).toEqual(moved.map((field) => `Post.${field}`).sort());
        // One statement in place of four, and one more if the parents lack the foreign key.
        expect([1, 2], name).toContain(next.statements - previous.statements + POSTS.length);
        previous = next;
      }
    },
  );

  test("a type's own ownRows overrides the option", async () => {
    const { store } = suite;
    const source = '{ users(as: KEY) { firstName } posts(as: KEY) { title } }';
    for (const [ownRows, mapping] of [
      ['keep', { Post: { ownRows: 'complete' } }],
      ['complete', { User: { ownRows: 'keep' } }],
    ] as const) {
      const User = { ...(mapping as Untyped).User, fields: { email: true } };
      const loader = store.createLoader({ ...mapping, User }, { ...KEEP, ownRows });
      const { data } = await execute(loader.attach(existingApi(store)), source);
      expect([data.users[0], data.posts[0]]).toEqual([{ firstName: null }, { title: 'title b' }]);
    }
  });
}
