import { describe, expect, test } from 'vitest';
import type { Untyped } from '../../support/data.js';
import type { Suite } from '../support/app.js';
import { createFullApp } from '../support/full/app.js';
import { contextOf } from '../support/full/reference.js';

export function aggregateTests(suite: Suite) {
  const { lacks } = suite;
  const execute = (source: string) =>
    createFullApp(suite, { options: { inline: false } }).execute(source);

  test('exists is one statement for all parents, and loads no rows', async () => {
    const { data, statements } = await execute('{ users { hasDraft } }');
    expect(data.users.map(({ hasDraft }: Untyped) => +hasDraft)).toEqual([1, 0, 1, 0, 1, 0]);
    expect(statements).toHaveLength(2);
    expect(statements[1]!.rows).toBeLessThanOrEqual(6);
  });

  test('a hidden row does not exist', async () => {
    const { query } = createFullApp(suite, { hidesRows: true });
    const source = '{ user(id: 1) { hasDraft } }';
    expect(await query(source, contextOf(1))).toEqual({ user: { hasDraft: true } });
    expect(await query(source, contextOf(2))).toEqual({ user: { hasDraft: false } });
  });

  describe.skipIf(lacks.includes('aggregates'))('sum, avg, min and max', () => {
    test('those over the same rows share one statement with their count', async () => {
      const { data, statements } = await execute(
        '{ users { postCount scoreSum scoreAverage firstTitle } }',
      );
      expect(data.users.slice(3)).toEqual([
        { postCount: 2, scoreSum: 2, scoreAverage: 2, firstTitle: 'title d' },
        { postCount: 2, scoreSum: 3, scoreAverage: 1.5, firstTitle: 'title d' },
        { postCount: 0, scoreSum: null, scoreAverage: null, firstTitle: null },
      ]);
      expect(statements).toHaveLength(2);
      expect(statements[1]!.rows).toBeLessThanOrEqual(6);
    });

    /** What a resolver finds on each parent, with inlining and without. */
    async function valuesOf(type: string, options: object, source: string) {
      const lists = [];
      for (const inline of [false, true]) {
        const values: Untyped[] = [];
        await createFullApp(suite, {
          typeDefs: `extend type ${type} { value: Int }`,
          mapping: { [type]: { fields: { value: options } } },
          resolvers: () => ({ [type]: { value: ({ value }: Untyped) => values.push(value) } }),
          options: { inline },
        }).query(source);
        lists.push(values);
      }
      expect(lists[1]).toEqual(lists[0]);
      return lists[0]!;
    }
    const asText = (values: unknown[]) =>
      values.map((value) => (value === null ? null : `${value}`));

    test("the max of a timestamp is the ORM's own kind of value", async () => {
      const [post] = await suite.store.find('Post', [5]);
      const source = '{ user(id: 4) { value } }';
      expect(await valuesOf('User', { max: 'posts.createdAt' }, source)).toEqual([post.createdAt]);
    });

    test.skipIf(lacks.includes('unusual keys'))('big integers lose no digit', async () => {
      const source = '{ days { nodes { value } } }';
      expect(asText(await valuesOf('Day', { sum: 'events.id' }, source))).toEqual([
        '9007199254740997',
        '9007199254740993',
      ]);
      expect(asText(await valuesOf('Day', { max: 'events.id' }, source))).toEqual([
        '9007199254740992',
        '9007199254740993',
      ]);
    });

    test.skipIf(lacks.includes('unusual keys') || lacks.includes('decimals'))(
      'decimals lose no digit',
      async (context) => {
        context.skip((suite.store.database as Untyped).dialect === 'sqlite', 'SQLite has none');
        const of = async (options: object) =>
          asText(await valuesOf('Event', options, '{ events { nodes { value } } }'));
        expect(await of({ sum: 'readings.amount' })).toEqual([
          null,
          '0.1001',
          '12345678901234567.8903',
        ]);
        expect(await of({ min: 'readings.amount' })).toEqual([null, '0.1001', '0.0002']);
        expect((await of({ avg: 'readings.amount' }))[2]).toMatch(/^6172839450617283\.945/);
      },
    );
  });
}
