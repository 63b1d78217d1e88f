// Rows with long text or large JSON.
import { expect, onTestFinished, test } from 'vitest';
import { reads } from '../../../src/index.js';
import type { Untyped } from '../../support/data.js';
import { createApp } from '../support/app.js';
import type { Suite } from '../support/app.js';

export function wideRowTests(suite: Suite) {
  const size = (column: string) =>
    reads([column], (row: Untyped) => (row[column] ? JSON.stringify(row[column]).length : 0));
  const execute = (source: string) =>
    createApp(suite, {
      typeDefs: `
        extend type Post { lastComment: [Comment!]! }
        extend type Comment { detailsSize: Int! metaSize: Int! }`,
      mapping: {
        Post: { fields: { lastComment: { relation: 'comments', orderBy: ['-id'], limit: 1 } } },
      },
      resolvers: () => ({ Comment: { detailsSize: size('details'), metaSize: size('meta') } }),
      options: { inline: false },
    }).execute(source);

  async function addComments(count: number, values: object) {
    const { database } = suite.store;
    const comments = Array.from({ length: count }, (_, index) => ({
      id: 100 + index,
      postId: 1 + (index % 10),
      authorId: 1,
      text: 'wide',
      ...values,
    }));
    onTestFinished(async () => void (await database.remove('comments', 100, 100 + count)));
    await database.insert('comments', comments);
  }

  test('only the rows that are shown bring a wide column', async () => {
    await addComments(300, { details: 'x'.repeat(2000) });
    const { data, statements } = await execute(
      '{ postPage(first: 10) { nodes { lastComment { id detailsSize } } } }',
    );
    expect(data.postPage.nodes.flatMap(({ lastComment }: Untyped) => lastComment)).toEqual(
      Array.from({ length: 10 }, (_, index) => ({ id: 390 + index, detailsSize: 2002 })),
    );
    const wide = statements.filter(({ sql }) => sql.includes('details'));
    expect(wide.reduce((sum, { rows }) => sum + rows, 0)).toBe(10);
  });

  test("a list may hold more JSON than MySQL's sort buffer", async () => {
    await addComments(1, { meta: JSON.stringify({ text: 'x'.repeat(300_000) }) });
    const { data, errors } = await execute(
      '{ postPage(first: 3) { nodes { comments { id metaSize } } } }',
    );
    expect(errors).toBeUndefined();
    const [first, second] = data.postPage.nodes.map(({ comments }: Untyped) => comments);
    expect(first).toEqual([
      { id: 13, metaSize: 0 },
      { id: 100, metaSize: expect.toSatisfy((length) => length > 300_000) },
    ]);
    expect(second.map(({ id }: Untyped) => id)).toEqual([1, 12, 14]);
  });
}
