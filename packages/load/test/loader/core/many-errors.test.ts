// A refusal must not become an error for each row and alias.
import { expect, test } from 'vitest';
import type { Untyped } from '../../support/data.js';
import { createApp } from '../support/app.js';
import { DATA } from '../support/data.js';
import { openSuite } from './open.js';

const suite = await openSuite();
const { database } = suite.store;
const aliases = (count: number, field: string) =>
  Array.from({ length: count }, (_, index) => `a${index}: ${field}`).join(' ');
const ids = Array.from({ length: 20_000 }, (_, index) => 100 + index);
await database.insert(
  'assets',
  ids.map((id) => ({ ...DATA.assets[0], id })),
);
await database.insert(
  'users',
  ids.map((id) => ({ ...DATA.users[1], id })),
);

const given = (rows: Untyped[], options = {}) =>
  createApp(suite, {
    typeDefs:
      'extend type Query { given: [User] } extend type User { page(first: Int): PostConnection }',
    mapping: { User: { fields: { page: { relation: 'posts' } } } },
    resolvers: () => ({ Query: { given: () => rows } }),
    options: { ownRows: 'complete', ...options },
  });
const oneError = (code: string) => [{ extensions: { code } }];

test('too many relations beneath an interface are one error', async () => {
  const { data, errors, statements } = await createApp(suite).execute(
    `{ assets { ${aliases(15, 'post { id }')} } }`,
  );
  expect([data, statements.length]).toEqual([null, 1]);
  expect(errors).toMatchObject(oneError('SELECTION_TOO_LARGE'));
});

test("too many relations beneath the user's own rows are one error", async () => {
  const { data, errors } = await given(ids.map((id) => ({ id, managerId: 1 }))).execute(
    `{ given { ${aliases(15, 'manager { id }')} } }`,
  );
  expect(data).toEqual({ given: null });
  expect(errors).toMatchObject(oneError('SELECTION_TOO_LARGE'));
});

test('a refusal that comes while the executor visits the rows is one error too', async () => {
  const app = given(
    ids.slice(0, 1000).map((id) => ({ id, managerId: 1 })),
    { maxRows: 1500 },
  );
  const { errors } = await app.execute(`{ given { ${aliases(3, 'manager { id }')} } }`);
  expect(errors).toMatchObject(oneError('SELECTION_TOO_LARGE'));
});

test('a bad argument beneath a great many rows is one error', async () => {
  const { errors } = await given([]).execute(
    `{ users { ${aliases(10, 'page(first: 101) { totalCount }')} } }`,
  );
  expect(errors).toMatchObject([{ ...oneError('BAD_USER_INPUT')[0], path: ['users'] }]);
});

test("a bad argument beneath the user's own rows gives a bounded number of errors", async () => {
  const { errors } = await given(ids.map((id) => ({ id }))).execute(
    '{ given { page(first: 101) { totalCount } } }',
  );
  expect(errors).toHaveLength(10_001);
});

test('a bad argument beneath a few rows fails only its field', async () => {
  const { data, errors } = await given([]).execute(
    '{ users(limit: 2) { id page(first: 101) { totalCount } } }',
  );
  expect(data.users).toEqual([1, 2].map((id) => ({ id, page: null })));
  expect(errors).toHaveLength(2);
});
