import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { resolveInfo } from '@graphql-selected/runtime/testing';
import { execute, graphql, GraphQLError, GraphQLScalarType, parse, subscribe } from 'graphql';
import type { GraphQLResolveInfo, StringValueNode } from 'graphql';
import { describe, expect, test } from 'vitest';
import { batch } from '../../src/index.js';
import { blog, readyEvents, runWithPosts, schemaWith, users } from './blog.js';
import type { Author } from './blog.js';

async function run(source: string, moreResolvers: object = {}) {
  const { calls, resolvers } = blog();
  const { data, errors } = await graphql({ schema: schemaWith(resolvers, moreResolvers), source });
  expect(errors).toBeUndefined();
  return { calls, data };
}

describe('one call', () => {
  test('serves all the parents of a list, each with its own result', async () => {
    expect(await run('{ users(ids: [1, 2]) { posts(limit: 2) { id } } }')).toEqual({
      calls: ['1,2 posts(2) id'],
      data: {
        users: [
          { posts: [{ id: 'id 1.0' }, { id: 'id 1.1' }] },
          { posts: [{ id: 'id 2.0' }, { id: 'id 2.1' }] },
        ],
      },
    });
  });

  test('serves the parents that one fragment reaches in several places', async () => {
    const { calls } =
      await run(`{ a: users(ids: [1]) { ...F friend { ...F } } b: users(ids: [2]) { ...F } }
      fragment F on User { posts { id } }`);
    expect(calls).toEqual(["1,1',2 posts(1) id"]);
  });

  test('serves the results of the batch above it', async () => {
    const friend = batch(async (parents: Author[]) => {
      await new Promise((resolve) => setTimeout(resolve));
      return users(parents.map(({ id }) => `${id}+`));
    });
    const query = '{ users(ids: [1, 2]) { friend { friend { posts { id } } } } }';
    expect((await run(query, { User: { friend } })).calls).toEqual(['1++,2++ posts(1) id']);
  });

  test('serves arguments that hold lists, input objects and custom scalars', async () => {
    const parseLiteral = (node: unknown) => new Date((node as StringValueNode).value);
    const Day = new GraphQLScalarType({ name: 'Day', parseValue: String, parseLiteral });
    const query = '{ users(ids: [1, 2]) { posts(filter: { tags: ["a"], since: "2020" }) { id } } }';
    expect((await run(query, { Day })).calls).toEqual(['1,2 posts(1) id']);
  });

  test('is passed a parent as often as it is reached', async () => {
    const user = { id: '1' };
    const Query = { users: () => [user, user] };
    const { calls } = await run('{ users(ids: []) { posts { id } } }', { Query });
    expect(calls).toEqual(['1,1 posts(1) id']);
  });

  test('serves a root field, which has no parent', async () => {
    const Query = { users: batch((roots: unknown[]) => roots.map(() => users(['7']))) };
    const { data } = await run('{ users(ids: []) { id } }', { Query });
    expect(data).toEqual({ users: [{ id: '7' }] });
  });
});

describe('a batch never mixes', () => {
  test('aliases, even with equal arguments and subfields', async () => {
    const { calls } = await run(
      '{ users(ids: [1, 2]) { a: posts { id } b: posts { id } c: posts(limit: 2) { title } } }',
    );
    expect(calls).toEqual(['1,2 a(1) id', '1,2 b(1) id', '1,2 c(2) title']);
  });

  test('one response key with other arguments or subfields under other parents', async () => {
    const { calls } = await run(`{
      a: users(ids: [1]) { posts { id } }
      b: users(ids: [2]) { posts(limit: 2) { id } }
      c: users(ids: [3]) { posts { title } }
    }`);
    expect(calls).toEqual(['1 posts(1) id', '2 posts(2) id', '3 posts(1) title']);
  });

  test('one node that is merged with other siblings', async () => {
    const { calls } = await run(`{
      a: users(ids: [1]) { ...F }
      b: users(ids: [2]) { ...F posts { title } }
      c: users(ids: [3]) { ...F posts { body } }
    } fragment F on User { posts { id } }`);
    expect(calls).toEqual(['1 posts(1) id', '2 posts(1) id,title', '3 posts(1) id,body']);
  });

  test('parent types that share a resolver and a node', async () => {
    const { calls } = await run('{ authors { posts { id } } }');
    expect(calls).toEqual(['0,2 posts(1) id', '1,3 posts(1) id']);
  });

  test('the root fields of a mutation', async () => {
    const { calls } =
      await run(`mutation { a: touch(ids: [1, 2]) { ...F } b: touch(ids: [1]) { ...F } }
      fragment F on User { posts { id } }`);
    expect(calls).toEqual(['1,2 posts(1) id', '1 posts(1) id']);
  });

  test.each([
    ['one shared context', {}],
    ['no context', undefined],
    ['a primitive context', 'tenant'],
  ])('requests with one document, no variables and %s', async (_name, contextValue) => {
    const { calls, resolvers } = blog();
    let count = 0;
    const Query = { users: () => users([`${++count}a`, `${count}b`]) };
    const request = {
      schema: schemaWith(resolvers, { Query }),
      document: parse('{ users(ids: []) { posts { id } } }'),
      variableValues: {},
      contextValue,
    };
    await Promise.all([execute(request), execute(request)]);
    expect(calls).toEqual(['1a,1b posts(1) id', '2a,2b posts(1) id']);
  });

  test('the events of a subscription', async () => {
    const { calls, resolvers } = blog();
    const events = (await subscribe({
      schema: schemaWith(resolvers, readyEvents(['tick', 'tick'])),
      document: parse('subscription { changed { posts { id } } }'),
    })) as AsyncGenerator;
    await Promise.all([events.next(), events.next()]);
    expect(calls).toEqual(['1a,1b posts(1) id', '2a,2b posts(1) id']);
  });

  const [odd, even] = [{}, {}];
  test.each<[string, (isOdd: boolean) => [args: object, context: unknown]]>([
    ['a context', (isOdd) => [{}, isOdd ? odd : even]],
    ['an argument', (isOdd) => [{ owner: isOdd }, null]],
    ['an extra argument', (isOdd) => [isOdd ? {} : { owner: 1 }, null]],
    ['a nested argument', (isOdd) => [{ filter: { tags: [`${isOdd}`] } }, null]],
    ['a date', (isOdd) => [{ since: new Date(Number(isOdd)) }, null]],
  ])('parents to which a wrapper gives %s of their own', async (_name, choose) => {
    const { calls, posts } = blog();
    await runWithPosts(
      (user: Author, _args: unknown, _context: unknown, info: GraphQLResolveInfo) => {
        const [args, context] = choose(Number(user.id) % 2 === 1);
        return posts(user, { limit: 1, ...args }, context, info);
      },
    );
    expect(calls).toEqual(['1,3 posts(1) id', '2 posts(1) id']);
  });
});

