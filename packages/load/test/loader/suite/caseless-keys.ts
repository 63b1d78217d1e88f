import { expect, onTestFinished, test } from 'vitest';
import { createApp } from '../support/app.js';
import type { Suite } from '../support/app.js';
import type { SqlDatabase } from '../support/database.js';

/** On MikroORM, the foreign key has the name of its relation. */
const keysOf = (postId: number, locales: string[]) =>
  locales.map((locale) => ({ postId, post: postId, locale }));

export function caselessKeyTests(suite: Suite) {
  const { lacks } = suite;
  const hasCaselessKeys = !lacks.includes('caseless keys');

  /** `given` returns the rows as they are. */
  const queryOn = (type: string, rows: object[], fields: string) =>
    createApp(suite, {
      typeDefs: `extend type Query { given: [${type}]! }`,
      resolvers: () => ({ Query: { given: () => rows } }),
    }).execute(`{ given { ${fields} } }`);

  test.runIf(hasCaselessKeys).each([
    [['DE'], ['de 1']],
    [
      ['DE', 'fr'],
      ['de 1', 'fr 1'],
    ],
    [
      ['de', 'DE', 'De', 'fr'],
      ['de 1', 'de 1', 'de 1', 'fr 1'],
    ],
  ])('the parents %j are reloaded as the database compares keys', async (locales, titles) => {
    const { data } = await queryOn('Translation', keysOf(1, locales), 'title');
    expect(data.given.map((row: { title: string } | null) => row?.title)).toEqual(titles);
  });

  test('keys match where the collation says so, as Lodz and Łódź do on MySQL', async ({ skip }) => {
    const database = suite.store.database as SqlDatabase;
    skip(database.dialect !== 'mariadb');
    await database.insert('translations', [{ postId: 7, locale: 'Łódź', title: 'city' }]);
    await database.insert('notes', [{ id: 100, postId: 7, locale: 'Lodz', remark: 'x' }]);
    onTestFinished(async () => {
      await database.run("delete from translations where title = 'city'");
      await database.remove('notes', 100);
    });
    const matched = await database.select!("select 1 from translations where locale = 'Lodz'");
    skip(!matched.length, "MariaDB's default collation tells them apart");

    const reloaded = await queryOn('Translation', keysOf(7, ['Lodz', 'de']), 'title');
    expect(reloaded.data.given).toEqual([{ title: 'city' }, { title: 'de 7' }]);
    if (lacks.includes('composite foreign keys')) return;
    const notes = await queryOn('Note', [{ id: 100 }, { id: 1 }], 'translation { title }');
    expect(notes.data.given[0]).toEqual({ translation: { title: 'city' } });
    const lists = await queryOn(
      'Translation',
      keysOf(7, ['Łódź', 'de']),
      'noteCount notes(limit: 2) { id }',
    );
    expect(lists.data.given).toEqual([
      { noteCount: 1, notes: [{ id: 100 }] },
      { noteCount: 0, notes: [] },
    ]);
  });

  test.skipIf(hasCaselessKeys)('where case matters, similar keys stay apart', async () => {
    const keys = keysOf(1, ['de', 'DE', 'De', 'fr', 'FR']);
    const { data, statements } = await queryOn('Translation', keys, 'noteCount');
    expect(data.given).toEqual([1, 0, 0, 2, 0].map((noteCount) => ({ noteCount })));
    expect(statements).toHaveLength(2);
  });

  test.runIf(hasCaselessKeys && !lacks.includes('composite foreign keys'))(
    'a foreign key in another case is in lists, counts and to-one relations',
    async () => {
      const { database } = suite.store;
      await database.insert('notes', [
        { id: 100, postId: 7, locale: 'DE', remark: 'x' },
        { id: 101, postId: 7, locale: 'de', remark: 'x' },
        { id: 102, postId: 7, locale: 'DE', remark: 'x' },
        { id: 103, postId: 7, locale: 'FR', remark: 'x' },
      ]);
      try {
        const ids = (...all: number[]) => all.map((id) => ({ id }));
        const translations = keysOf(7, ['de', 'fr']);
        const fields = 'noteCount notes { id } two: notes(limit: 2) { id }';
        expect((await queryOn('Translation', translations, fields)).data.given).toEqual([
          { noteCount: 3, notes: ids(100, 101, 102), two: ids(100, 101) },
          { noteCount: 1, notes: ids(103), two: ids(103) },
        ]);

        const twice = keysOf(7, ['de', 'De']);
        const de = { noteCount: 3, notes: ids(100, 101, 102), two: ids(100, 101) };
        expect((await queryOn('Translation', twice, fields)).data.given).toEqual([de, de]);

        const { data } = await queryOn('Note', ids(100, 101, 103), 'translation { title }');
        expect(data.given).toEqual(
          ['de 7', 'de 7', 'fr 7'].map((title) => ({ translation: { title } })),
        );
      } finally {
        await database.remove('notes', 100, 103);
      }
    },
  );
}
