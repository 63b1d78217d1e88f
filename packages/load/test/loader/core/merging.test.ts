// Reads that share a statement answer as each would alone.
import { expect, test } from 'vitest';
import type { Untyped } from '../../support/data.js';
import { createApp } from '../support/app.js';
import { openSuite } from './open.js';

const suite = await openSuite();

test("a count does not load its parents' rows because other parents show theirs", async () => {
  const app = createApp(suite, {
    typeDefs: 'extend type Query { known(ids: [Int!]!): [User!]! }',
    resolvers: () => ({
      Query: { known: (_: unknown, { ids }: Untyped) => ids.map((id: number) => ({ id })) },
    }),
    options: { maxRows: 5 },
  });
  const data = await app.query(
    '{ a: known(ids: [4]) { posts { id } } b: known(ids: [1, 2, 4]) { postCount } }',
  );
  expect(data).toEqual({
    a: [{ posts: [{ id: 5 }, { id: 14 }] }],
    b: [{ postCount: 8 }, { postCount: 4 }, { postCount: 2 }],
  });
});
