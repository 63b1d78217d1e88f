// Orders that reach beyond a row's own columns.
import { describe, expect, test } from 'vitest';
import type { Untyped } from '../../support/data.js';
import type { Suite } from '../support/app.js';
import { createFullApp } from '../support/full/app.js';
import { contextOf, fullReferenceSchema } from '../support/full/reference.js';
import { sortsOf } from '../support/full/sorts.js';
import type { Sorted } from '../support/full/sorts.js';
import { idsOf, PAGE_PARTS, walk } from '../support/walk.js';
import { answer } from './properties.js';

/** Each place has its query, the way to its page, and a page size. Nested pages have siblings. */
const PLACES: Record<Sorted, [string, (data: Untyped) => Untyped, number][]> = {
  Post: [
    ['{ page: sortedPostPage# }', (data) => data.page, 4],
    ['{ users(limit: 2) { page: sortedFeed# } }', (data) => data.users[0].page, 3],
  ],
  User: [['{ page: sortedUserPage# }', (data) => data.page, 1]],
  Link: [['{ postsByKey(ids: [1, 4]) { page: links# } }', (data) => data.postsByKey[0].page, 1]],
};

export function orderTests(suite: Suite) {
  const { lacks } = suite;
  const hasLinks = !lacks.includes('join models');
  const types: Sorted[] = hasLinks ? ['Post', 'User', 'Link'] : ['Post', 'User'];

  describe.each([undefined, 1])('no row repeats or is skipped, for the viewer %s', (viewer) => {
    const hidesRows = viewer !== undefined;
    const hidesLinks = hidesRows && hasLinks;
    const reference = fullReferenceSchema(lacks, hidesRows);
    const cases = types.flatMap((type) =>
      sortsOf(type, lacks, hidesRows)
        // Hidden rows matter to the orders that read other rows.
        .filter((sort) => sort !== 'ID' && !(hidesRows && /^(UP|DOWN)_/.test(sort)))
        .map((sort) => [type, sort] as const),
    );
    let app: ReturnType<typeof createFullApp>;

    test.each(cases)('%s by %s', async (type, sort) => {
      app ??= createFullApp(suite, { hidesRows, hidesLinks });
      for (const [template, pageOf, size] of PLACES[type]) {
        const source = (args: string, parts: string) =>
          template.replace('#', `(${args}, sort: ${sort}) { ${parts} }`);
        const context = () => contextOf(viewer, hidesLinks);
        const whole = source('first: 100', 'edges { node { id } }');
        const expected = idsOf(pageOf((await answer(reference, whole, context())).data));
        const read = async (args: string) =>
          pageOf(await app.query(source(args, PAGE_PARTS), context()));
        const forwards = await walk(read, size, false);
        expect(forwards.flatMap(idsOf)).toEqual(expected);
        expect((await walk(read, size, true)).flatMap(idsOf)).toEqual(expected);

        const edges = forwards.flatMap((page) => page.edges);
        const between = `after: "${edges[0].cursor}", before: "${edges.at(-1).cursor}"`;
        expect(idsOf(await read(between))).toEqual(expected.slice(1, -1));
      }
    });
  });

  test('a cursor of one order is refused by another', async () => {
    const { query, execute } = createFullApp(suite);
    const sorts = sortsOf('Post', lacks, false);
    for (const [index, sort] of sorts.slice(1).entries()) {
      const { page } = await query(
        `{ page: sortedPostPage(first: 1, sort: ${sort}) { ${PAGE_PARTS} } }`,
      );
      const { errors } = await execute(
        `{ sortedPostPage(after: "${page.pageInfo.endCursor}", sort: ${sorts[index]}) { nodes { id } } }`,
      );
      expect(errors, sort).toMatchObject([{ extensions: { code: 'BAD_USER_INPUT' } }]);
    }
  });

  test('no order costs a statement for each parent', async () => {
    const { execute } = createFullApp(suite, { options: { inline: false } });
    for (const sort of sortsOf('Post', lacks, false)) {
      const count = async (limit: number) =>
        (
          await execute(
            `{ users(limit: ${limit}) { sortedPosts(limit: 2, sort: ${sort}) { id } } }`,
          )
        ).statements.length;
      expect(await count(6), sort).toBe(await count(2));
    }
  });
}
