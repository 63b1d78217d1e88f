import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blog, ids, type Orm } from '../support/harness.js';
import { ordering, POST_FIELDS, randomRows, RUNS, sorted, store } from './rows.js';

export function paging(orm: Orm) {
  test('no row is skipped or repeated across ties, nulls and microseconds', async () => {
    const server = blog(orm);
    const walk = fc.record({
      order: ordering(...POST_FIELDS),
      size: fc.integer({ min: 1, max: 4 }),
      backward: fc.boolean(),
      nested: fc.boolean(),
    });
    const property = fc.asyncProperty(randomRows, walk, async ({ posts }, how) => {
      const { order, size, backward, nested } = how;
      const stored = posts.map((post) => ({ ...post, authorId: post.id % 4 ? 1 : 2 }));
      await store(orm, { posts: stored });
      const expected = ids(
        sorted(
          stored.filter((post) => !nested || post.authorId === 1),
          order,
        ),
      );

      const field = `page: postConnection(order: $order, ${backward ? 'last' : 'first'}: ${size}, ${backward ? 'before' : 'after'}: $cursor) {
        totalCount nodes { id } pageInfo { hasNextPage hasPreviousPage startCursor endCursor }
      }`;
      const source = `query ($order: [String!], $cursor: String) { ${nested ? `user(id: 1) { ${field} }` : field} }`;
      let cursor = null;
      for (let done = 0; done === 0 || done < expected.length; done += size) {
        const data = await server.data(source, { order, cursor });
        const { nodes, pageInfo, totalCount } = (data.user ?? data).page;
        const rest = expected.length - done;
        const [from, to] = backward ? [Math.max(rest - size, 0), rest] : [done, done + size];
        expect(ids(nodes)).toEqual(expected.slice(from, to));
        expect(pageInfo).toMatchObject({
          hasPreviousPage: from > 0,
          hasNextPage: to < expected.length,
        });
        expect(totalCount).toBe(expected.length);
        cursor = backward ? pageInfo.startCursor : pageInfo.endCursor;
      }
    });
    await fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns * 2 });
  });
}
