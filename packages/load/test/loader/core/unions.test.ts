import { expect, test } from 'vitest';
import type { Untyped } from '../../support/data.js';
import { createApp } from '../support/app.js';
import { resolver } from '../support/full/app.js';
import { openSuite } from './open.js';

const suite = await openSuite();

test('the columns of __typename load for a union that has no __resolveType', async () => {
  const app = createApp(suite, {
    typeDefs:
      'type Gone { id: Int! } union Account = User | Gone extend type Query { accounts: [Account!]! }',
    mapping: { User: { fields: { __typename: { columns: ['active'] } } } },
    resolvers: (loader) => ({
      Query: {
        accounts: resolver(async (_, call) =>
          (await loader.User.many({ ...call, limit: 3 })).map((user: Untyped) => ({
            ...user,
            __typename: user.active ? 'User' : 'Gone',
          })),
        ),
      },
    }),
  });
  expect(await app.query('{ accounts { __typename } }')).toEqual({
    accounts: ['User', 'User', 'Gone'].map((__typename) => ({ __typename })),
  });
});

test('byKey does not give a row a type that the union lacks', async () => {
  const app = createApp(suite, {
    typeDefs: 'type Summary { id: Int! } union Entry = Post extend type Query { entry: Entry }',
    mapping: {
      Summary: { model: 'posts' },
      Entry: { model: 'posts' },
    },
    resolvers: (loader) => ({
      Entry: { __resolveType: () => 'Post' },
      Query: { entry: resolver((_, call) => loader.Summary.byKey({ ...call, key: 1 })) },
    }),
  });
  expect(await app.query('{ entry { ... on Post { body } } }')).toEqual({
    entry: { body: 'body 1' },
  });
});
