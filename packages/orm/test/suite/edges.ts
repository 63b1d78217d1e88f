import { expect, test } from 'vitest';
import { fullBlog, where } from '../support/full-blog.js';
import { blog, blogMapping, onlyStatement, type Orm } from '../support/harness.js';

const ofFirstPost = (args: string, fields: string) =>
  `{ posts(limit: 1) { tagConnection${args} { ${fields} } } }`;

export function edges(orm: Orm) {
  const page = async (server, args, fields) =>
    (await server.data(ofFirstPost(args, fields))).posts[0].tagConnection;

  test('an edge has the fields of its junction row', async () => {
    const label = {
      columns: ['weight'],
      transform: (_value, row, _context, args) => args.prefix + row.weight,
    };
    const server = fullBlog(orm, { types: { TagEdge: { fields: { label } } } });
    const fields =
      'edges { __typename weight label b: label(prefix: "=") post { id } node { name } }';
    expect((await page(server, '(first: 2)', fields)).edges).toEqual([
      {
        __typename: 'TagEdge',
        weight: 3,
        label: '#3',
        b: '=3',
        post: { id: 1 },
        node: { name: 'red' },
      },
      {
        __typename: 'TagEdge',
        weight: 1,
        label: '#1',
        b: '=1',
        post: { id: 1 },
        node: { name: 'blue' },
      },
    ]);
    onlyStatement(orm);
  });

  test.each([
    ['edge.weight', 'first', 'after', [1, 3, null]],
    ['-edge.weight', 'first', 'after', [null, 3, 1]],
    ['edge.weight', 'last', 'before', [null, 3, 1]],
  ])('pages by %s with %s', async (term, size, from, expected) => {
    const server = fullBlog(orm);
    const weights = [];
    for (let cursor = null, step = 0; step < 4; step++) {
      const args = `(order: ["${term}"], ${size}: 1, ${from}: ${JSON.stringify(cursor)})`;
      const [edge] = (await page(server, args, 'edges { cursor weight }')).edges;
      if (edge) weights.push(edge.weight);
      cursor = edge?.cursor;
    }
    expect(weights).toEqual(expected);
  });

  const shown = where(orm, (sql, column) => sql`not ${column('hidden')}`);

  test.each([
    ["the junction table's hook", { options: { tables: { postTags: shown } } }],
    ["the edge type's where", { types: { TagEdge: shown } }],
  ])('%s hides an edge from the page, its count and a filter', async (_name, setup) => {
    const server = fullBlog(orm, setup);
    expect(await page(server, '', 'totalCount nodes { id }')).toEqual({
      totalCount: 2,
      nodes: [{ id: 1 }, { id: 3 }],
    });
    const source = '{ posts(filter: { tagConnection__some: { name: "blue" } }) { id } }';
    expect((await server.data(source)).posts).toEqual([]);
  });

  test('only what the edge type lists is read or sorted by', async () => {
    const server = fullBlog(orm);
    const message = async (args, fields) => (await server.error(ofFirstPost(args, fields))).message;
    expect(await message('(first: 1)', 'edges { label }')).toContain(
      'TagEdge.label is not in the mapping',
    );
    expect(await message('(order: ["edge.hidden"])', 'totalCount')).toBe(
      'Tag cannot be sorted by "edge.hidden".',
    );
  });

  test("a page that passes an edge type's table without applying its where is refused", async () => {
    const tagConnection = { relation: 'postTags.tag.postTags.post.postTags.tag' };
    const TagEdge = { table: 'tags', fields: { id: true }, ...where(orm, (sql) => sql`false`) };
    const mapping = { ...blogMapping({ Post: { tagConnection } }), TagEdge };
    expect((await blog(orm, { mapping }).error(ofFirstPost('', 'totalCount'))).message).toContain(
      'TagEdge has a where or when on the table "tags", but a relation to',
    );
  });

  test('an edge type that is not mapped says how to map it', async () => {
    expect((await blog(orm).error(ofFirstPost('(first: 1)', 'edges { weight }'))).message).toBe(
      'Nothing resolves TagEdge.weight: give it a resolver or, on a many-to-many relation, map TagEdge to the junction table.',
    );
  });
}
