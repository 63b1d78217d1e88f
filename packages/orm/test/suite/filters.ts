import { expect, test, vi } from 'vitest';
import { blog, blogMapping, ids, onlyStatement, type Orm } from '../support/harness.js';

const POSTS = 'query ($filter: JSON) { rows: posts(filter: $filter) { id } }';
const SAMPLES = POSTS.replace('posts', 'samples');

const nested = (levels: number) =>
  Array.from({ length: levels - 1 }).reduce((inner) => ({ NOT: inner }), { id: 1 });
const anyId = (length: number) => ({ OR: Array.from({ length }, (_, n) => ({ id: n + 5 })) });

export function filters(orm: Orm) {
  const found = async (source, filter, server = blog(orm)) =>
    ids((await server.data(source, { filter })).rows);

  test.each([
    [null, [1, 2, 3, 4, 5]],
    [{}, [1, 2, 3, 4, 5]],
    [{ score: 5 }, [1, 3]],
    [{ score: null }, [2]],
    [{ score: 5, title: 'Alpha' }, [1]],
    [{ published: false }, [2]],
    [{ score__lt: 5 }, [5]],
    [{ score__lte: 5 }, [1, 3, 5]],
    [{ score__gt: 5 }, [4]],
    [{ score__gte: 5 }, [1, 3, 4]],
    [{ score__lt: 3_000_000_000 }, [1, 3, 4, 5]],
    [{ authorId__in: [2, '7'] }, [4]],
    [{ authorId__in: [2, null] }, [4, 5]],
    [{ authorId__in: [] }, []],
    [{ title__in: ['100% a_b\\c', 'NULL', '"},{'] }, [3]],
    [{ title: 'x'.repeat(50) }, []],
    [{ title__like: '_e%' }, [2, 4]],
    [{ title__like: 'alpha' }, []],
    [{ title__ilike: 'alpha' }, [1]],
    [{ title__contains: 'ph' }, [1, 5]],
    [{ title__contains: 'ALP' }, [1]],
    [{ title__contains: '%' }, [3]],
    [{ title__contains: '_' }, [3]],
    [{ title__contains: '\\' }, [3]],
    [{ createdAt: '2020-10-02' }, [3]],
    [{ createdAt: '2020-10-01T02:00:00.000002+02:00' }, [2]],
    [{ createdAt__lt: new Date('2020-10-01') }, [5]],
    [{ score__not: 5 }, [2, 4, 5]],
    [{ score__not: null }, [1, 3, 4, 5]],
    [{ score__notIn: [5, 9] }, [2, 5]],
    [{ score__notIn: [5, null] }, [4, 5]],
    [{ score__notIn: [] }, [1, 2, 3, 4, 5]],
    [{ score__between: [1, 5] }, [1, 3, 5]],
    [{ score__between: [5, 1] }, []],
    [{ createdAt__between: ['2020-10-01T00:00:00.000002Z', '2020-10-02'] }, [2, 3]],
    [{ title__startsWith: 'a' }, [1]],
    [{ title__startsWith: '_' }, []],
    [{ title__startsWith: '100%' }, [3]],
    [{ title__endsWith: 'TA' }, [2, 4]],
    [{ title__endsWith: '\\c' }, [3]],
    [{ OR: [{ score: 9 }, { title: 'Beta' }], authorId: 1 }, [2]],
    [{ AND: [{ score__gt: 1 }, { score__lt: 9 }] }, [1, 3]],
    [{ NOT: { score__gt: 1 } }, [2, 5]],
    [{ NOT: { NOT: { score__gt: 1 } } }, [1, 3, 4]],
    [{ NOT: { score: 5, title: 'Alpha' } }, [2, 3, 4, 5]],
    [{ NOT: {} }, []],
    [{ AND: [] }, [1, 2, 3, 4, 5]],
    [{ OR: [] }, []],
    [{ OR: [{}, { id: 1 }] }, [1, 2, 3, 4, 5]],
  ])('posts with %j', async (filter, expected) => {
    expect(await found(POSTS, filter)).toEqual(expected);
  });

  test.each([
    [{ big: '9007199254740993' }, [1]],
    [{ big__lt: 9007199254740993n }, [2]],
    [{ price: '12345678901234567890.0123456789' }, [1]],
    [{ price: '1.50000000001' }, []],
    [{ price__in: [1.5] }, [2]],
    [{ ratio: 0.1 }, [1]],
    [{ day: '2020-10-01' }, [1]],
    [{ day__lt: new Date('2000-01-01') }, [2]],
    [{ localAt: '2020-10-01T13:00:00.123+01' }, [1]],
    [{ token: '6F1E1D0C-3B1A-4C57-9A52-0E3F6A1B2C3D' }, [1]],
    [{ mood__gt: 'fine' }, [1]],
    [{ mood__in: ['sad'] }, [2]],
    [{ mood__like: 'g%' }, [1]],
    [{ flag__in: [false, null] }, [2, 3]],
    [{ data: { a: [1, null, 'x'] } }, [1]],
    [{ data__in: [[]] }, [2]],
    [{ bytes: Buffer.from([0, 255, 16]) }, [1]],
    [{ words: ['a,b', 'c"d'] }, [1]],
    [{ bigs: [] }, [2]],
    [{ address: '10.0.0.1' }, [1]],
    [{ span__lt: '0 seconds' }, [2]],
    [{ words__has: 'c"d' }, [1]],
    [{ bigs__has: '9007199254740992' }, []],
    [{ bigs__has: -1 }, [1]],
    [{ words__not: [] }, [1, 3]],
    [{ data__not: [] }, [1, 3]],
    [{ mood__notIn: ['sad'] }, [1, 3]],
    [{ mood__between: ['fine', 'glad'] }, [1]],
  ])('samples with %o', async (filter, expected) => {
    expect(await found(SAMPLES, filter)).toEqual(expected);
  });

  test.each([
    [POSTS, 'score', 'A filter of Post must be an object.'],
    [POSTS, [{ score: 5 }], 'A filter of Post must be an object.'],
    [POSTS, { scor: 5 }, 'Post cannot be filtered by "scor".'],
    [POSTS, JSON.parse('{"__proto__":5}'), 'Post cannot be filtered by "__proto".'],
    [POSTS, { constructor: 5 }, 'Post cannot be filtered by "constructor".'],
    [
      POSTS,
      { score__near: 5 },
      'There is no operator "near", in the filter "score__near" of Post.',
    ],
    [POSTS, { score__toString: 5 }, 'There is no operator "toString"'],
    [POSTS, { score: 'five' }, 'the filter "score" of Post must be a whole number'],
    [POSTS, { score: 1.5 }, '"score" of Post must be a whole number'],
    [POSTS, { score: '9'.repeat(19) }, '"score" of Post must be a whole number of at most 64 bits'],
    [POSTS, { score: { gt: 1 } }, '"score" of Post must be a whole number'],
    [POSTS, { score__lt: null }, '"score__lt" of Post must be a whole number'],
    [POSTS, { score__in: 5 }, '"score__in" of Post must be a list.'],
    [POSTS, { score__in: [5, true] }, 'each item of the filter "score__in" of Post must be'],
    [
      POSTS,
      { score__like: '5' },
      '"score__like" of Post cannot be used on its field, which is not text',
    ],
    [POSTS, { title: 5 }, '"title" of Post must be a string'],
    [POSTS, { title: 'a\0' }, '"title" of Post must be a string without NUL characters.'],
    [POSTS, { title__like: 'A\\' }, '"title__like" of Post ends in a backslash'],
    [POSTS, { published: 'yes' }, '"published" of Post must be true or false.'],
    [POSTS, { createdAt: '2020-02-30' }, '"createdAt" of Post must be a time such as'],
    [POSTS, { createdAt: '2020-02-01T25:00' }, '"createdAt" of Post must be a time such as'],
    [SAMPLES, { day: 'today' }, '"day" of Sample must be a date such as "2020-10-01".'],
    [SAMPLES, { day: '0000-01-01' }, '"day" of Sample must be a date'],
    [SAMPLES, { token: 'abc' }, '"token" of Sample must be a UUID.'],
    [SAMPLES, { mood: 'angry' }, '"mood" of Sample must be one of sad, fine, glad.'],
    [SAMPLES, { ratio: 1e60 }, '"ratio" of Sample must be a number in the range of its column.'],
    [SAMPLES, { price: '1,5' }, '"price" of Sample must be a number.'],
    [SAMPLES, { data: { a: '\0' } }, '"data" of Sample must be JSON without NUL characters.'],
    [SAMPLES, { data__gt: 1 }, '"data__gt" of Sample cannot be used on its field, which is JSON.'],
    [
      SAMPLES,
      { words__in: ['a'] },
      '"words__in" of Sample cannot be used on its field, which is a list.',
    ],
    [POSTS, { title__contains: null }, 'of Post must be a string, and cannot be null.'],
    [POSTS, { title__gt: null }, 'of Post must be a string, and cannot be null.'],
    [POSTS, { score__between: [1] }, 'must be a list of two values: the minimum and the maximum.'],
    [POSTS, { score__between: [1, null] }, 'each item of the filter "score__between" of Post'],
    [POSTS, { score__has: 1 }, 'cannot be used on its field, which is not a list.'],
    [SAMPLES, { words__has: null }, '"words__has" of Sample must be a string, and cannot be null.'],
    [POSTS, { OR: { id: 1 } }, 'the filter "OR" of Post must be a list of filters.'],
    [POSTS, { AND: [null] }, 'Each item of the filter "AND" of Post must be an object.'],
    [POSTS, { NOT: [] }, 'The value of the filter "NOT" of Post must be an object.'],
    [POSTS, nested(11), 'A filter of Post may be at most 10 levels deep.'],
    [POSTS, nested(100_000), 'A filter of Post may be at most 10 levels deep.'],
    [POSTS, anyId(1001), 'A filter of Post may have at most 1000 conditions.'],
    [POSTS, { AND: Array(1e6).fill({}) }, 'A filter of Post may have at most 1000 conditions.'],
    [POSTS, { AND: Array(2000).fill({ OR: [] }) }, 'may have at most 1000 conditions.'],
  ])('refuses filter %#, before any SQL', async (source, filter, message) => {
    const error = await blog(orm).error(source, { filter });
    expect(error.message).toContain(message);
    expect(error.extensions).toEqual({ code: 'BAD_USER_INPUT' });
    expect(orm.statements).toEqual([]);
  });

  test('takes a filter at its limits', async () => {
    expect(await found(POSTS, nested(10))).toEqual([2, 3, 4, 5]);
    expect(await found(POSTS, anyId(1000))).toEqual([5]);
  });

  test('bounds the conditions of a filter that many aliases share', async () => {
    const aliases = Array.from({ length: 60 }, (_, n) => `p${n}: posts(filter: $filter) { id }`);
    const error = await blog(orm).error(`query ($filter: JSON) { users { ${aliases} } }`, {
      filter: { OR: Array(1000).fill({ score: null }) },
    });
    expect(error.message).toContain('has filters with more than 50000 conditions in all');
  });

  test('a listed field or a named filter keeps a name that is also an operator', async () => {
    const mapping = blogMapping({ Post: { OR: { column: 'score' }, id__not: { column: 'id' } } });
    const where = (posts) => orm.condition(posts, (sql, column) => sql`${column('id')} = 2`);
    Object.assign(mapping.Post, { filters: { NOT: { value: 'boolean', where } } });
    const server = blog(orm, { mapping });
    expect(await found(POSTS, { OR: 9 }, server)).toEqual([4]);
    expect(await found(POSTS, { id__not: 3 }, server)).toEqual([3]);
    expect(await found(POSTS, { NOT: true }, server)).toEqual([2]);
  });

  test('names a filter whose value only the database can refuse', async () => {
    const error = await blog(orm).error(SAMPLES, { filter: { address: 'nowhere', id: 1 } });
    expect(error.message).toBe(
      'The database could not read a value for Query.samples. The cause may be the filter "address" of Sample, or data on the server.',
    );
    expect(error.extensions).toEqual({ code: 'BAD_USER_INPUT' });
  });

  test('binds values as parameters', async () => {
    const title = "'; drop table posts; -- $1";
    expect(await found(POSTS, { title, score__gt: 1234 })).toEqual([]);
    expect(onlyStatement(orm).text).not.toMatch(/drop|1234/);
    expect(onlyStatement(orm).values.slice(0, 2)).toEqual([title, '1234']);
  });

  test('takes a list of more values than a statement has parameters', async () => {
    const id__in = Array.from({ length: 70_000 }, (_, index) => index + 4);
    expect(await found(POSTS, { id__in })).toEqual([4, 5]);
  });

  test('works from a typed input object', async () => {
    const data = await blog(orm).data(
      `query ($unset: Int) {
        a: typedPosts(filter: { authorId__in: [1, 2], score__gte: 6, score: $unset }) { id }
        b: typedPosts(filter: { score: null, title__contains: "et" }) { id }
      }`,
    );
    expect([ids(data.a), ids(data.b)]).toEqual([[4], [2]]);
  });

  test('works on relations, for each alias', async () => {
    const { user } = await blog(orm).data(`{
      user(id: 1) {
        a: posts(filter: { score: 5 }) { id tags(filter: { name: "blue" }) { id } }
        b: posts(filter: { score: null }) { id }
      }
    }`);
    expect(user).toEqual({
      a: [
        { id: 1, tags: [{ id: 2 }] },
        { id: 3, tags: [] },
      ],
      b: [{ id: 2 }],
    });
  });

  test.each([
    [{ filter: false }, [1, 2, 3]],
    [{ filter: true }, [1]],
  ])('follows the options %j', async (options, expected) => {
    const mapping = blogMapping({ User: { posts: true } });
    const { users } = await blog(orm, { mapping, options, call: { filter: undefined } }).data(
      '{ users(filter: { id: 1 }) { id posts(filter: { id: 1 }) { id } } }',
    );
    expect([ids(users), ids(users[0].posts)]).toEqual([expected, expected]);
  });

  test('a named filter gets its checked value and the context', async () => {
    const where = vi.fn((posts, { value }) =>
      orm.condition(posts, (sql, column) => sql`length(${column('title')}) > ${value}`),
    );
    const mapping = blogMapping();
    Object.assign(mapping.Post, { filters: { longerThan: { value: 'number', where } } });
    const server = blog(orm, { mapping });
    const { rows } = await server.data(POSTS, { filter: { longerThan: 5 } }, { userId: 7 });
    expect(ids(rows)).toEqual([3, 5]);
    expect(where.mock.calls[0][1]).toEqual({ value: 5, context: { userId: 7 } });
    const refusal = async (longerThan) =>
      (await server.error(POSTS, { filter: { longerThan } })).message;
    expect(await refusal({ gt: 1 })).toBe(
      'The value of the filter "longerThan" of Post must be a number.',
    );
    expect(await refusal(1.5)).toBe(
      'The database could not read a value for Query.posts. The cause may be the filter "longerThan" of Post, or data on the server.',
    );
  });

  test('works outside a resolver, within the table hook', async () => {
    const where = (posts, { context }) =>
      orm.condition(posts, (sql, column) => sql`${column('authorId')} = ${context.userId}`);
    const graph = orm.createGraph(blogMapping(), { tables: { posts: { where } } });
    const context = { userId: 1 };
    const filtered = graph.filter('Post', { score__in: [9, null] }, { context });
    expect(await orm.filteredIds(filtered)).toEqual([2]);
    expect(() => graph.filter('User', { password: 'x' })).toThrow(
      'User cannot be filtered by "password".',
    );
    expect(() => graph.filter('Psot', {})).toThrow('the mapping has no type "Psot"');
    expect(() => graph.filter('Post', {}, { table: 'tags' })).toThrow(
      'Post is not mapped to the table "tags"',
    );
  });

  test('works outside a resolver on a table with a schema, or with another name in SQL', async () => {
    const graph = orm.createGraph(blogMapping());
    expect(await orm.filteredIds(graph.filter('Sample', { mood: 'sad' }), 'samples')).toEqual([2]);
    expect(
      await orm.filteredIds(graph.filter('PostTag', { hidden: true }), 'postTags'),
    ).toHaveLength(1);
  });

  test('outside a resolver, a subquery on the same table does not hide the row under test', async () => {
    await orm.script(
      'create table if not exists lab.keyless as select generate_series(1, 5) as id',
    );
    const isLast = (sql, column) =>
      sql`not exists (select from posts, lab.keyless where posts.id > ${column('id')})`;
    const hook = { where: (table) => orm.condition(table, isLast) };
    const hooked = orm.createGraph(
      { ...blogMapping(), Keyless: { table: 'keyless', fields: 'all' } },
      { tables: { posts: hook, keyless: hook } },
    );
    expect(await orm.filteredIds(hooked.filter('Post', {}))).toEqual([5]);
    expect(await orm.filteredIds(hooked.filter('Keyless', {}), 'keyless')).toEqual([5]);

    const headline = { sql: (posts) => orm.expression(posts, isLast) };
    const graph = orm.createGraph(blogMapping({ Post: { headline } }));
    expect(await orm.filteredIds(graph.filter('Post', { headline: true }))).toEqual([5]);
  });

  test('works on an expression of no stated type', async () => {
    const headline = {
      sql: (posts) => orm.expression(posts, (sql, column) => sql`${column('score')} > 4`),
    };
    const server = blog(orm, { mapping: blogMapping({ Post: { headline } }) });
    expect(await found(POSTS, { headline: true }, server)).toEqual([1, 3, 4]);
    expect(await found(POSTS, { headline__lt: true }, server)).toEqual([5]);
    expect((await server.error(POSTS, { filter: { headline: 'maybe' } })).message).toBe(
      'The database could not read a value for Query.posts. The cause may be the filter "headline" of Post, or data on the server.',
    );
  });

  test('match may use any column, and never drops an undefined value', async () => {
    const matching = (match) => blog(orm, { call: { match } });
    const { users } = await matching({ email: null, id__in: [1, 3] }).data('{ users { id } }');
    expect(ids(users)).toEqual([3]);
    expect(
      (await matching({ id: undefined }).error('{ users { id } }')).originalError,
    ).toMatchObject({
      message: 'A value of match in Query.users is undefined: give a value, or null to match NULL.',
      cause: 'match.id',
    });
    const { users: some } = await matching({ OR: [{ id: 1 }, { NOT: { email__not: null } }] }).data(
      '{ users { id } }',
    );
    expect(ids(some)).toEqual([1, 3]);
  });

  test.each([
    [{ managerId: 'abc' }, 'The value of the argument id of Query.user must be a whole number'],
    [{ managerId__in: ['abc'] }, 'The value of each item of an input of Query.user must be'],
    [{ managerId__like: 'abc' }, 'The operator of the argument id of Query.user cannot be used'],
  ])('a wrong value in the match %j does not show its column', async (match, message) => {
    const error = await blog(orm, { call: { match } }).error('{ user(id: "abc") { id } }');
    expect(error.message).toContain(message);
    expect(error.message).not.toContain('managerId');
    expect(error.extensions).toEqual({ code: 'BAD_USER_INPUT' });
  });

  test('nor does one that only the database can refuse', async () => {
    const server = blog(orm, { call: { match: { address: 'nowhere' } } });
    expect((await server.error('{ samples { id } }')).message).toBe(
      'The database could not read a value for Query.samples. The cause may be an input of Query.samples, or data on the server.',
    );
  });
}