describe('failure', () => {
  test('an Error in a place fails that parent alone, and keeps its extensions', async () => {
    const denied = new GraphQLError('Private.', { extensions: { code: 'FORBIDDEN' } });
    expect(await runWithPosts(batch(() => [[], denied, null]))).toMatchObject({
      data: { users: [{ posts: [] }, { posts: null }, { posts: null }] },
      errors: [{ message: 'Private.', path: ['users', 1, 'posts'], extensions: denied.extensions }],
    });
  });

  const fail = () => {
    throw new Error('The database is down.');
  };
  test.each([
    ['a throw', fail],
    ['a rejection', async () => fail()],
  ])('%s fails every parent with that error', async (_name, load) => {
    const { errors } = await runWithPosts(batch(load));
    expect(errors?.map(({ message, path }) => `${path?.[1]} ${message}`)).toEqual(
      [0, 1, 2].map((index) => `${index} The database is down.`),
    );
  });
});

test('a parent that comes while a load runs gets a new call, with its own info', async () => {
  const paths: unknown[] = [];
  let started = () => {};
  const late = new Promise((resolve) => (started = () => resolve({ id: '2' })));
  const posts = batch((parents: Author[], _args, _context, info) => {
    paths.push(info.path.prev?.key);
    started();
    return parents.map(() => []);
  });
  const Query = { users: () => [{ id: '1' }, late] };
  await run('{ users(ids: []) { posts { id } } }', { Query, User: { posts } });
  expect(paths).toEqual([0, 1]);
});

test('a load may empty its array of parents, and return a query builder', async () => {
  const load = (parents: Author[]) => {
    const lists = Promise.resolve(parents.splice(0).map(({ id }) => [{ id }]));
    return { then: lists.then.bind(lists) };
  };
  expect(await runWithPosts(batch(load))).toEqual({
    data: { users: ['1', '2', '3'].map((id) => ({ posts: [{ id }] })) },
  });
});

test('a unit test can call the resolver with the info from resolveInfo()', async () => {
  const { calls, posts, resolvers } = blog();
  const source = '{ users(ids: []) { posts { title } } }';
  const info = resolveInfo({ schema: schemaWith(resolvers), source, path: 'users.posts' });
  const lists = await Promise.all(
    users(['1', '2']).map((user) => posts(user, { limit: 1 }, null, info)),
  );
  expect(lists).toEqual([[{ title: 'title 1.0' }], [{ title: 'title 2.0' }]]);
  expect(calls).toEqual(['1,2 posts(1) title']);
});

test('nothing is kept after a batch, even while its request lives', async () => {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc') as () => void;
  const seen: WeakRef<object>[] = [];
  const alive: unknown[] = [];
  const posts = batch((parents: Author[], args: object, _context, info) => {
    const results = parents.map(() => []);
    seen.push(...[...parents, ...results, args, info].map((value) => new WeakRef(value)));
    alive.push(info.variableValues, info.fieldNodes);
    return results;
  });
  await runWithPosts(posts);
  await new Promise((resolve) => setTimeout(resolve));
  collectGarbage();
  expect(seen.map((reference) => reference.deref())).toEqual(Array(8).fill(undefined));
  expect([posts, ...alive]).toHaveLength(3);
});
