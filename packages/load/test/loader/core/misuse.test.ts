import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql, printSchema } from 'graphql';
import { describe, expect, test } from 'vitest';
import { reads } from '../../../src/index.js';
import type { Untyped } from '../../support/data.js';
import { createApp, whereOn } from '../support/app.js';
import { openSuite } from './open.js';

const suite = await openSuite();
const { store } = suite;
const user = (fields: Untyped) => ({ User: { fields } });
const live = whereOn(store, 'Post', () => [{ status: 'live' }]);

describe('attach', () => {
  test.each([
    [{ Usr: {} }, 'Usr: the schema has no object type, interface or union of this name.'],
    [{ PageInfo: {} }, 'PageInfo: there is no model "PageInfo", so name one in `model`.'],
    [{ User: { model: 'people' } }, 'User: there is no model "people". Choose from: users,'],
    [{ User: { wher: live } }, 'User: there is no setting "wher".'],
    [{ User: { where: undefined } }, 'User: where must be a function that returns a condition'],
    [{ User: { orderBy: ['age'] } }, 'User: orderBy names "age", which is no column to sort by.'],
    [{ Image: { when: { kind: undefined } } }, 'Image.when: give "kind" a value'],
    [user({ post: true }), 'User: the type has no field "post".'],
    [user({ posts: {} }), 'User.posts takes arguments that nothing reads.'],
    [user({ posts: { limt: 1 } }), 'User.posts: there is no setting "limt".'],
    [user({ posts: { limit: -1 } }), 'User.posts: limit must be a whole number from 0 up.'],
    [user({ posts: { where: { status: 'live' } } }), 'User.posts: where must be a function'],
    [user({ posts: { orderBy: 'title' } }), 'User.posts: orderBy must be a list of column names'],
    [user({ posts: { pageSize: 5 } }), 'User.posts is no page: use limit in place of pageSize.'],
    [
      user({ feed: { relation: 'comments' } }),
      'its rows come from comments, but Post maps to posts',
    ],
    [
      user({ reports: { relation: 'manager' } }),
      'User.reports is a list, but its relation has at most',
    ],
    [user({ comments: { relation: 'posts.comments' } }), 'cannot follow "posts.comments"'],
    [user({ postCount: { count: 'manager' } }), '"manager" is no to-many relation to count.'],
    [user({ postCount: { count: 'posts', limit: 1 } }), 'there is no setting "limit"'],
    [user({ fullName: { columns: ['age'] } }), 'User.fullName: users has no column "age".'],
    [user({ firstName: { where: live } }), 'User.firstName: users has no relation "firstName".'],
    [
      { Video: { when: undefined }, Image: { where: live } },
      'Asset: the `where` of Image applies to only some of its rows. Say which rows are of Video',
    ],
  ])('refuses %j', (mapping, message) => {
    expect(() => createApp(suite, { mapping })).toThrow(message);
  });

  test('lists every problem in one error', () => {
    const mapping = { Usr: {}, ...user({ posts: {}, postCount: { count: 'psts' } }) };
    expect(() => createApp(suite, { mapping })).toThrow(
      /^The loader's mapping does not fit the schema:\n- Usr: .*\n- User\.posts .*\n- User\.postCount: .*$/,
    );
  });

  test('refuses a page with a field that nothing answers', () => {
    const typeDefs = 'extend type TagEdge { weight: Int }';
    expect(() => createApp(suite, { typeDefs })).toThrow(
      'Post.tagPage: nothing answers TagEdge.weight.',
    );
  });

  test('refuses a count if it is not clear whose where applies', () => {
    const schema = makeExecutableSchema({
      typeDefs:
        'type Query { a: A b: B } type User { n: Int } type A { id: Int } type B { id: Int }',
    });
    const mapping = {
      ...user({ n: { count: 'posts' } }),
      A: { model: 'posts', where: live },
      B: { model: 'posts' },
    };
    expect(() => store.createLoader(mapping).attach(schema)).toThrow(
      'User.n reads rows of posts, which has several types, and it is not clear whether the `where` of A applies.',
    );
  });

  test('under strict, refuses each field that would load every column', () => {
    expect(() => createApp(suite, { options: { strict: true } })).toThrow(
      /User\.lastName would load every column.*\n- User\.initials would.*\n- User\.scoredPosts would/,
    );
  });

  test('refuses a schema that it has attached to, and anything that is no schema', () => {
    const { loader, schema } = createApp(suite);
    expect(() => loader.attach(schema)).toThrow('already has a loader');
    expect(() => loader.attach('type Query { a: Int }')).toThrow(
      'attach() takes an executable schema',
    );
  });

  test("leaves the user's schema as it was", () => {
    const { plain, schema } = createApp(suite);
    expect((plain.getType('Post') as Untyped).getFields().author.resolve).toBeUndefined();
    expect(plain.getType('Post')?.extensions).toEqual({});
    expect(printSchema(schema)).toBe(printSchema(plain));
  });
});

