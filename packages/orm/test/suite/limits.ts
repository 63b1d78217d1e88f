import { expect, test, vi } from 'vitest';
import { SERVER_URL } from '../support/database.js';
import { blog, blogMapping, onlyStatement, type Orm } from '../support/harness.js';

const times = (count: number, write: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => write(index)).join(' ');

/** Fragments that each spread the next under two aliases. */
const doubling = (levels: number, last: string) => `
  { users { ...F0 } }
  ${times(levels, (n) => `fragment F${n} on User { a: manager { ...F${n + 1} } b: manager { ...F${n + 1} } }`)}
  fragment F${levels} on User { ${last} }`;

const chain = (depth: number) =>
  `{ user(id: 1) { ${'manager { '.repeat(depth - 1)} name ${'}'.repeat(depth)} }`;

export function limits(orm: Orm) {
  const echo = {
    sql: (posts, { args }) => orm.expression(posts, (sql) => sql`${args.length}::int`),
  };

  test.each([100, 101, 250])('selects %i values of one row', async (count) => {
    const fields = times(count, (n) => `f${n}: excerpt(length: ${n})`);
    const server = blog(orm, { mapping: blogMapping({ Post: { excerpt: echo } }) });
    const { user } = await server.data(
      `{ user(id: 2) { postConnection { edges { cursor node { ${fields} } } } } }`,
    );
    const [{ cursor, node }] = user.postConnection.edges;
    expect(Object.values(node).join(' ')).toBe(times(count, String));
    expect(cursor).toMatch(/^1\./);
    onlyStatement(orm);
  });

  test('selects one relation under 150 aliases', async () => {
    const fields = times(150, (n) => `p${n}: posts(limit: ${n % 4}) { id }`);
    const { user } = await blog(orm).data(`{ user(id: 1) { ${fields} } }`);
    expect(
      Object.values<[]>(user)
        .map(({ length }) => length)
        .join(' '),
    ).toBe(times(150, (n) => `${n % 4}`));
    onlyStatement(orm);
  });

  test('goes deep, but not past the limit', async () => {
    await orm.script('update users set manager_id = 1 where id = 1');
    const server = blog(orm);
    // PGlite runs out of stack at about a hundred levels.
    const nested = SERVER_URL ? 199 : 60;
    const { user } = await server.data(chain(nested + 1));
    expect(JSON.stringify(user)).toBe(
      `${'{"manager":'.repeat(nested)}{"name":"Ada"}${'}'.repeat(nested)}`,
    );
    expect((await server.error(chain(201))).extensions.code).toBe('SELECTION_TOO_LARGE');
  });

  test.each([
    [doubling(30, 'id'), {}, 'has more than 1000 relations'],
    [doubling(2, 'id'), { maxRelations: 5 }, 'has more than 5 relations'],
    [
      doubling(
        8,
        times(400, (n) => `f${n}: id`),
      ),
      {},
      'has more than 100000 fields',
    ],
    [doubling(2, 'id'), { maxFields: 9 }, 'has more than 9 fields'],
    [chain(3), { maxDepth: 2 }, 'is more than 2 levels deep'],
    [
      doubling(8, `posts(filter: { ${times(130, (n) => `f${n}: 1`)} }) { id }`),
      {},
      'more than 32767 SQL parameters',
    ],
  ])('stops selection %# before any SQL', async (source, options, message) => {
    const same = { column: 'id' };
    const Post = Object.fromEntries(Array.from({ length: 130 }, (_, n) => [`f${n}`, same]));
    const error = await blog(orm, { mapping: blogMapping({ Post }), options }).error(source);
    expect(error.message).toContain(message);
    expect(error.extensions).toEqual({ code: 'SELECTION_TOO_LARGE' });
    expect(orm.statements).toEqual([]);
  });

  test('refuses a negative limit', async () => {
    const error = await blog(orm).error('{ users { posts(limit: -1) { id } } }');
    expect(error.message).toBe('The limit of User.posts must be a whole number from 0 up.');
  });

  test('shows no SQL when a statement fails, and tells the server why', async () => {
    const shout = { sql: (users) => orm.expression(users, (sql) => sql`secret_function()`) };
    const onDatabaseError = vi.fn();
    const server = blog(orm, {
      mapping: blogMapping({ User: { shout } }),
      options: { onDatabaseError },
    });
    const error = await server.error('{ users { shout } }', {}, { userId: 7 });
    expect(error.toJSON()).toMatchObject({
      message: 'The database could not answer Query.users (SQLSTATE 42883).',
      extensions: { code: 'DATABASE_ERROR' },
    });
    // What servers show of an error while in development.
    const shown = JSON.stringify([
      error,
      error.stack,
      { ...error.originalError },
      error.originalError!.stack,
    ]);
    expect(shown).not.toMatch(/secret_function|json_build_array/);
    const [cause, context] = onDatabaseError.mock.calls[0];
    expect(cause.message).toContain('secret_function');
    expect(error.originalError!.cause).toBe(cause);
    expect(context).toEqual({ userId: 7 });
  });
}
