import { expect, test } from 'vitest';
import {
  blog,
  blogMapping,
  columnsRead,
  ids,
  onlyStatement,
  type Orm,
} from '../support/harness.js';

/** Follows a `{ nodes, cursor }` page to its end. */
export async function allPages(server, field: string, args: string, fields = 'id') {
  const source = `query ($cursor: String) {
    page: ${field}(${args}, cursor: $cursor) { cursor nodes { ${fields} } }
  }`;
  const found = [];
  let cursor = null;
  do {
    const { page } = await server.data(source, { cursor });
    found.push(page.nodes);
    cursor = page.cursor;
  } while (cursor && found.length < 20);
  return found;
}

export function pages(orm: Orm) {
  test.each([
    ['[]', [[1, 2], [3, 4], [5]]],
    ['["-id"]', [[5, 4], [3, 2], [1]]],
    ['["score", "-id"]', [[5, 3], [1, 4], [2]]],
    ['["-score", "score"]', [[2, 4], [1, 3], [5]]],
    ['["createdAt"]', [[5, 1], [2, 3], [4]]],
  ])('pages by %s', async (order, expected) => {
    expect((await allPages(blog(orm), 'postPage', `take: 2, order: ${order}`)).map(ids)).toEqual(
      expected,
    );
  });

  test.each('big price ratio day at localAt span token mood flag bytes address'.split(' '))(
    'pages by a column like %s, in the order of the database',
    async (column) => {
      const server = blog(orm);
      for (const order of [`order: ["${column}"]`, `order: ["-${column}"]`]) {
        const [whole] = await allPages(server, 'samplePage', order);
        expect(whole).toHaveLength(3);
        expect((await allPages(server, 'samplePage', `${order}, take: 1`)).flat()).toEqual(whole);
      }
    },
  );

  test('pages by an SQL expression', async () => {
    const headline = {
      sql: (posts) => orm.expression(posts, (sql, column) => sql`${column('score')} > ${4}`),
    };
    const server = blog(orm, { mapping: blogMapping({ Post: { headline } }) });
    const found = await allPages(server, 'postPage', 'take: 1, order: ["-headline"]');
    expect(ids(found.flat())).toEqual([2, 1, 3, 4, 5]);
  });

  test('breaks ties with every column of the primary key', async () => {
    const found = await allPages(blog(orm), 'postTagPage', 'take: 2', 'postId tagId');
    expect(found.flat().map(({ postId, tagId }) => `${postId}${tagId}`)).toEqual([
      '11',
      '12',
      '13',
      '21',
      '41',
    ]);
  });

  test('pages a relation for each parent and alias, in one statement', async () => {
    const { users } = await blog(orm).data(`{
      users {
        first: postConnection(first: 2) { totalCount nodes { id } pageInfo { hasNextPage } }
        last: postConnection(last: 1) { edges { node { id } } pageInfo { hasPreviousPage } }
      }
    }`);
    expect(
      users.map(({ first, last }) => [
        first.totalCount,
        ids(first.nodes),
        first.pageInfo.hasNextPage,
        last.edges.map(({ node }) => node.id),
        last.pageInfo.hasPreviousPage,
      ]),
    ).toEqual([
      [3, [1, 2], true, [3], true],
      [1, [4], false, [4], false],
      [0, [], false, [], false],
    ]);
    onlyStatement(orm);
  });

  test('takes first or last of what lies between two cursors', async () => {
    const server = blog(orm);
    const { edges } = (await server.data('{ postConnection { edges { cursor } } }')).postConnection;
    const page = async (args) => {
      const { postConnection } = await server.data(`{
        postConnection(${args}) { nodes { id } pageInfo { hasPreviousPage hasNextPage startCursor endCursor } }
      }`);
      return [ids(postConnection.nodes), ...Object.values(postConnection.pageInfo)];
    };
    const [one, two, three, four, five] = edges.map(({ cursor }) => cursor);
    const between = `after: "${one}", before: "${five}"`;
    expect(await page(`first: 2, ${between}`)).toEqual([[2, 3], true, true, two, three]);
    expect(await page(`last: 2, ${between}`)).toEqual([[3, 4], true, true, three, four]);
    expect(await page(`before: "${three}"`)).toEqual([[1, 2], false, true, one, two]);
    expect(await page(`after: "${five}"`)).toEqual([[], true, false, null, null]);
    expect(await page('first: 0')).toEqual([[], false, true, null, null]);
  });

  test('keeps apart what nodes and edges ask for under one response key', async () => {
    const { postConnection } = await blog(orm).data(`{
      postConnection(first: 1) {
        nodes { tags(limit: 1) { id } }
        more: nodes { title }
        edges { node { tags(limit: 2) { name } } }
      }
    }`);
    expect(postConnection).toEqual({
      nodes: [{ tags: [{ id: 1 }] }],
      more: [{ title: 'Alpha' }],
      edges: [{ node: { tags: [{ name: 'red' }, { name: 'blue' }] } }],
    });
  });

  test.each([
    ['note', 'PostConnection'],
    ['edges { note }', 'PostEdge'],
    ['pageInfo { note }', 'PageInfo'],
  ])('%s, which nothing answers, is an error that names it', async (fields, type) => {
    const source = `{ postConnection(first: 1) { totalCount ${fields} } }`;
    const { message } = await blog(orm).error(source);
    expect(message).toContain(`Nothing resolves ${type}.note: give it a resolver`);
    const answered = blog(orm, { resolvers: () => ({ [type]: { note: () => 'Hello' } }) });
    expect(JSON.stringify(await answered.data(source))).toContain('"note":"Hello"');
  });

  test.each([
    (page) => ({ note: 'Hello', ...page }),
    (page) => Object.assign(page, { note: 'Hello' }),
  ])('a root resolver may add a field to its page (%#)', async (add) => {
    const resolvers = (graph) => ({
      Query: { postConnection: (_parent, _args, _context, info) => graph.page({ info }).then(add) },
    });
    const { postConnection } = await blog(orm, { resolvers }).data('{ postConnection { note } }');
    expect(postConnection).toEqual({ note: 'Hello' });
  });

  test('counts only when asked, and a count alone loads no rows', async () => {
    const server = blog(orm);
    await server.data('{ postPage { nodes { id } } }');
    expect(onlyStatement(orm).text).not.toContain('count(');
    const { postPage } = await server.data(
      '{ postPage(take: 1, filter: { score: 5 }) { totalCount } }',
    );
    expect(postPage).toEqual({ totalCount: 2 });
    expect(columnsRead(orm)).toEqual(['score']);
    expect(onlyStatement(orm).text).not.toMatch(/limit|order by/);
  });

  test('has a default and a maximum size', async () => {
    await orm.script(
      "insert into posts (title, author_id) select 'More', 1 from generate_series(1, 120)",
    );
    const size = async (setup, args = '') =>
      (await blog(orm, setup).data(`{ postPage${args} { nodes { id } } }`)).postPage.nodes.length;
    expect(await size({})).toBe(20);
    expect(await size({}, '(take: 100)')).toBe(100);
    expect(await size({ options: { pageSize: 3 } })).toBe(3);
    expect(await size({ options: { pageSize: 3 }, call: { pageSize: 4 } })).toBe(4);
    expect(await size({ options: { maxPageSize: 5 } })).toBe(5);
    expect(await size({ call: { maxPageSize: 200 } }, '(take: 110)')).toBe(110);

    const mapping = blogMapping({ User: { postPage: { relation: 'posts', maxPageSize: 2 } } });
    const error = await blog(orm, { mapping }).error('{ users { postPage(take: 3) { cursor } } }');
    expect(error.message).toBe('The argument take of User.postPage must be from 0 to 2.');
  });

  test.each([
    ['first: 101', 'The argument first of Query.postConnection must be from 0 to 100.'],
    ['last: -1', 'The argument last of Query.postConnection must be from 0 to 100.'],
    ['first: 1, last: 1', 'Query.postConnection takes only one of first and last.'],
  ])('refuses %s', async (args, message) => {
    const error = await blog(orm).error(`{ postConnection(${args}) { totalCount } }`);
    expect([error.message, error.extensions.code]).toEqual([message, 'BAD_USER_INPUT']);
  });
}