test.each([
  [{ maxRow: 1 }, 'createLoader(): there is no setting "maxRow".'],
  [{ maxRows: 0 }, 'maxRows must be a whole number from 1 up, or Infinity.'],
  [{ pageSize: 1.5 }, 'pageSize must be a whole number from 0 up.'],
  [{ db: {} }, 'the option db must be a function.'],
])('createLoader refuses the options %j', (options, message) => {
  expect(() => store.createLoader({}, options)).toThrow(message);
});

test('reads refuses anything but columns and a resolver', () => {
  expect(() => (reads as Untyped)('id', () => 1)).toThrow(
    'reads() takes a list of columns and a resolver',
  );
});

describe('a root call', () => {
  async function errorOf(call: (loader: Untyped, inputs: Untyped) => unknown, app: Untyped = {}) {
    const resolvers = (loader: Untyped) => ({
      Query: {
        user: (_: unknown, __: unknown, context: unknown, info: unknown) =>
          call(loader, { info, context }),
      },
    });
    const { errors, statements } = await createApp(suite, { ...app, resolvers }).execute(
      '{ user(id: 1) { id } }',
    );
    expect(statements).toEqual([]);
    return errors[0].message;
  }

  test.each<[string, (loader: Untyped, inputs: Untyped) => unknown]>([
    ['takes { info, context }', (loader, { context }) => loader.User.one({ context })],
    ['takes { info, context }', (loader, { info }) => loader.User.one({ info })],
    ['there is no setting "match"', (loader, inputs) => loader.User.one({ ...inputs, match: {} })],
    ['where is undefined', (loader, inputs) => loader.User.one({ ...inputs, where: undefined })],
    ['but is another object', (loader, inputs) => loader.User.one({ ...inputs, where: { id: 1 } })],
    ['but is a boolean', (loader, inputs) => loader.User.many({ ...inputs, where: false })],
    [
      'users has no column "age"',
      (loader, inputs) => loader.User.one({ ...inputs, columns: ['age'] }),
    ],
    [
      'names "id; drop", which is no column',
      (loader, inputs) => loader.User.one({ ...inputs, orderBy: ['id; drop'] }),
    ],
    ['no type of this name with a model', (loader, inputs) => loader.PageInfo.one(inputs)],
  ])('says "%s"', async (message, call) => {
    expect(await errorOf(call)).toContain(message);
  });

  const one = (loader: Untyped, inputs: Untyped) => loader.User.one(inputs);

  test.each([
    [() => Promise.reject(new Error('late')), 'late'],
    [() => null, 'User: where must be a condition of the ORM, but is null.'],
  ])("fails if the type's where returns no condition", async (where, message) => {
    expect(await errorOf(one, { mapping: { User: { where } } })).toContain(message);
  });

  test('fails if the option db returns nothing', async () => {
    expect(await errorOf(one, { options: { db: () => undefined } })).toContain(
      'option db returned undefined',
    );
  });

  test('fails on a schema that the loader was not attached to', async () => {
    const { errors } = await graphql({
      schema: createApp(suite).plain,
      source: '{ users { id } }',
    });
    expect(errors?.[0]?.message).toContain('Serve the schema that loader.attach(schema) returns.');
  });
});
