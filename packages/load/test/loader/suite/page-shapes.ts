// Numbered pages, pages whose arguments are nested, and edges that have fields of their own.
import { describe, expect, test } from 'vitest';
import type { Untyped } from '../../support/data.js';
import type { Suite } from '../support/app.js';
import { createFullApp } from '../support/full/app.js';
import type { FullAppOptions } from '../support/full/app.js';
import { idsOf, PAGE_PARTS, walk } from '../support/walk.js';

export function pageShapeTests(suite: Suite) {
  const execute = (source: string, app?: FullAppOptions) =>
    createFullApp(suite, { ...app, options: { inline: false } }).execute(source);

  test('a numbered page on a relation is two statements for all parents', async () => {
    const { data, statements } = await execute(
      '{ users { postList(take: 2, skip: 1) { items { id } total hasMore } } }',
    );
    expect(data.users.map(({ postList }: Untyped) => postList).slice(0, 3)).toEqual([
      { items: [{ id: 4 }, { id: 7 }], total: 8, hasMore: true },
      { items: [{ id: 6 }, { id: 10 }], total: 4, hasMore: true },
      { items: [{ id: 12 }], total: 2, hasMore: false },
    ]);
    expect(statements).toHaveLength(3);
  });

  test('a numbered page past the end is empty, and knows its total', async () => {
    const parts = '(take: 5, skip: 40) { items { id } total hasMore }';
    const { data } = await execute(`{ postList${parts} user(id: 1) { postList${parts} } }`);
    expect(data).toEqual({
      postList: { items: [], total: 18, hasMore: false },
      user: { postList: { items: [], total: 8, hasMore: false } },
    });
  });

  test.each(['items { id }', 'total'])('only the selected part runs: %s', async (part) => {
    const { statements } = await execute(`{ users { postList(take: 2) { ${part} } } }`);
    expect(statements).toHaveLength(2);
  });

  test.each(['take: 101', 'take: -1', 'skip: -1'])('%s is BAD_USER_INPUT', async (args) => {
    for (const source of ['{ # }', '{ user(id: 1) { # } }']) {
      const { errors } = await execute(source.replace('#', `postList(${args}) { items { id } }`));
      expect(errors).toMatchObject([{ extensions: { code: 'BAD_USER_INPUT' } }]);
    }
  });

  test("a field's args give a page its cursors", async () => {
    const { query } = createFullApp(suite);
    const read = async (args: string) =>
      (await query(`{ users { pagedFeed(paging: { ${args} }) { ${PAGE_PARTS} } } }`)).users[1]
        .pagedFeed;
    expect((await walk(read, 3, false)).map(idsOf)).toEqual([[1, 6, 10], [15]]);
    expect((await walk(read, 3, true)).map(idsOf)).toEqual([[1], [6, 10, 15]]);
  });

  describe.skipIf(suite.lacks.includes('join models'))('edges', () => {
    const links = (parts: string) => `{ sortedPosts { links(first: 2) { ${parts} } } }`;

    test('their fields cost at most one more statement', async () => {
      const without = await execute(links('edges { node { id } }'));
      const { data, statements } = await execute(links('edges { weight approved node { id } }'));
      expect(data.sortedPosts[0].links.edges).toEqual([
        { weight: 0, approved: true, node: { id: 2 } },
        { weight: 1, approved: true, node: { id: 4 } },
      ]);
      expect(statements.length).toBeLessThanOrEqual(without.statements.length + 1);
      expect(without.statements.map(({ sql }) => sql).join()).not.toMatch(/weight|approved/);
    });

    test('a resolver on an edge reads the join row, and causes no count', async () => {
      const { data, statements } = await execute(links('edges { label node { id } }'), {
        typeDefs: 'extend type LinkEdge { label: String! }',
        mapping: { LinkEdge: { fields: { label: { columns: ['weight'] } } } },
        resolvers: () => ({ LinkEdge: { label: ({ weight }: Untyped) => `weighs ${weight}` } }),
      });
      expect(data.sortedPosts[0].links.edges.map(({ label }: Untyped) => label)).toEqual([
        'weighs 0',
        'weighs 1',
      ]);
      const plain = await execute(links('edges { weight node { id } }'));
      expect(statements).toHaveLength(plain.statements.length);
      expect(statements.map(({ sql }) => sql).join()).not.toMatch(/approved|listed/);
    });
  });
}
