// Servers and middleware wrap the default resolver, so a field that has none seems to have one.
import { ApolloServer } from '@apollo/server';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql, graphqlSync } from 'graphql';
import { applyMiddleware } from 'graphql-middleware';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { batch, createProjector } from '../src/index.js';

const typeDefs = `type Query { users: [User!]! } type Post { id: ID }
  type User { id: ID, post(index: Int): Post }`;
const query = '{ users { post(index: 1) { id } } }';
const USE_BATCH = expect.stringMatching(/^User\.post is a relation .* with batch\(\)/);

function schemaWith(User = {}, rows: object[] = [{ id: 1 }, { id: 2 }]) {
  const project = createProjector({
    User: { columns: ['id'], relations: { post: { type: 'Post' } } },
    Post: { columns: ['id'] },
  });
  const users = (_parent, _args, _context, info) => (project.User(info), rows);
  return makeExecutableSchema({ typeDefs, resolvers: { Query: { users }, User } });
}

function onApollo(schema) {
  const server = new ApolloServer({ schema });
  onTestFinished(() => server.stop());
  return async () => (await server.executeOperation({ query })).body.singleResult;
}

function withMiddleware(schema, middleware = async (next, ...call) => await next(...call)) {
  const wrapped = applyMiddleware(schema, middleware);
  return (contextValue?) => graphql({ schema: wrapped, source: query, contextValue });
}

describe.each([
  ['on Apollo Server', onApollo],
  ['behind middleware', withMiddleware],
])('%s', (_name, serve) => {
  test('a missing resolver is an error for every row of every request', async () => {
    const request = serve(schemaWith());
    for (const { errors } of [await request(), await request()]) {
      expect(errors.map(({ message }) => message)).toEqual([USE_BATCH, USE_BATCH]);
    }
  });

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
  ])('a resolver that %s gives null', async (_name, post) => {
    const { data, errors } = await serve(schemaWith({ post }))();
    expect(errors).toBeUndefined();
    expect(data).toEqual({ users: [{ post: null }, { post: null }] });
  });

  test('a row may answer with a method', async () => {
    const row = Object.create({ post: ({ index }) => ({ id: index }) });
    const { data } = await serve(schemaWith({}, [row]))();
    expect(data).toEqual({ users: [{ post: { id: '1' } }] });
  });
});

test.each([null, new Error('Denied')])(
  'an access rule that first answers %s hides nothing',
  async (denial) => {
    const rule = (next, parent, args, context, info) =>
      context.isDenied && info.fieldName === 'post' ? denial : next(parent, args, context, info);
    const request = withMiddleware(schemaWith(), rule);
    expect((await request({ isDenied: true })).data).toEqual({
      users: [{ post: null }, { post: null }],
    });
    expect((await request({})).errors?.[0].message).toEqual(USE_BATCH);
  },
);

test('a synchronous resolver stays so, and is put back once it has answered', () => {
  const schema = schemaWith({ post: () => ({ id: 7 }) });
  const field = schema.getType('User').getFields().post;
  const { resolve } = field;
  expect(graphqlSync({ schema, source: query }).data.users[1].post.id).toBe('7');
  expect(field.resolve).toBe(resolve);
});
