import { ApolloServer } from '@apollo/server';
import { expect, onTestFinished, test } from 'vitest';
import { checkProjector, createProjector } from '../src/index.js';

// From its first request, Apollo Server gives every field a resolver of its own.

const typeDefs = `type Query { user: User } type Post { id: ID }
  type User { email: String, posts(first: Int): [Post] }`;

const project = createProjector({
  User: { columns: ['id'], hidden: ['email'], relations: { posts: { type: 'Post' } } },
  Post: { columns: ['id'] },
});

test('a hidden column that is not declared is an error, not a null', async () => {
  const user = (_parent, _args, _context, info) =>
    Object.fromEntries(project.User(info).columns.map((column) => [column, column]));
  const server = new ApolloServer({ typeDefs, resolvers: { Query: { user } } });
  onTestFinished(() => server.stop());
  const { body } = await server.executeOperation({ query: '{ user { email } }' });
  expect(body.singleResult.errors?.[0].message).toMatch('User.email is a hidden column');
});

test('checkProjector stops the start if a relation takes arguments and has no resolver', async () => {
  const serverWillStart = ({ schema }) => Promise.resolve(checkProjector(project, schema));
  const server = new ApolloServer({ typeDefs, plugins: [{ serverWillStart }] });
  await expect(server.start()).rejects.toThrow(/User\.posts is a relation .* with batch\(\)/);
});
