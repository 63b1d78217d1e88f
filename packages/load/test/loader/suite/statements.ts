import { expect, test } from 'vitest';
import type { Untyped } from '../../support/data.js';
import { createApp, whereOn } from '../support/app.js';
import type { Suite } from '../support/app.js';

export function statementTests(suite: Suite) {
  const execute = (source: string) =>
    createApp(suite, { options: { inline: false } }).execute(source);
  const hasNarrowRoots = !suite.lacks.includes('narrow root rows');

  test('only the selected columns are read', async () => {
    const { data, statements } = await execute('{ user(id: 4) { firstName posts { title } } }');
    expect(data.user).toEqual({
      firstName: 'Di',
      posts: [{ title: 'title e' }, { title: 'title d' }],
    });
    const [users, posts] = statements.map(({ sql }) => sql);
    expect(statements).toHaveLength(2);
    expect(users).toContain('first_name');
    expect(users).not.toMatch(hasNarrowRoots ? /last_name|email|active/ : /email/);
    expect(posts).toContain('title');
    expect(posts).not.toMatch(/body|score|created_at/);
  });

  test('reads() loads its columns, and any other resolver gets every column', async () => {
    const declared = await execute('{ user(id: 1) { fullName } }');
    expect(declared.data.user).toEqual({ fullName: 'Ada Moss' });
    if (hasNarrowRoots) expect(declared.statements[0]!.sql).not.toContain('active');
    const related = await execute('{ user(id: 2) { manager { fullName } } }');
    expect(related.data.user).toEqual({ manager: { fullName: 'Ada Moss' } });
    expect(related.statements[1]!.sql).not.toContain('active');

    const masked = await execute('{ user(id: 3) { lastName } }');
    expect(masked.data.user).toEqual({ lastName: '***' });
    expect(masked.statements).toHaveLength(1);
  });

  test.skipIf(suite.lacks.includes('hidden columns'))(
    'a hidden column is read only if named',
    async () => {
      const whole = await execute('{ user(id: 1) { initials } }');
      expect(whole.statements[0]!.sql).not.toContain('email');
      const named = await execute('{ givenUsers(sources: [FIND]) { email } }');
      expect(named.data.givenUsers[1]).toEqual({ email: 'user2@example.com' });
      expect(() =>
        createApp(suite, { mapping: { User: { fields: { email: undefined } } } }),
      ).toThrow('User.email is a hidden column');
    },
  );

  test('there is one statement for each relation alias and count, however many rows', async () => {
    const { errors, statements } = await execute(`{
      users {
        postCount
        live: posts(status: "live") { commentCount author { firstName } }
        posts(limit: 2, order: TOP) { comments { text } }
        feed(first: 2) { nodes { id } totalCount }
      }
    }`);
    expect(errors).toBeUndefined();
    // `postCount` and `totalCount` share one.
    expect(statements).toHaveLength(8);
  });

  test('a count loads no rows', async () => {
    const { data, statements } = await execute(
      '{ user(id: 1) { postCount } postPage { totalCount } }',
    );
    expect(data).toEqual({ user: { postCount: 8 }, postPage: { totalCount: 18 } });
    expect(statements.map(({ rows }) => rows)).toEqual([1, 1, 1]);
  });

  test('parents that lack columns are reloaded in one statement, and each relation adds one', async () => {
    const { data, statements } = await execute(
      '{ givenPosts(sources: [KEY]) { title body author { firstName } comments { id } } }',
    );
    expect(data.givenPosts[0]).toMatchObject({ body: 'body 1', author: { firstName: 'Bob' } });
    expect(statements).toHaveLength(3);
  });

  test('a list that mixes loaded rows and keys adds one reload', async () => {
    const { errors, statements } = await execute(
      '{ givenPosts(sources: [FIND, KEY]) { title author { id } } }',
    );
    expect(errors).toBeUndefined();
    expect(statements).toHaveLength(3);
  });

  test(
    'a limit is per parent, and bounds what is read from long lists',
    { timeout: 600_000 },
    async () => {
      const { database } = suite.store;
      const length = Number(process.env['LONG_LISTS'] ?? (database.isServer ? 2000 : 400));
      const authors = Array.from({ length: 20 }, (_, index) => 100 + index);
      const names = { firstName: 'x', lastName: 'x', email: 'x', managerId: null, active: true };
      await database.insert(
        'users',
        authors.map((id) => ({ id, ...names })),
      );
      const post = {
        title: 'x',
        body: 'x',
        status: 'live',
        draft: false,
        score: 1,
        createdAt: '2024-01-01 00:00:00',
      };
      for (const authorId of authors) {
        const posts = Array.from({ length }, (_, index) => ({
          id: authorId * length + index,
          authorId,
          ...post,
        }));
        await database.insert('posts', posts);
      }
      try {
        const { data, statements } = await execute(
          '{ users(offset: 3) { id posts(limit: 5, offset: 1) { id } } }',
        );
        const idsOf = (user: Untyped) => user.posts.map(({ id }: Untyped) => id);
        expect(data.users.map(idsOf)).toEqual([
          [14],
          [17],
          [],
          ...authors.map((id) => [1, 2, 3, 4, 5].map((index) => id * length + index)),
        ]);
        expect(statements.reduce((sum, { rows }) => sum + rows, 0)).toBeLessThan(3000);
        expect(statements.length).toBeLessThanOrEqual(authors.length + 4);
      } finally {
        await database.remove('posts', 100, 200 * length);
        await database.remove('users', 100, 200);
      }
    },
  );

  test("a great many parents do not overflow a statement's parameters", async () => {
    const length = suite.store.database.isServer ? 100_000 : 34_000;
    const app = createApp(suite, {
      typeDefs: 'extend type Query { keys: [User!]! }',
      resolvers: () => ({
        Query: { keys: () => Array.from({ length }, (_, index) => ({ id: length - index })) },
      }),
    });
    const { keys } = await app.query('{ keys { posts(limit: 1) { id } } }');
    expect(keys.at(-1)).toEqual({ posts: [{ id: 2 }] });
    expect(keys.filter(({ posts }: Untyped) => posts.length)).toHaveLength(5);
  });

  test.skipIf(suite.lacks.includes('object conditions'))(
    "undefined in a field's or a list's where is no condition",
    async () => {
      const { store } = suite;
      const where = whereOn(store, 'Post', ({ args }) => [{ status: args.status, draft: true }]);
      const app = createApp(suite, {
        typeDefs: 'extend type Query { named(name: String): [User!]! }',
        mapping: { User: { fields: { posts: { where } } } },
        resolvers: (loader) => ({
          Query: {
            named: (_: unknown, { name }: Untyped, context: unknown, info: unknown) =>
              loader.User.many({
                info,
                context,
                where: store.condition('User', [{ firstName: name }]),
              }),
          },
        }),
      });
      const { named } = await app.query('{ named { posts { id } } }');
      expect(named).toHaveLength(6);
      expect(named[0].posts).toEqual([{ id: 4 }, { id: 16 }]);
    },
  );

  test.skipIf(suite.lacks.includes('unusual keys'))(
    'keys may be bytes, big integers and dates',
    async () => {
      const data = await createApp(suite).query(`{
      devices { nodes { name eventCount events(limit: 1) { name } } }
      days { nodes { events(limit: 5) { name } } }
      events { nodes { name device { name } day { label } readings { level event { name } } } }
    }`);
      const named = (...names: string[]) => names.map((name) => ({ name }));
      expect(data.devices.nodes).toEqual([
        { name: 'device 0', eventCount: 2, events: named('event 2') },
        { name: 'device 1', eventCount: 1, events: named('event 1') },
        { name: 'device 2', eventCount: 0, events: [] },
      ]);
      expect(data.days.nodes).toEqual([
        { events: named('event 2', 'event 0') },
        { events: named('event 1') },
      ]);
      const event = (index: number, ...levels: number[]) => ({
        name: `event ${index}`,
        device: { name: `device ${index % 2}` },
        day: { label: `day ${index % 2}` },
        readings: levels.map((level) => ({ level, event: { name: `event ${index}` } })),
      });
      expect(data.events.nodes).toEqual([event(2, 20), event(0, 30), event(1, 10, 40)]);
    },
  );

  test.skipIf(suite.lacks.includes('transactions'))(
    'with db, every statement runs in the transaction',
    () =>
      suite.store.withRenamedUser!('Renamed', async (db) => {
        const renamed = { firstName: 'Renamed' };
        const byOption = createApp(suite, {
          options: { db: ({ context }: Untyped) => context.db },
        });
        const data = await byOption.query(
          '{ user(id: 2) { manager { firstName } } givenUsers(sources: [KEY]) { firstName manager { firstName } } }',
          { db },
        );
        expect(data.user).toEqual({ manager: renamed });
        expect(data.givenUsers.slice(0, 2)).toMatchObject([renamed, { manager: renamed }]);

        const users =
          (loader: Untyped) => (_: unknown, __: unknown, context: unknown, info: unknown) =>
            loader.User.many({ info, context, db, limit: 2 });
        const byCall = createApp(suite, {
          resolvers: (loader) => ({ Query: { users: users(loader) } }),
        });
        expect(await byCall.query('{ users { manager { firstName } } }')).toEqual({
          users: [{ manager: null }, { manager: renamed }],
        });
      }),
  );

  test('a database error shows no SQL, reaches onDatabaseError, and fails only its field', async () => {
    const reported: Untyped[] = [];
    const onDatabaseError = (error: unknown, context: unknown) => reported.push({ error, context });
    const app = createApp(suite, { options: { onDatabaseError } });
    const repair = await suite.store.database.breakTable('profiles');
    const { data, errors } = await app
      .execute('{ user(id: 1) { id profile { bio } } }', { viewer: 1 })
      .finally(repair);
    expect(data).toEqual({ user: { id: 1, profile: null } });
    expect(errors).toMatchObject([
      { path: ['user', 'profile'], extensions: { code: 'DATABASE_ERROR' } },
    ]);
    expect(errors[0].message).toMatch(
      /^The database could not answer User\.profile( \(SQLSTATE \w+\))?\.$/,
    );
    expect(reported).toEqual([{ error: expect.any(Error), context: { viewer: 1 } }]);
  });
}
