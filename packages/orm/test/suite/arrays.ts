import { expect, test } from 'vitest';
import { blog, type Orm } from '../support/harness.js';

export function arrays(orm: Orm) {
  const fields = { id: true, grid: true, at: { column: 'times' }, data: { column: 'notes' } };
  const server = () => blog(orm, { mapping: { Sample: { table: 'arrays', fields } } });

  test('each element is decoded by its column', async () => {
    expect((await server().data('{ samples { at data } }')).samples).toEqual([
      { at: [new Date('2020-01-01T10:00Z'), null], data: [{ note: [1, 2] }] },
      { at: null, data: null },
    ]);
  });
}
