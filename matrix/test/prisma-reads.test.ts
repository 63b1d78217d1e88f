// The reads that take Prisma more than one plain findMany, on any database.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { reads } from '../../packages/load/src/index.js';
import { createLoader } from '../../packages/load/src/orms/prisma.js';
import { createApp } from '../../packages/load/test/loader/support/app.js';
import { DATA } from '../../packages/load/test/loader/support/data.js';
import { rewriting } from './prisma-hooks.js';
import { HAS_JOINS, LACKS, MANY_TO_MANY, openPrisma } from './prisma-store.js';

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

describe('orders and totals', () => {
  const typeDefs = `
    extend type Query { sorted(limit: Int, offset: Int): [Post!]! paged(after: String): PostConnection! }
    extend type Post { weighted(limit: Int): [Tag!]! }
    extend type Tag { sum: Int mean: Float firstTitle: String lastStatus: String }`;
  const sorting = (prisma, orderBy, mapping = {}) =>
    appOn(prisma, {
      typeDefs,
      mapping,
      resolvers: (loader) => ({
        Query: {
          sorted: (_, args, context, info) => loader.Post.many({ info, context, orderBy, ...args }),
          paged: (_, __, context, info) =>
            loader.Post.page({ info, context, orderBy, pageSize: 4 }),
        },
      }),
    });
  const attachWith =
    (prisma, orderBy, mapping = {}) =>
    () =>
      sorting(prisma, [], {
        ...mapping,
        User: { ...mapping.User, fields: { scoredPosts: { relation: 'posts', orderBy } } },
      });

  test('a related row for which its rule is null in SQL is hidden, and sorts as null', async () => {
    // User 1 has no manager, and users 4 and 5 have another. That leaves Bob Lee, and then Cy Moss.
    const app = sorting(store.prisma, ['author.lastName', '-author.firstName'], {
      User: { where: () => ({ managerId: { lt: 2 } }) },
    });
    const rank = ({ authorId }) => ({ 2: 0, 3: 1 })[authorId] ?? 2;
    const expected = idsOf(DATA.posts.toSorted((one, other) => rank(one) - rank(other)));
    for (const offset of [0, 4, 6, 9]) {
      const { sorted } = await app.query(`{ sorted(limit: 3, offset: ${offset}) { id } }`);
      expect(idsOf(sorted)).toEqual(expected.slice(offset, offset + 3));
    }
    const ids = [];
    for (let after = null, page = 0; page < 5; page++) {
      const { paged } = await app.query(
        `{ paged(after: ${JSON.stringify(after)}) { nodes { id } pageInfo { endCursor } } }`,
      );
      ids.push(...idsOf(paged.nodes));
      after = paged.pageInfo.endCursor;
    }
    expect(ids).toEqual(expected);
  });

  test('attach refuses a relation with hidden rows after another term', () => {
    const mapping = { User: { where: () => ({ active: true }) } };
    expect(attachWith(store.prisma, ['title', 'author.lastName'], mapping)).toThrow(
      'Put author.lastName first',
    );
  });

  test("an order that would skip an extension is refused, also on a request's own client", async () => {
    const prisma = hiding('user', { active: true });
    expect(attachWith(prisma, ['author.lastName'])).toThrow('skip the extension on User');

    const reported = [];
    const { errors } = await appOn(store.prisma, {
      mapping: { Post: { orderBy: ['author.lastName'] } },
      options: { db: () => prisma, onDatabaseError: (error) => reported.push(error.message) },
    }).execute('{ simplePage { cursor } }');
    expect(errors).toHaveLength(1);
    expect(reported).toEqual([expect.stringContaining('skip the extension on User')]);
  });

  test("an extension hides rows from a list that is ordered by an edge's column", async () => {
    const weighted = {
      relation: 'postTags.tag',
      orderBy: ['-edge.weight'],
      limit: ({ args }) => args.limit,
    };
    const source =
      '{ sorted { weighted(limit: 2) { id } } one: sorted(limit: 1) { weighted(limit: 3) { id } } }';
    const Post = { fields: { weighted } };
    const Tag = { where: () => ({ id: { not: 3 } }) };
    expect(await sorting(hiding('tag', Tag.where()), [], { Post }).query(source)).toEqual(
      await sorting(store.prisma, [], { Post, Tag }).query(source),
    );
  });

  test.each(['explicit', 'implicit'])(
    "aggregates of a many-to-many relation are Prisma's own (%s)",
    async (kind) => {
      const fields = {
        sum: { sum: 'posts.score' },
        mean: { avg: 'posts.score' },
        firstTitle: { min: 'posts.title' },
        lastStatus: { max: 'posts.status' },
      };
      const { search } = await appOn(
        store.prisma,
        { typeDefs, mapping: { Tag: { fields } } },
        MANY_TO_MANY[kind],
      ).query('{ search { ... on Tag { id sum mean firstTitle lastStatus } } }');
      const tags = search.filter(({ id }) => id);
      expect(tags).toHaveLength(4);
      for (const { id, ...values } of tags) {
        const { _sum, _avg, _min, _max } = await store.prisma.post.aggregate({
          where: { postTags: { some: { tagId: id } } },
          ...{
            _sum: { score: true },
            _avg: { score: true },
            _min: { title: true },
            _max: { status: true },
          },
        });
        expect(values).toEqual({
          sum: _sum.score,
          mean: expect.closeTo(_avg.score, 3),
          firstTitle: _min.title,
          lastStatus: _max.status,
        });
      }
    },
  );
});

