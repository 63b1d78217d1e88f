import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fullBlog } from '../support/full-blog.js';
import { ids, type Orm } from '../support/harness.js';
import { ordering, POST_FIELDS, randomRows, RUNS, sorted, store } from './rows.js';

export function paging(orm: Orm) {
  test('no row is skipped or repeated across ties, nulls and microseconds', async () => {
    const server = fullBlog(orm);
    const walk = fc.record({
      order: fc.oneof(
        { arbitrary: ordering(...POST_FIELDS), weight: 3 },
        ordering('score', 'author.name', 'title'),
      ),
      size: fc.integer({ min: 1, max: 4 }),
      backward: fc.boolean(),
      nested: fc.boolean(),
    });
    const property = fc.asyncProperty(randomRows, walk, async ({ posts }, how) => {
      const { order, size, backward, nested } = how;
      const stored = posts.map((post) => ({ ...post, authorId: post.id % 4 ? 1 : 2 }));
      await store(orm, { posts: stored });
      const name = ({ authorId }) => (authorId === 1 ? 'Ada' : 'Bo');
      const expected = ids(
        sorted(
          stored.filter((post) => !nested || post.authorId === 1),
          order,
          (post, field) => (field === 'author.name' ? name(post) : post[field]),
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

  test('a page between two cursors has the rows between them', async () => {
    const server = fullBlog(orm);
    const window = fc.record({ from: fc.nat(6), to: fc.nat(13), backward: fc.boolean() });
    const property = fc.asyncProperty(
      randomRows,
      ordering(...POST_FIELDS),
      window,
      async ({ posts }, order, { from, to, backward }) => {
        await store(orm, { posts });
        const page = async (args) => {
          const field = `postConnection(order: ${JSON.stringify(order)}, ${args})`;
          return (await server.data(`{ page: ${field} { edges { cursor node { id } } } }`)).page
            .edges;
        };
        const all = await page('first: 20');
        const [after, before] = [from, to].map((at) => JSON.stringify(all[at]?.cursor ?? null));
        const between = all.slice(all[from] ? from + 1 : 0, to);
        expect(
          await page(`${backward ? 'last' : 'first'}: 3, after: ${after}, before: ${before}`),
        ).toEqual(backward ? between.slice(-3) : between.slice(0, 3));
      },
    );
    await fc.assert(property, RUNS);
  });
}
