import { makeExecutableSchema } from '@graphql-tools/schema';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { client, ids, onlyStatement, typeDefs, type Orm } from '../support/harness.js';
import { guardedBlog } from './guarded-blog.js';
import { plainResolvers } from './plain-resolvers.js';
import { VISIBLE } from './plain-rows.js';
import { probingQuery, randomQuery, randomUserSelection } from './random-query.js';
import { randomRows, reference, RUNS, store, word } from './rows.js';

const queries = fc
  .tuple(probingQuery, fc.array(randomQuery, { minLength: 1, maxLength: 4 }))
  .map((all) => all.flat());

export function agreement(orm: Orm) {
  const plain = client(
    { statements: [] },
    makeExecutableSchema({ typeDefs, resolvers: plainResolvers() }),
  );

  test('answers as plain per-field resolvers do, with one statement for each root field', async () => {
    const server = guardedBlog(orm);
    const property = fc.asyncProperty(
      randomRows,
      queries,
      reference,
      async (rows, sources, userId) => {
        await store(orm, rows);
        for (const source of sources) {
          const expected = await plain.data(source, {}, { rows, userId });
          expect(await server.data(source, {}, { userId })).toEqual(expected);
          expect(orm.statements).toHaveLength(
            Object.values(expected).filter((value) => value !== 'Query').length,
          );
        }
      },
    );
    await fc.assert(property, RUNS);
  });

  test('so does a batch of calls for one row, with one statement for all', async () => {
    const server = guardedBlog(orm);
    const keys = fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 2, maxLength: 5 });
    const property = fc.asyncProperty(
      randomRows,
      randomUserSelection,
      keys,
      reference,
      async (rows, fields, ids, userId) => {
        await store(orm, rows);
        const { users } = await plain.data(`{ users ${fields} }`, {}, { rows, userId });
        const calls = ids.map((id, at) => `k${at}: user(id: ${id}) ${fields}`);
        expect(Object.values(await server.data(`{ ${calls} }`, {}, { userId }))).toEqual(
          ids.map((id) => users.find((user) => user.id === id) ?? null),
        );
        onlyStatement(orm);
      },
    );
    await fc.assert(property, RUNS);
  });

  test("a call's columns hold the stored values, and change no answer", async () => {
    const { graph } = guardedBlog(orm);
    const named = fc.subarray(['id', 'name', 'managerId']);
    const property = fc.asyncProperty(
      randomRows,
      randomUserSelection,
      named,
      reference,
      async (rows, fields, columns, userId) => {
        await store(orm, rows);
        let loaded = [];
        const users = async (_parent, _args, context, info) =>
          (loaded = await graph.many({ info, context, columns }));
        const schema = makeExecutableSchema({ typeDefs, resolvers: { Query: { users } } });
        const source = `{ users ${fields} }`;
        expect(await client(orm, schema).data(source, {}, { userId })).toEqual(
          await plain.data(source, {}, { rows, userId }),
        );
        const valuesOf = (row) => columns.map((column) => row[column]);
        const stored = VISIBLE.users({ rows, userId }).toSorted((a, b) => a.id - b.id);
        expect(loaded.map(valuesOf)).toEqual(stored.map(valuesOf));
      },
    );
    await fc.assert(property, RUNS);
  });

  test('a filter on an array finds what includes() does', async () => {
    const server = guardedBlog(orm);
    const lists = fc.array(fc.option(fc.array(fc.option(word), { maxLength: 3 })));
    const property = fc.asyncProperty(lists, word, fc.boolean(), async (all, wanted, isNegated) => {
      const rows = all.map((words, id) => ({ id, words }));
      await store(orm, {
        'lab.samples': rows.map(({ id, words }) => ({
          id,
          words: words && `{${words.map(String)}}`,
        })),
      });
      const filter = isNegated ? { NOT: { words__has: wanted } } : { words__has: wanted };
      const source = 'query ($filter: JSON) { samples(filter: $filter) { id } }';
      expect(ids((await server.data(source, { filter })).samples)).toEqual(
        ids(rows.filter(({ words }) => !!words?.includes(wanted) !== isNegated)),
      );
    });
    await fc.assert(property, RUNS);
  });

  test('a hidden row never shows through a filter, an order or a count: deleting it changes no answer', async () => {
    const server = guardedBlog(orm);
    const property = fc.asyncProperty(randomRows, queries, reference, async (rows, all, userId) => {
      // A view's own SQL reads the table without its hook.
      const sources = all.filter((source) => !source.includes('titlePage'));
      const answers = async (stored) => {
        await store(orm, stored);
        const found = [];
        for (const source of sources) found.push(await server.data(source, {}, { userId }));
        return found;
      };
      const visible = Object.entries(VISIBLE).map(([table, of]) => [table, of({ rows, userId })]);
      expect(await answers(rows)).toEqual(await answers(Object.fromEntries(visible)));
    });
    await fc.assert(property, RUNS);
  });
}