describe('inlining', () => {
  const BOUNDED = `{ users(limit: 5) {
    postCount manager { firstName } profile { bio }
    posts(limit: 3) { title tagCount author { firstName } tags(limit: 2) { name } }
  } }`;
  const execute = async (prisma, source, inline = true, manyToMany?) => {
    const { data, errors, statements } = await appOn(
      prisma,
      { options: { inline } },
      manyToMany,
    ).execute(source);
    expect(errors).toBeUndefined();
    return { data, sql: statements.map(({ sql }) => sql) };
  };

  test.each(['explicit', 'implicit'])(
    'makes a bounded query one statement, only with relationJoins (%s)',
    async (kind) => {
      const apart = await execute(store.prisma, BOUNDED, false, MANY_TO_MANY[kind]);
      const { data, sql } = await execute(store.prisma, BOUNDED, true, MANY_TO_MANY[kind]);
      expect(data).toEqual(apart.data);
      expect(sql).toHaveLength(HAS_JOINS ? 1 : apart.sql.length);
    },
  );

  test.runIf(HAS_JOINS).each([
    [
      'a second alias',
      '{ users(limit: 5) { a: posts(limit: 1) { id } b: posts(limit: 2) { id } } }',
    ],
    ['rows in an order that has no index', '{ postPage(order: TOP) { nodes { author { id } } } }'],
    [
      'rows beyond a long offset',
      '{ users(limit: 5, offset: 101) { postCount } user(id: 1) { id } }',
    ],
  ])('leaves out %s', async (_, source) => {
    const { data, sql } = await execute(store.prisma, source);
    expect(data).toEqual((await execute(store.prisma, source, false)).data);
    expect(sql).toHaveLength(2);
    if (!source.includes('a: ')) expect(sql.join()).not.toContain('LATERAL');
  });

  test('skips no extension, and onStatement names one that only passes reads through', async () => {
    const prisma = store.prisma.$extends({
      query: { post: { findMany: ({ args, query }) => query(args) } },
    });
    const reasons = [];
    const onStatement = ({ cutInNode }, run) => (reasons.push(cutInNode), run());
    await appOn(prisma, { options: { onStatement } }).query(
      '{ users(limit: 5) { posts(limit: 1) { id } } }',
    );
    const reason =
      store.database.dialect !== 'postgres'
        ? 'PostgreSQL'
        : HAS_JOINS
          ? '$extends'
          : 'relationJoins';
    expect(reasons).toEqual([undefined, expect.stringContaining(reason)]);
  });
});

describe('what an application withholds', () => {
  const own = (read) => ({ resolvers: () => ({ Query: { user: read } }) });

  test("under 'keep', omit, select and a filtered include show what they showed", async () => {
    const read = () =>
      store.prisma.user.findUnique({
        where: { id: 1 },
        omit: { firstName: true },
        include: { comments: { where: { id: { lt: 10 } }, select: { id: true } } },
      });
    const app = appOn(store.prisma, { ...own(read), options: { ownRows: 'keep', onWarning() {} } });
    expect(await app.query('{ user(id: 1) { comments { id } } }')).toEqual({
      user: { comments: [{ id: 6 }] },
    });
    const { errors } = await app.execute('{ user(id: 1) { firstName } }');
    expect(errors[0].message).toContain('Cannot return null for non-nullable field User.firstName');
  });

  test("transform gets a result extension's values, and no column in the client's omit", async () => {
    const lastName = { needs: { lastName: true }, compute: (user) => user.lastName[0] };
    const transform = (user) => ({ ...user, firstName: `${user.lastName} ${'email' in user}` });
    const { user } = await appOn(store.prisma.$extends({ result: { user: { lastName } } }), {
      mapping: { User: { transform } },
    }).query('{ user(id: 2) { firstName postCount } }');
    expect(user).toEqual({ firstName: 'L false', postCount: 4 });
  });

  test.each(['email', 'active', 'initial'])(
    'guardColumns throws for %s on an extended row',
    async (column) => {
      const initial = { needs: { active: true }, compute: ({ active }) => String(active) };
      const { errors } = await appOn(store.prisma.$extends({ result: { user: { initial } } }), {
        options: { guardColumns: true },
        resolvers: () => ({
          User: {
            initials: reads(
              ['initial', 'firstName'].filter((name) => name !== column),
              (user) => user[column],
            ),
          },
        }),
      }).execute('{ user(id: 1) { initials } }');
      expect(errors[0].message).toContain(`User.${column} was read, but it is not loaded`);
    },
  );
});

test('a misspelt where is told apart from a failing database', async () => {
  const { errors } = await appOn(store.prisma, {
    mapping: { User: { where: () => ({ activ: true }) } },
    options: { onDatabaseError() {} },
  }).execute('{ users { id } }');
  expect(errors[0].message).toContain('The ORM rejected the query for Query.users');
});

test('visible, for no row, still matches none inside an AND', async () => {
  const { loader } = appOn(store.prisma, { mapping: { Post: { where: () => ({ OR: [] }) } } });
  const visible = await loader.Post.visible({ context: {} });
  expect(await store.prisma.post.count({ where: { AND: [visible, { draft: false }] } })).toBe(0);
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

  // With `relationJoins`, Prisma 6 refuses such a list in its own `findMany` too.
  const onPrisma7 = test.runIf(process.env['MATRIX_RUN']!.includes('prisma-7'));

  onPrisma7('filters a many-to-many relation', () =>
    expectAsShort('{ postPage(first: 3) { nodes { tags(limit: 2) { name } } } }', mappingOf),
  );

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
