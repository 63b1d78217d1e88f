// Merging and inlining change the number of statements. The properties check the answers.
import { describe, expect, test } from 'vitest';
import { reads } from '../../../src/index.js';
import type { Untyped } from '../../support/data.js';
import type { Suite } from '../support/app.js';
import { createFullApp } from '../support/full/app.js';

export function roundTripTests(suite: Suite) {
  async function execute(source: string, options: object) {
    const result = await createFullApp(suite, {
      typeDefs: 'extend type Post { authorName: String }',
      resolvers: () => ({
        Post: {
          authorName: reads(
            ['author.firstName'],
            async (post: Untyped) => (await post.author).firstName,
          ),
        },
      }),
      options,
    }).execute(source);
    expect(result.errors).toBeUndefined();
    return result;
  }

  describe('merging', () => {
    const merged = (source: string) => execute(source, { inline: false });

    test('a relation and the paths through it are one read, with all their columns', async () => {
      const { data, statements } = await merged(
        '{ sortedPosts { author { id } authorName byline } }',
      );
      expect(data.sortedPosts[0]).toEqual({
        author: { id: 2 },
        authorName: 'Bob',
        byline: 'by Lee',
      });
      expect(statements).toHaveLength(2);
      expect(statements[1]!.sql).not.toContain('active');
    });

    test.each([
      ['two aliases', '{ users { a: posts(limit: 2) { id } b: posts(limit: 2) { score } } }', 2],
      [
        'what is beneath two aliases',
        '{ users { a: posts { author { id } } b: posts { author { firstName } } } }',
        3,
      ],
      [
        'a relation under nodes and edges',
        '{ postPage { nodes { author { id } } edges { node { author { firstName } } } } }',
        2,
      ],
      ['a count and a total', '{ sortedPosts { commentCount commentList { total } } }', 2],
      [
        'a list without a limit and its count',
        '{ sortedPosts { comments { id } commentCount } }',
        2,
      ],
    ])('%s share their statements', async (_, source, count) => {
      expect((await merged(source)).statements).toHaveLength(count);
    });

    test('reads that differ in a condition, an order or a range stay apart', async () => {
      const { data } = await merged(`{ user(id: 2) {
        all: posts { id }
        live: posts(status: "live") { id }
        two: posts(limit: 2) { id }
        next: posts(limit: 2, offset: 2) { id }
        last: sortedPosts(limit: 2, sort: ID) { id }
        postCount
        liveCount: postCount(status: "live")
      } }`);
      const ids = (...all: number[]) => all.map((id) => ({ id }));
      expect(data.user).toEqual({
        all: ids(1, 6, 10, 15),
        live: ids(1, 10),
        two: ids(1, 6),
        next: ids(10, 15),
        last: ids(15, 10),
        postCount: 4,
        liveCount: 2,
      });
    });

    test('a resolver that changes its list does not change that of another alias', async () => {
      const { user } = await createFullApp(suite, {
        resolvers: () => ({ User: { scoredPosts: (own: Untyped) => own.scoredPosts.reverse() } }),
      }).query('{ user(id: 4) { a: scoredPosts { id } b: scoredPosts { id } posts { id } } }');
      const reversed = [{ id: 14 }, { id: 5 }];
      expect(user).toEqual({ a: reversed, b: reversed, posts: reversed.toReversed() });
    });
  });

  describe('inlining', () => {
    const BOUNDED = `{ users(limit: 5) {
      postCount hasDraft manager { firstName }
      posts(limit: 3, order: NEWEST) { author { profile { bio } } tags(limit: 2) { name } }
      feed(first: 2, order: TOP) { totalCount edges { cursor node { commentCount } } pageInfo { hasNextPage } }
    } }`;

    test('a bounded query is one statement, unless inline is false', async (context) => {
      context.skip(!suite.store.inlines);
      expect((await execute(BOUNDED, {})).statements).toHaveLength(1);
      expect((await execute(BOUNDED, { inline: false })).statements.length).toBeGreaterThan(8);
    });

    test('a to-one relation of many rows, which may share it, is read apart', async (context) => {
      context.skip(!suite.store.inlines);
      const count = async (limit: number, field: string) =>
        (await execute(`{ users(limit: ${limit}) { ${field} { id } } }`, {})).statements.length;
      expect(await count(300, 'manager')).toBe(1);
      expect(await count(301, 'manager')).toBe(2);
      expect(await count(301, 'posts(limit: 1)')).toBe(1);
    });

    test('cursors and unusual values are the same either way', async () => {
      const unusual = `{ days(first: 2) { nodes { events(limit: 2) {
        name device { name eventCount events(limit: 2) { name readings { level } } } day { label }
      } } } }`;
      for (const source of suite.lacks.includes('unusual keys') ? [BOUNDED] : [BOUNDED, unusual]) {
        const { data } = await execute(source, { inline: false });
        expect((await execute(source, {})).data).toEqual(data);
      }
    });

    test('a cyclic query with limits is refused before the database builds it', async () => {
      const levels = 'posts(limit: 50) { author { '.repeat(12);
      const { errors } = await createFullApp(suite, { options: { maxRows: 5000 } }).execute(
        `{ users(limit: 6) { ${levels} id ${'} } '.repeat(12)} } }`,
      );
      expect(errors).toMatchObject([{ extensions: { code: 'SELECTION_TOO_LARGE' } }]);
    });
  });
}
