import { beforeAll, describe, expect, test } from 'vitest';
import { DRIVERS, graphqlModule, loaderModule, serve } from './support/app.js';
import { RESOLVERS } from './support/blog.js';

const ADMIN = { 'x-role': 'admin' };

describe.each(Object.entries(DRIVERS))('on %s', (_, { driver, Adapter }) => {
  let ask;
  beforeAll(async () => {
    const graphql = graphqlModule({ driver, fieldResolverEnhancers: ['guards'] });
    ask = await serve([graphql, loaderModule()], RESOLVERS, Adapter);
  });

  test.each([
    ['a plain field', 'firstName', ['Ada', 'Bob'], 'firstName'],
    ['an inherited field', 'id', [1, 2], ''],
    ['a renamed column', 'surname', ['Moss', 'Lee'], 'lastName'],
    ['a @ResolveField', 'hint', ['x', 'a'], '*'],
    ['a @ResolveField with @Reads', 'fullName', ['Ada Moss', 'Bob Lee'], 'firstName lastName'],
    ['a getter', 'initials', ['AM', 'BL'], '*'],
    ['a getter with @Reads', 'greeting', ['Hello, Ada', 'Hello, Bob'], 'firstName'],
    ['field middleware', 'email', [null, 'bob@example.com'], '*'],
    ['field middleware with @Reads', 'city', ['Oslo (Moss)', 'Rome (Lee)'], 'lastName city'],
  ])('%s gets the columns that it needs', async (_, field, values, columns) => {
    expect(await ask(`{ users { ${field} } }`, { 'x-secret': 'abc' })).toEqual({
      data: { users: values.map((value) => ({ [field]: value })) },
      reads: [columns],
    });
  });

  test.each([
    ['users', 'firstName'],
    ['found', '*'],
  ])('the relations of %s take one statement each', async (root, columns) => {
    expect(await ask(`{ users: ${root} { firstName posts { title remarks { text } } } }`)).toEqual({
      data: {
        users: [
          {
            firstName: 'Ada',
            posts: [{ title: 'One', remarks: [{ text: 'Good' }, { text: 'Thanks' }] }],
          },
          { firstName: 'Bob', posts: [{ title: 'Three', remarks: [] }] },
        ],
      },
      reads: [columns, 'title', 'text'],
    });
  });

  test("the mapping's where gets the request's context", async () => {
    const counts = async (headers) =>
      (await ask('{ users { postCount } }', headers)).data.users.map((user) => user.postCount);
    expect(await counts({})).toEqual([1, 1]);
    expect(await counts(ADMIN)).toEqual([2, 1]);
  });

  test("a renamed relation's where also holds for its counts and a @Reads path", async () => {
    const { data, reads } = await ask('{ users { posts { remarkCount commentCount texts } } }');
    expect(data.users[0].posts).toEqual([
      { remarkCount: 2, commentCount: 2, texts: ['Good', 'Thanks'] },
    ]);
    expect(reads).not.toContain('*');
  });

  test('middleware runs on a renamed relation that the loader answers', async () => {
    const { data, reads } = await ask('{ users { replies { id } } }');
    expect(data.users).toEqual([{ replies: [{ id: 3 }] }, { replies: [{ id: 2 }, { id: 1 }] }]);
    expect(reads).toHaveLength(2);
  });

  test('a guard runs on a relation that the loader answers', async () => {
    const query = '{ users { posts { remarks { author { firstName } } } } }';
    const refused = await ask(query);
    expect(refused.data.users[0].posts[0].remarks).toEqual([{ author: null }, { author: null }]);
    expect(refused.errors).toEqual(['Forbidden resource', 'Forbidden resource']);

    const allowed = await ask(query, ADMIN);
    expect(allowed.data.users[0].posts[0].remarks).toEqual([
      { author: { firstName: 'Bob' } },
      { author: { firstName: 'Ada' } },
    ]);
    expect(allowed.reads.length).toBeLessThanOrEqual(4);
  });

  test("a @ResolveField declares a relation's arguments, and each alias has its own", async () => {
    const { data, reads } = await ask(
      '{ users { posts { a: latest(limit: 1) { text } b: latest(limit: 2) { text } } } }',
    );
    expect(data.users[0].posts).toEqual([
      { a: [{ text: 'Thanks' }], b: [{ text: 'Thanks' }, { text: 'Buy' }] },
    ]);
    expect(reads).not.toContain('*');
  });

  test("an interface's @ResolveField and its @Reads are inherited", async () => {
    const { data, reads } = await ask('{ users { posts { label } } }');
    expect(data.users[0].posts).toEqual([{ label: '#One' }]);
    expect(reads).toEqual(['', 'title']);
  });

  test("a page's own fields count as plain, so it reads only what is selected", async () => {
    expect(await ask('{ postPage(first: 1) { nodes { title } } }')).toEqual({
      data: { postPage: { nodes: [{ title: 'One' }] } },
      reads: ['title'],
    });
    const { data, reads } = await ask('{ users { feed { totalCount pageInfo { hasNextPage } } } }');
    expect(data.users[0].feed).toEqual({ totalCount: 1, pageInfo: { hasNextPage: false } });
    expect(reads).not.toContain('*');
  });
});
