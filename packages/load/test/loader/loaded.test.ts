import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import { expect, test } from 'vitest';
import { loaded } from '../../src/index.js';
import { openSuite } from './core/open.js';

const { store } = await openSuite();
const loader = store.createLoader({ User: { fields: { postCount: { count: 'posts' } } } });

function ask(source, User) {
  const schema = makeExecutableSchema({
    typeDefs:
      'type Query { user: User } type User { posts: [Post!] postCount: Int } type Post { id: Int! }',
    resolvers: {
      Query: { user: (_, __, context, info) => loader.User.one({ info, context }) },
      User,
    },
  });
  return graphql({ schema: loader.attach(schema), source });
}

test('a resolver in loaded() gets the value of its relation or count', async () => {
  const source = '{ user { postCount posts { id } } }';
  const { postCount, posts } = (await ask(source, {})).data.user;
  expect(postCount).toBeGreaterThan(1);
  const { data } = await ask(source, {
    posts: loaded('posts', (user) => user.posts.slice(0, 1)),
    postCount: loaded('postCount', (user) => user.postCount * 10),
  });
  expect(data).toEqual({ user: { postCount: postCount * 10, posts: [posts[0]] } });
});

test("loaded() refuses another field's name, and a list of names", async () => {
  const { errors } = await ask('{ user { postCount } }', { postCount: loaded('posts', () => 1) });
  expect(errors![0]!.message).toContain("Use the name of the resolver's own field");
  expect(() => loaded(['posts'], () => 1)).toThrow("takes a field's name and a resolver");
});
