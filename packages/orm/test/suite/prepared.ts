import { expect, test } from 'vitest';
import { SERVER_URL } from '../support/database.js';
import { blog, ids, onlyStatement, type Orm } from '../support/harness.js';

/** The last test uses up the pool's names, so these come after all others in their file. */
export function prepared(orm: Orm) {
  /** The statements that the one connection keeps, of those that hold a comment. */
  async function kept(comment: string) {
    const result = await orm.script(
      `select (generic_plans + custom_plans)::int as runs from pg_prepared_statements where statement like '%/* ${comment} %'`,
    );
    return [...(result.rows ?? result)].map(({ runs }) => runs);
  }
  /** The comment in the context makes a statement one of its own. */
  const serve = (options = { prepare: true }) => {
    const where = (posts, { context }) =>
      orm.condition(
        posts,
        (sql, column) =>
          sql`${column('authorId')} = ${context.author ?? 1} ${orm.verbatim(`/* ${context.comment} */`)}`,
      );
    return blog(orm, { options: { ...options, tables: { posts: { where } } } });
  };
  const SOURCE = '{ posts { id } }';

  test('hooks run for every request, with its own context', async () => {
    const server = serve();
    for (let round = 0; round < 5; round++) {
      for (const [author, expected] of [
        [1, [1, 2, 3]],
        [2, [4]],
      ]) {
        expect(ids((await server.data(SOURCE, {}, { author, comment: 'hooks' })).posts)).toEqual(
          expected,
        );
        onlyStatement(orm);
      }
    }
  });

  test("a prepared statement joins the caller's transaction", async () => {
    const resolvers = (graph) => ({
      Mutation: {
        addPost: (_parent, { title }, _context, info) =>
          orm.addPost(title, async (id, options) => ({
            post: await graph.one({ info, path: 'post', match: { id }, ...options }),
          })),
      },
    });
    const server = blog(orm, { options: { prepare: true }, resolvers });
    for (const title of ['a', 'b', 'c']) {
      expect(
        (await server.data(`mutation { addPost(title: "${title}") { post { title } } }`)).addPost,
      ).toEqual({ post: { title } });
    }
  });

  // Drizzle's PGlite driver has no named statements.
  const onServer = test.runIf(SERVER_URL);

  onServer('a statement is prepared from its second run on, and only if asked', async () => {
    for (const prepare of [undefined, true]) {
      const [server, comment] = [serve({ prepare }), `prepare ${prepare}`];
      await server.data(SOURCE, {}, { comment });
      expect(await kept(comment)).toEqual([]);
      for (const author of [1, 2, 3]) await server.data(SOURCE, {}, { comment, author });
      expect(await kept(comment)).toEqual(prepare ? [3] : []);
    }
  });

  onServer('a list with a limit is not planned again for every run', async () => {
    await orm.script(
      "insert into tags (name) select 'tag' from generate_series(1, 5000); analyze tags",
    );
    const mapping = { User: { table: 'tags', fields: { id: true } } };
    const server = blog(orm, { mapping, options: { prepare: true } });
    for (let run = 0; run < 8; run++) await server.data('{ users(limit: 2) { id } }');
    const result = await orm.script(
      `select from pg_prepared_statements where statement like '%"tags"%' and generic_plans > 0`,
    );
    expect([...(result.rows ?? result)]).toHaveLength(1);
  });

  onServer('a very long one is not', async () => {
    const [server, comment] = [serve(), `long ${'x'.repeat(50_000)}`];
    for (let run = 0; run < 3; run++) await server.data(SOURCE, {}, { comment });
    expect(await kept('long')).toEqual([]);
  });

  onServer(
    'a connection keeps a bounded amount, for all graphs, and the rest still run',
    async () => {
      const servers = [serve(), serve()];
      for (let shape = 0; shape < 15; shape++) {
        const comment = `shape ${shape} ${'x'.repeat(45_000)}`;
        for (const server of servers) {
          expect(ids((await server.data(SOURCE, {}, { comment })).posts)).toEqual([1, 2, 3]);
        }
      }
      expect(await kept('shape')).toHaveLength(10);
    },
  );
}
