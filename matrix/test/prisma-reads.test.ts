// The reads that take Prisma more than one plain findMany, on any database.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createLoader } from '../../packages/load/src/orms/prisma.js';
import { createApp } from '../../packages/load/test/loader/support/app.js';
import { DATA } from '../../packages/load/test/loader/support/data.js';
import { rewriting } from './prisma-hooks.js';
import { LACKS, MANY_TO_MANY, openPrisma } from './prisma-store.js';

let store;
beforeAll(async () => void (store = await openPrisma()));
afterAll(() => store.close());

function appOn(prisma, options = {}, manyToMany = MANY_TO_MANY.explicit) {
  const own = { manyToMany, createLoader: (...inputs) => createLoader(prisma, ...inputs) };
  return createApp({ store: { ...store, ...own }, lacks: LACKS }, options);
}
const hiding = (model, rule) =>
  store.prisma.$extends(rewriting(model, (where) => ({ ...where, AND: [rule] })));
const idsOf = (rows) => rows.map(({ id }) => id);

const TAGS = `{
  postPage(first: 18) { totalCount nodes {
    id tagCount tags { name } two: tags(limit: 2) { id posts(limit: 2) { id } }
    tagPage(last: 2) { totalCount edges { cursor node { id } } pageInfo { hasPreviousPage } }
  } }
  one: postPage(first: 1) { nodes { tags(limit: 2) { id } } }
}`;

describe('a query extension', () => {
  test('that overwrites AND keeps our conditions, also in a transaction', async () => {
    const prisma = hiding('user', { active: true });
    const source = '{ shown: user(id: 2) { id } hidden: user(id: 3) { id } }';
    const expected = { shown: { id: 2 }, hidden: null };
    const app = appOn(prisma, { options: { db: ({ context }) => context.db } });
    expect(await app.query(source, { db: prisma })).toEqual(expected);
    expect(await prisma.$transaction((db) => app.query(source, { db }))).toEqual(expected);
  });

  test('on a join model hides its links', async () => {
    const { prisma, database } = store;
    const extended = await appOn(hiding('postTag', { approved: true })).query(TAGS);
    expect(extended).not.toEqual(await appOn(prisma).query(TAGS));

    const hidden = DATA.postTags.filter(({ approved }) => !approved);
    await prisma.postTag.deleteMany({ where: { approved: false } });
    const expected = await appOn(prisma)
      .query(TAGS)
      .finally(() => database.insert('postTags', hidden));
    expect(extended).toEqual(expected);
  });

  test.each(['explicit', 'implicit'])('on the target hides rows from counts (%s)', async (kind) => {
    const mapping = { Tag: { where: () => ({ listed: true }) } };
    expect(
      await appOn(hiding('tag', { listed: true }), {}, MANY_TO_MANY[kind]).query(TAGS),
    ).toEqual(await appOn(store.prisma, { mapping }).query(TAGS));
  });
});

describe('a result extension that overrides a key', () => {
  const shifted = (name) => ({ needs: { [name]: true }, compute: (row) => row[name] + 1000 });
  const extend = () =>
    store.prisma.$extends({
      result: {
        user: { id: shifted('id') },
        post: { id: shifted('id'), authorId: shifted('authorId') },
        tag: { id: shifted('id') },
      },
    });
  const unshifted = (data) =>
    JSON.parse(JSON.stringify(data), (key, value) => (key === 'id' ? value - 1000 : value));
  const USER = `id postCount manager { id } scoredPosts { id author { id } }
    posts(limit: 2) { id tagCount tags { id posts(limit: 1) { id } } author { id fullName } }
    feed(first: 1, order: NEWEST) { nodes { id } pageInfo { endCursor } }`;

  test('shows its value, and relations and cursors use the stored one', async () => {
    const source = `{ users { ${USER} } }`;
    expect(unshifted(await appOn(extend()).query(source))).toEqual(
      await appOn(store.prisma).query(source),
    );
  });

  test('also on a row that the user read, which stays as it was', async () => {
    const read = async (prisma) => {
      const user = await prisma.user.findFirst({ where: { id: 2 }, select: { id: true } });
      const app = appOn(prisma, { resolvers: () => ({ Query: { user: () => user } }) });
      const data = await app.query(`{ user(id: 2) { firstName ${USER} } }`);
      expect(Object.keys(user)).toEqual(['id']);
      return data;
    };
    expect(unshifted(await read(extend()))).toEqual(await read(store.prisma));
  });
});

describe('a condition with more values than a statement takes', () => {
  const padded = (ids) => {
    const length = { sqlite: 1200, postgres: 33_000, mariadb: 66_000 }[store.database.dialect];
    return [ids[0], ...Array.from({ length }, (_, index) => 1000 + index), ...ids.slice(1)];
  };
  const mappingOf = (list) => ({ Tag: { where: () => ({ id: { in: list([1, 3, 4]) } }) } });
  const expectAsShort = async (source, mappingOf, manyToMany?) =>
    expect(
      await appOn(store.prisma, { mapping: mappingOf(padded) }, manyToMany).query(source),
    ).toEqual(
      await appOn(store.prisma, { mapping: mappingOf((ids) => ids) }, manyToMany).query(source),
    );
  // Each statement with tens of thousands of values takes Prisma a second or so.
  const onSqlite = test.runIf(process.env['TEST_DIALECT'] === 'sqlite');

  test('filters a many-to-many relation', () =>
    expectAsShort('{ postPage(first: 3) { nodes { tags(limit: 2) { name } } } }', mappingOf));

  onSqlite.each(['explicit', 'implicit'])('filters its pages and counts (%s)', (kind) =>
    expectAsShort(TAGS, mappingOf, MANY_TO_MANY[kind]),
  );

  onSqlite('filters root calls, lists and to-one relations', () =>
    expectAsShort(
      `{
        postPage(first: 2, order: TOP) { totalCount edges { cursor node { title } } }
        users { postCount posts(limit: 1, offset: 1) { id } comments { post { id } } }
      }`,
      (list) => ({
        Post: { where: () => ({ OR: [{ id: { in: list([2, 7, 9, 10]) } }, { draft: true }] }) },
      }),
    ),
  );

  onSqlite('leaves fewer parameters for keys, if it only just fits', async () => {
    const given = () => Array.from({ length: 400 }, (_, index) => ({ id: index + 1 }));
    const { posts } = await appOn(store.prisma, {
      typeDefs: 'extend type Query { posts: [Post!]! }',
      mapping: mappingOf((ids) => padded(ids).slice(-800)),
      resolvers: () => ({ Query: { posts: given } }),
    }).query('{ posts { tags { id } } }');
    expect(idsOf(posts[0].tags)).toEqual([4, 3]);
  });
});
