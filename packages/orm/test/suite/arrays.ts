import { expect, test } from 'vitest';
import { blog, ids, type Orm } from '../support/harness.js';

export function arrays(orm: Orm) {
  const fields = { id: true, grid: true, at: { column: 'times' }, data: { column: 'notes' } };
  const server = () => blog(orm, { mapping: { Sample: { table: 'arrays', fields } } });

  test('each element is decoded by its column', async () => {
    expect((await server().data('{ samples { at data } }')).samples).toEqual([
      { at: [new Date('2020-01-01T10:00Z'), null], data: [{ note: [1, 2] }] },
      { at: null, data: null },
    ]);
  });

  const SOURCE = 'query ($filter: JSON) { samples(filter: $filter) { id } }';

  test.each([
    ['{ "grid": [[1, 2], [3, null]] }', [1]],
    ['{ "grid": [[1, 2, 3, null]] }', []],
    ['{ "grid": [] }', [2]],
    ['{ "data": [[1, 2]] }', [1]],
  ])('equality with %s', async (filter, expected) => {
    const { samples } = await server().data(SOURCE, { filter: JSON.parse(filter) });
    expect(ids(samples)).toEqual(expected);
  });

  test.each([
    ['[[1, 2], [3]]', 'must be lists of one length, and not empty'],
    ['[[]]', 'must be lists of one length, and not empty'],
    ['[[1], null]', 'each item of the filter "grid" of Sample must be a list.'],
    ['[["x"]]', 'must be a whole number'],
  ])('refuses %s for two dimensions, before any SQL', async (grid, message) => {
    const error = await server().error(SOURCE, { filter: { grid: JSON.parse(grid) } });
    expect(error.message).toContain(message);
    expect(orm.statements).toEqual([]);
  });
}
