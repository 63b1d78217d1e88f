// A relation that takes arguments is left to its resolver, which only the executor may call.
import { ApolloServer } from '@apollo/server';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import { applyMiddleware } from 'graphql-middleware';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { batch, checkProjector, createProjector } from '../src/index.js';

const typeDefs = `type Query { users: [User!]! } type Post { id: ID }
  type User { id: ID, post(index: Int): Post }`;
const query = '{ users { post(index: 1) { id } } }';
const USE_BATCH = /User\.post is a relation .* with batch\(\)/;

const project = createProjector({
  User: { columns: ['id'], relations: { post: { type: 'Post' } } },
  Post: { columns: ['id'] },
});

function schemaWith(User = {}, rows: object[] = [{ id: 1 }, { id: 2 }]) {
  const users = (_parent, _args, _context, info) => (project.User(info), rows);
  return makeExecutableSchema({ typeDefs, resolvers: { Query: { users }, User } });
}

function onApollo(schema) {
  const server = new ApolloServer({ schema });
  onTestFinished(() => server.stop());
  return async () => (await server.executeOperation({ query })).body.singleResult;
}

function withMiddleware(schema) {
  const wrapped = applyMiddleware(schema, async (next, ...call) => await next(...call));
  return () => graphql({ schema: wrapped, source: query });
}

describe.each([
  ['on Apollo Server', onApollo],
  ['behind middleware', withMiddleware],
])('%s', (_name, serve) => {
  test('a batch that finds nothing gives null, and runs once', async () => {
    const load = vi.fn((users) => users.map(() => undefined));
    const result = await serve(schemaWith({ post: batch(load) }))();
    expect(result.errors).toBeUndefined();
    expect(result.data).toEqual({ users: [{ post: null }, { post: null }] });
    expect(load).toHaveBeenCalledTimes(1);
  });

  test('a resolver that finds its rows runs once for each parent', async () => {
    const post = vi.fn(({ id }, { index }) => ({ id: `${id}/${index}` }));
    const { data } = await serve(schemaWith({ post }))();
    expect(data).toEqual({ users: [{ post: { id: '1/1' } }, { post: { id: '2/1' } }] });
    expect(post).toHaveBeenCalledTimes(2);
  });

  test.each([
    ['finds nothing', () => undefined],
    ['finds nothing later', async () => undefined],
    ['hands on what the row holds', (user) => user.post],
    ['looks into what the row holds', (user) => user.post?.drafts.at(0)],
    ['looks into it later', async (user) => user.post?.drafts.at(0)],
  ])('a resolver that %s gives null, and is called once for each row', async (_name, resolve) => {
    const post = vi.fn(resolve);
    const { data, errors } = await serve(schemaWith({ post }))();
    expect(errors).toBeUndefined();
    expect(data).toEqual({ users: [{ post: null }, { post: null }] });
    expect(post.mock.calls.map(([user]) => ({ ...user }))).toEqual([{ id: 1 }, { id: 2 }]);
  });

  test('a row may answer with a method', async () => {
    const row = Object.create({ post: ({ index }) => ({ id: index }) });
    const { data } = await serve(schemaWith({}, [row]))();
    expect(data).toEqual({ users: [{ post: { id: '1' } }] });
  });
});

test('a missing resolver is an error in every request, and at start-up', async () => {
  const schema = schemaWith();
  const request = () => graphql({ schema, source: query });
  for (const { errors } of [await request(), await request()]) {
    expect(errors.map(({ message }) => message)).toEqual([expect.stringMatching(USE_BATCH)]);
  }
  expect(() => checkProjector(project, schema)).toThrow(USE_BATCH);
});

test('projecting leaves the schema’s resolver in place', async () => {
  const post = () => null;
  const schema = schemaWith({ post }, []);
  const field = schema.getType('User').getFields().post;
  const { resolve } = field;
  expect(await graphql({ schema, source: query })).toEqual({ data: { users: [] } });
  expect(field.resolve).toBe(resolve);
});
