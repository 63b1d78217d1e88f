// How many statements long lists take, and how much MongoDB reads for them.
import { expect, test } from 'vitest';
import type { Untyped } from '../../support/data.js';
import { ids, openBlogs, preFind } from './blog.js';

const openBlog = await openBlogs();

const range = (length: number) => Array.from({ length }, (_, index) => index);

/** Each writer's notes follow those of the one before, which is the worst case for one capped read. */
const longLists = (writers: number, length: number) => ({
  writers: ids(...range(writers)),
  notes: range(writers * length).map((_id) => ({
    _id,
    writer: Math.floor(_id / length),
    views: _id % 3 || null,
  })),
});

const firstThree = (writers: number, length: number) =>
  range(writers).map((writer) => ({ notes: ids(...range(3).map((at) => writer * length + at)) }));

const SOURCE = '{ writers { notes(limit: 3) { _id } } }';

test('3 documents from each of 100 lists of 300 take one statement, and each hook runs once', async () => {
  const calls = { pre: 0, post: 0, init: 0 };
  const { execute } = await openBlog(
    ({ note }) => {
      preFind(note, () => calls.pre++);
      note.post('find', () => void calls.post++).post('init', () => void calls.init++);
    },
    longLists(100, 300),
  );
  const { value, statements } = await execute(SOURCE);
  expect(value).toEqual(firstThree(100, 300));
  expect(statements.map(({ rows }) => rows)).toEqual([100, 300]);
  expect(calls).toEqual({ pre: 1, post: 1, init: 300 });
});

test('lists that a longer one cuts short take one more statement', async () => {
  const { execute } = await openBlog(undefined, longLists(5, 2000));
  const { value, statements } = await execute(SOURCE);
  expect(value).toEqual(firstThree(5, 2000));
  expect(statements).toHaveLength(3);

  const fields = { notes: { limit: 2, offset: 1999 } };
  const last = await execute('{ writers { notes { _id } } }', { fields });
  expect(last.value).toEqual(range(5).map((writer) => ({ notes: ids(writer * 2000 + 1999) })));
});

test.each([[['views']], [['-views', '-_id']], [[{ by: 'views', nulls: 'last' }]]])(
  'a deep page by %j seeks in an index',
  async (orderBy) => {
    const { connection, Note, execute } = await openBlog(undefined, longLists(1, 3000));
    await Note.collection.createIndex({ views: 1, _id: 1 });
    const call = { orderBy, maxPageSize: 2000 };
    const { value } = await execute('{ page(first: 1500) { cursor } }', { call });
    const { statements } = await execute(
      `{ page(first: 20, after: "${value.cursor}") { nodes { _id } } }`,
      { call },
    );

    let examined = 0;
    for (const { command } of statements) {
      const { find, filter, sort, limit } = command;
      const explain = { explain: { find, filter, sort, limit }, verbosity: 'executionStats' };
      const { executionStats }: Untyped = await connection.db.command(explain);
      examined += executionStats.totalKeysExamined + executionStats.totalDocsExamined;
    }
    expect(examined).toBeGreaterThan(20);
    expect(examined).toBeLessThan(200);
  },
);

test('a subdocument schema that two paths share loads only the selected paths of each', async () => {
  const place = (city: string, writer: number) => ({ city, street: 'Elm St', writer });
  const { execute } = await openBlog(
    ({ note, Schema }) => {
      const shared = new Schema(
        { city: String, street: String, writer: { type: Number, ref: 'Writer' } },
        { _id: false },
      );
      note.add({ from: shared, to: shared });
    },
    { notes: [{ _id: 1, from: place('Oslo', 1), to: place('Rome', 2) }] },
  );
  const { value, statements } = await execute(
    '{ notes { from { writer { name } } to { city writer { name } } } }',
    {
      extend:
        'type Place { city: String, street: String, writer: Writer } extend type Note { from: Place, to: Place }',
    },
  );
  expect(value).toEqual([
    { from: { writer: { name: 'Ada' } }, to: { city: 'Rome', writer: { name: 'Bo' } } },
  ]);
  expect(Object.keys(statements[0]!.command.projection).sort()).toEqual([
    '_id',
    'from.writer',
    'to.city',
    'to.writer',
  ]);
});
