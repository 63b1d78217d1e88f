// What a statement reads from a table of 30,000 posts: 100 users have 300 each.
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import type { TestContext } from 'vitest';
import type { Untyped } from '../../support/data.js';
import { createApp } from '../support/app.js';
import type { Suite } from '../support/app.js';
import { DATA } from '../support/data.js';
import type { SqlDatabase } from '../support/database.js';
import { resolver } from '../support/full/app.js';
import { rowsRead, sqlitePlan } from '../support/plans.js';
import { sorted } from '../support/reference.js';
import { PAGE_ARGS } from '../support/type-defs.js';

const USERS = Array.from({ length: 100 }, (_, index) => ({ ...DATA.users[0], id: 100 + index }));

/** `status` has three values, and a third of the scores are null. */
const POSTS = Array.from({ length: 30_000 }, (_, index) => ({
  ...DATA.posts[0]!,
  id: 1000 + index,
  authorId: 100 + Math.floor(index / 300),
  status: ['archived', 'live', 'queued'][index % 3]!,
  score: index % 3 === 1 ? null : index % 1000,
}));

const PAGE_SIZE = 20;

/**
 * MariaDB 10.11 may read all the rows that tie with a cursor's first value. MySQL cannot read a range
 * of a descending index backwards, which `last` needs, and so does `hasPreviousPage` after a cursor.
 */
function canSeek(args: string, index: string) {
  const hasCursor = args.includes('"');
  if (process.env['TEST_MARIADB_URL']) return !hasCursor;
  const isBackward = hasCursor || args.startsWith('last');
  return !(process.env['TEST_MYSQL_URL'] && index.includes('desc') && isBackward);
}

