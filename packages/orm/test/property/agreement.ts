import { makeExecutableSchema } from '@graphql-tools/schema';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blog, client, typeDefs, type Orm } from '../support/harness.js';
import { plainResolvers } from './plain-resolvers.js';
import { randomQuery } from './random-query.js';
import { randomRows, reference, RUNS, store } from './rows.js';

export function agreement(orm: Orm) {
  test('answers as plain per-field resolvers do, with one statement for each root field', async () => {
    const tables = {
      posts: {
        where: (posts, { context }) =>
          orm.condition(
            posts,
            (sql, column) =>
              sql`${column('authorId')} = ${context.userId} or ${column('published')}`,
          ),
      },
      postTags: {
        where: (links) => orm.condition(links, (sql, column) => sql`not ${column('hidden')}`),
      },
    };
    const server = blog(orm, { options: { tables } });
    const plain = client(
      { statements: [] },
      makeExecutableSchema({ typeDefs, resolvers: plainResolvers() }),
    );
    const queries = fc.array(randomQuery, { minLength: 1, maxLength: 6 });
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
}
