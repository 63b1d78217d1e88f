import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';
import type { Suite } from '../support/app.js';
import { DATA } from '../support/data.js';
import { sorted, visible } from '../support/reference.js';
import { ORDERS } from '../support/type-defs.js';
import { idsOf, PAGE_PARTS as PARTS, walk } from '../support/walk.js';

export function pageTests(suite: Suite) {
  const { lacks } = suite;
  const expected = (order: string, authorId?: number) =>
    sorted(visible('posts', {}, { authorId }), ORDERS[order as 'TOP'], lacks).map(({ id }) => id);

  test.each(Object.keys(ORDERS))('in the order %s, no row repeats or is skipped', async (order) => {
    const { query } = createApp(suite);
    const atRoot = async (args: string) =>
      (await query(`{ postPage(${args}, order: ${order}) { ${PARTS} } }`)).postPage;
    // The first user's page is read in one statement with the others'.
    const nested = async (args: string) =>
      (await query(`{ users { feed(${args}, order: ${order}) { ${PARTS} } } }`)).users[0].feed;
    for (const isBackward of [false, true]) {
      expect((await walk(atRoot, isBackward ? 3 : 2, isBackward)).flatMap(idsOf)).toEqual(
        expected(order),
      );
      expect((await walk(nested, isBackward ? 2 : 3, isBackward)).flatMap(idsOf)).toEqual(
        expected(order, 1),
      );
    }
  });

  test('after and before together give the rows between them', async () => {
    const { query } = createApp(suite);
    const read = async (args: string) =>
      (await query(`{ postPage(${args}, order: NEWEST) { ${PARTS} } }`)).postPage;
    const { edges } = await read('first: 18');
    const between = `after: "${edges[2].cursor}", before: "${edges[8].cursor}"`;
    expect(idsOf(await read(between))).toEqual(expected('NEWEST').slice(3, 8));
    expect(idsOf(await read(`${between}, last: 2`))).toEqual(expected('NEWEST').slice(6, 8));
  });

  test('a cursor stays valid when its row is deleted', async () => {
    const { database } = suite.store;
    const { query } = createApp(suite);
    const read = async (args: string) =>
      (await query(`{ postPage(${args}, order: NEWEST) { ${PARTS} } }`)).postPage;
    const { edges } = await read('first: 18');
    for (const index of [2, 3, 4, 5, 6]) {
      const { cursor, node } = edges[index];
      await database.remove('posts', node.id);
      const restore = () => database.insert('posts', [DATA.posts[node.id - 1]!]);
      const [after, before] = await Promise.all([
        read(`after: "${cursor}"`),
        read(`before: "${cursor}"`),
      ]).finally(restore);
      expect(idsOf(after)).toEqual(expected('NEWEST').slice(index + 1));
      expect(idsOf(before)).toEqual(expected('NEWEST').slice(0, index));
    }
  });

  test('a many-to-many relation has pages', async () => {
    const { query } = createApp(suite);
    const read = async (args: string) =>
      (await query(`{ postPage(first: 5) { nodes { tagPage(${args}) { ${PARTS} } } } }`)).postPage
        .nodes[0].tagPage;
    expect((await walk(read, 3, false)).map(idsOf)).toEqual([[2, 4, 1], [3]]);
    expect((await walk(read, 3, true)).map(idsOf)).toEqual([[2], [4, 1, 3]]);
  });

  test
    .skipIf(lacks.includes('unusual keys'))
    .each([
      ...(lacks.includes('pages by bytes')
        ? []
        : [['devices', 'name', ['device 0', 'device 1', 'device 2']] as const]),
      ['events', 'name', ['event 2', 'event 0', 'event 1']],
      ['days', 'label', ['day 0', 'day 1']],
    ])('%s are paged by their keys', async (field, name, names) => {
    const { query } = createApp(suite);
    const read = async (args: string) =>
      (await query(`{ ${field}(${args}) { ${PARTS.replace('id', `id: ${name}`)} } }`))[field];
    expect((await walk(read, 1, false)).flatMap(idsOf)).toEqual(names);
  });

  test('a simple page has take and cursor, and a null cursor at the end', async () => {
    const { query } = createApp(suite);
    const first = (await query('{ simplePage(take: 17) { cursor } }')).simplePage;
    expect(
      await query(`{ simplePage(cursor: "${first.cursor}") { nodes { id } cursor } }`),
    ).toEqual({
      simplePage: { nodes: [{ id: 18 }], cursor: null },
    });
  });

  test('a page of size 0 tells whether rows follow', async () => {
    const { postPage } = await createApp(suite).query(`{ postPage(first: 0) { ${PARTS} } }`);
    expect(postPage).toEqual({
      edges: [],
      pageInfo: { hasNextPage: true, hasPreviousPage: false, startCursor: null, endCursor: null },
    });
  });

  test('a bad cursor, size or limit is BAD_USER_INPUT, and runs no statement for the field', async () => {
    const { query, execute } = createApp(suite);
    const { endCursor } = (await query('{ postPage(first: 1) { pageInfo { endCursor } } }'))
      .postPage.pageInfo;
    const cases = {
      'postPage(after: "nonsense") { totalCount }': 'is damaged',
      [`postPage(after: "${endCursor.replace('WyIx', 'WyIy')}") { totalCount }`]: 'is damaged',
      [`postPage(after: "${endCursor}", order: TOP) { totalCount }`]:
        'belongs to another list or ordering',
      'postPage(first: -1) { totalCount }': 'must be from 0 to 100',
      'postPage(last: 101) { totalCount }': 'must be from 0 to 100',
      'postPage(first: 1, last: 1) { totalCount }': 'takes only one of first and last',
      'users(limit: -1) { id }': 'The limit of Query.users must be a whole number',
      'givenUsers(sources: [KEY]) { posts(offset: -1) { id } }': 'The offset of User.posts must be',
    };
    for (const [field, message] of Object.entries(cases)) {
      const { errors, statements } = await execute(`{ ${field} }`);
      expect(errors[0]).toMatchObject({
        message: expect.stringContaining(message),
        extensions: { code: 'BAD_USER_INPUT' },
      });
      expect(statements).toEqual([]);
    }
  });
}
