import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { cursorsFor } from '../../../src/loader/read/cursors.js';
import type { Untyped } from '../../support/data.js';
import { createApp } from '../support/app.js';
import type { Suite } from '../support/app.js';
import { DATA } from '../support/data.js';
import { DRIZZLE_LACKS, openDrizzle } from '../drizzle/store.js';

// On PostgreSQL, which is the strictest about a value of the wrong type.
const suite: Suite = { store: await openDrizzle(), lacks: DRIZZLE_LACKS };
const ORDERS: Untyped = {
  AVERAGE: ['-average'],
  COUNT: ['-commentCount'],
  AUTHOR: ['author.lastName', { by: '-score', nulls: 'last' }],
};
const { query, execute } = createApp(suite, {
  typeDefs: `
    extend type Query { sorted(first: Int, after: String, by: String!): PostConnection! }
    extend type Post { average: Float }`,
  mapping: { Post: { fields: { average: { avg: 'comments.id' } } } },
  resolvers: (loader) => ({
    Query: {
      sorted: (_: unknown, { by }: Untyped, context: unknown, info: unknown) =>
        loader.Post.page({ info, context, orderBy: ORDERS[by] }),
    },
  }),
});
afterAll(() => suite.store.close());

/** Clients have stored these, so the files are never written again. */
const STORED = ['cursors-format-1', 'cursors-format-1-related', 'cursors-format-2'].flatMap(
  (name) => JSON.parse(readFileSync(new URL(`../fixtures/${name}.json`, import.meta.url), 'utf8')),
);

test.each<Untyped>(STORED)(
  'a stored cursor opens: $field',
  async ({ field, selection, cursor, next }) => {
    const data = await query(
      `{ page: ${field.replace('(', `(after: "${cursor}", `)} { nodes { ${selection} } } }`,
    );
    expect(data.page.nodes).toEqual(next);
  },
);

test.each([
  ['NEWEST', ['-createdAt', 'id'], ['2024-02-30T00:00:00', 1]],
  ['NEWEST', ['-createdAt', 'id'], [null, 1]],
  ['NEWEST', ['-createdAt', 'id'], ['2024-01-01T00:00:00']],
  ['SCORE', ['score', 'id'], [1, 2 ** 31]],
  ['SCORE', ['score', 'id'], ["1'; --", 1]],
  ['TITLE', ['title', '-score', 'id'], ['\0', 1, 1]],
])(
  'a made-up cursor for %s with wrong values is BAD_USER_INPUT',
  async (order, names, position) => {
    const terms = names.map((name) => ({
      name: name.replace('-', ''),
      isDescending: name[0] === '-',
      isNullable: true,
    }));
    const cursor = cursorsFor('Post', terms, []).write(position);
    const { errors, statements } = await execute(
      `{ postPage(after: "${cursor}", order: ${order}) { nodes { id } } }`,
    );
    expect(errors).toMatchObject([
      { message: expect.stringContaining('is damaged'), extensions: { code: 'BAD_USER_INPUT' } },
    ]);
    expect(statements).toEqual([]);
  },
);

test('any text survives a cursor', async () => {
  const { database } = suite.store;
  const title = `a "é😀\\ ?>~`;
  await database.insert('posts', [{ ...DATA.posts[0], id: 100, title }]);
  const { postPage } = await query(
    '{ postPage(first: 1, order: TITLE) { pageInfo { endCursor } } }',
  );
  const { endCursor } = postPage.pageInfo;
  const before = await query(
    `{ postPage(before: "${endCursor}", order: TITLE) { nodes { id } pageInfo { hasNextPage } } }`,
  );
  const after = await query(`{ postPage(after: "${endCursor}", order: TITLE) { nodes { id } } }`);
  await database.remove('posts', 100);
  expect(endCursor).toMatch(/^[\w.-]+$/);
  expect(before.postPage).toEqual({ nodes: [], pageInfo: { hasNextPage: true } });
  expect(after.postPage.nodes).toHaveLength(18);
});