export function largeTableTests(suite: Suite) {
  const { lacks } = suite;
  const database = () => suite.store.database as SqlDatabase;

  beforeAll(async () => {
    await database().insert('users', USERS);
    await database().insert('posts', POSTS);
  });
  afterAll(async () => {
    await database().remove('posts', 1000, 31_000);
    await database().remove('users', 100, 199);
  });

  async function analyze(table: string) {
    const { dialect, run } = database();
    if (dialect !== 'sqlite') await run(`analyze ${dialect === 'mariadb' ? 'table ' : ''}${table}`);
  }

  async function createIndex(table: string, columns: string) {
    const { dialect, run } = database();
    await run(`create index fitting on ${table} (${columns})`);
    const drop = `drop index fitting${dialect === 'mariadb' ? ` on ${table}` : ''}`;
    onTestFinished(async () => void (await run(drop)));
    await analyze(table);
  }

  const needsPlans = ({ skip }: TestContext) => skip(!database().select, 'It has no SQL plans');

  test('3 rows from each of 100 lists of 300', async () => {
    const { data, statements } = await createApp(suite, { options: { inline: false } }).execute(
      '{ users(offset: 6) { posts(limit: 3) { id } } }',
    );
    expect(data.users.map(({ posts }: Untyped) => posts)).toEqual(
      USERS.map((_, user) => [0, 1, 2].map((index) => ({ id: 1000 + user * 300 + index }))),
    );
    const isCutInNode = lacks.includes('limit for each parent');
    expect(statements.length).toBeLessThanOrEqual(isCutInNode ? 4 : 2);
    const rows = statements.slice(1).reduce((sum, statement) => sum + statement.rows, 0);
    expect(rows).toBeLessThanOrEqual(isCutInNode ? 31_000 : 300);
  });

  test('rows that an offset skips in Node count toward maxRows', async () => {
    const aliases = Array.from(
      { length: 24 },
      (_, index) => `a${index}: posts(limit: 1, offset: ${1_000_000 + index}) { id }`,
    );
    const { errors, statements } = await createApp(suite, { options: { maxRows: 1000 } }).execute(
      `{ users(offset: 6, limit: 5) { ${aliases.join(' ')} } }`,
    );
    for (const error of errors ?? []) expect(error.extensions.code).toBe('SELECTION_TOO_LARGE');
    // Four statements may run at once, and each may read the five lists.
    expect(statements.reduce((sum, { rows }) => sum + rows, 0)).toBeLessThan(8000);
    await new Promise((resolve) => setTimeout(resolve, errors ? 300 : 0));
  });

  describe('a page reads only its own part of an index', () => {
    test.for([
      ['score', 'score, id'],
      ['-score', 'score desc, id'],
      ['-score -id', 'score, id'],
      ['status', 'status, id'],
    ] as const)('by %s', async ([terms, columns], context) => {
      needsPlans(context);
      await createIndex('posts', columns);
      const { query, execute } = createApp(suite, {
        typeDefs: `extend type Query { deep(${PAGE_ARGS}, id: Int): PostConnection! }`,
        resolvers: (loader) => ({
          Query: {
            deep: resolver(({ id }, call) => {
              const where = id && suite.store.condition('Post', [{ id }]);
              return loader.Post.page({ ...call, where, orderBy: terms.split(' ') });
            }),
          },
        }),
      });
      const ids = sorted([...DATA.posts, ...POSTS], terms.split(' '), lacks).map(({ id }) => id);

      async function check(args: string, start: number) {
        const { data, statements } = await execute(
          `{ deep(${args}) { nodes { id title } pageInfo { hasNextPage hasPreviousPage } } }`,
        );
        const end = start + PAGE_SIZE;
        expect(data.deep.nodes.map(({ id }: Untyped) => id)).toEqual(ids.slice(start, end));
        expect(data.deep.pageInfo).toEqual({
          hasPreviousPage: start > 0,
          hasNextPage: end < ids.length,
        });
        const what = `${args.slice(0, 5)} at ${start}:\n${statements.map(({ sql }) => sql).join('\n')}`;
        if (!canSeek(args, columns)) return;
        if (database().dialect !== 'sqlite') {
          expect(await rowsRead(database(), statements), what).toBeLessThan(20 * PAGE_SIZE);
        } else if (args.includes('"')) {
          const plan = await sqlitePlan(database(), statements);
          expect(
            plan.filter((line) => /^SCAN .*INDEX/.test(line)),
            what,
          ).toEqual([]);
          expect(plan.join('\n'), what).toMatch(/SEARCH .*INDEX fitting \(\w+=\? AND (row)?id[<>]/);
        }
      }

      await check(`first: ${PAGE_SIZE}`, 0);
      await check(`last: ${PAGE_SIZE}`, ids.length - PAGE_SIZE);
      // The middle of each third, and just before and after the ends of the thirds.
      for (const place of [5000, 9995, 15_000, 20_020, 25_000]) {
        const { deep } = await query(`{ deep(id: ${ids[place]}) { pageInfo { endCursor } } }`);
        const cursor = JSON.stringify(deep.pageInfo.endCursor);
        await check(`first: ${PAGE_SIZE}, after: ${cursor}`, place + 1);
        await check(`last: ${PAGE_SIZE}, before: ${cursor}`, place - PAGE_SIZE);
      }
    });
  });

  test('a few rows through a join table with many links', async (context) => {
    needsPlans(context);
    const { dialect, run } = database();
    await run(
      'insert into post_tags (post_id, tag_id) select id, 1 + id % 4 from posts where id >= 1000',
    );
    onTestFinished(async () => void (await run('delete from post_tags where post_id >= 1000')));
    await createIndex('post_tags', 'tag_id, post_id');
    await analyze('posts');

    const paths = [suite.store.manyToMany.posts, 'postTags.post'];
    for (const relation of new Set(lacks.includes('join models') ? paths.slice(0, 1) : paths)) {
      const { data, statements } = await createApp(suite, {
        typeDefs: 'extend type Query { tags: [Tag!]! } extend type Tag { newest: [Post!]! }',
        mapping: { Tag: { fields: { newest: { relation, orderBy: ['-id'], limit: 5 } } } },
        resolvers: (loader) => ({ Query: { tags: resolver((_, call) => loader.Tag.many(call)) } }),
      }).execute('{ tags { id newest { id } } }');
      for (const { id, newest } of data.tags) {
        expect(newest).toEqual([0, 1, 2, 3, 4].map((index) => ({ id: 30_995 + id - 4 * index })));
      }
      expect(statements.reduce((sum, { rows }) => sum + rows, 0)).toBeLessThan(1000);
      // Only a lateral join stops at the end of each short list.
      if (dialect === 'postgres' && statements.some(({ sql }) => /lateral/i.test(sql))) {
        expect(await rowsRead(database(), statements), relation).toBeLessThan(1000);
      }
    }
  });
}
