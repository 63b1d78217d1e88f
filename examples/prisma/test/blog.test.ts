import { readFileSync } from 'node:fs';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { closeDatabase, prisma } from '../src/database.js';

// `attach` may warn too, so this comes before the server.
const warn = vi.spyOn(console, 'warn');
const { yoga } = await import('../src/server.js');
afterEach(() => expect(warn).not.toHaveBeenCalled());

const log: string[] = [];
prisma.$on('query', ({ query }) => log.push(query));
afterAll(closeDatabase);

async function post(query: string, userId = '') {
  const response = await yoga.fetch('http://127.0.0.1/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json', 'x-user-id': userId },
    body: JSON.stringify({ query }),
  });
  return { ...(await response.json()), statements: log.splice(0) };
}

test('a computed field reads its columns and no others', async () => {
  const { data, statements } = await post('{ post(id: 1) { byline tags { name } } }');
  expect(data).toEqual({ post: { byline: 'by Lovelace', tags: [{ name: 'engines' }] } });
  expect(statements.join()).toMatch('lastName');
  expect(statements.join()).not.toMatch(/title|body|firstName|passwordHash|Comment/);
});

test('each count, and each alias of a list, is read for all users at once', async () => {
  const { data, statements } = await post(`{
    users { fullName postCount latest: posts(limit: 1) { title } posts(search: "engine") { id } }
  }`);
  expect(data.users).toEqual([
    {
      fullName: 'Ada Lovelace',
      postCount: 2,
      latest: [{ title: 'Bernoulli numbers' }],
      posts: [{ id: 1 }],
    },
    { fullName: 'Charles Babbage', postCount: 1, latest: [{ title: 'Street music' }], posts: [] },
  ]);
  // The fifth reads `title` for the posts that are kept, so that spare rows bring no long text.
  expect(statements).toHaveLength(5);
});

test('only its author sees a draft', async () => {
  const source = '{ post(id: 4) { title } users(limit: 1) { postCount posts(limit: 1) { id } } }';
  const hidden = { post: null, users: [{ postCount: 2, posts: [{ id: 2 }] }] };
  expect((await post(source)).data).toEqual(hidden);
  expect((await post(source, '2')).data).toEqual(hidden);
  expect((await post(source, '1')).data).toEqual({
    post: { title: 'Flyology' },
    users: [{ postCount: 3, posts: [{ id: 4 }] }],
  });
});

test('a nested connection pages forwards and backwards', async () => {
  const read = async (args: string) => {
    const { data } = await post(`{ post(id: 2) { comments(${args}) {
      totalCount edges { node { id } } pageInfo { hasNextPage endCursor }
    } } }`);
    const { edges, pageInfo, totalCount } = data.post.comments;
    return { ids: edges.map(({ node }) => node.id), totalCount, ...pageInfo };
  };
  const first = await read('first: 2');
  expect(first).toMatchObject({ ids: [4, 3], hasNextPage: true, totalCount: 3 });
  expect(await read(`after: "${first.endCursor}"`)).toMatchObject({ ids: [2], hasNextPage: false });
  expect(await read(`last: 1, before: "${first.endCursor}"`)).toMatchObject({ ids: [4] });
});

test('a numbered page is ordered by a relation', async () => {
  const { data, statements } = await post('{ posts(skip: 0, take: 2) { total items { id } } }');
  expect(data.posts).toEqual({ total: 3, items: [{ id: 3 }, { id: 2 }] });
  expect(statements).toHaveLength(2);
  expect((await post('{ posts(skip: 2) { items { id } } }')).data.posts.items).toEqual([{ id: 1 }]);
});

test('an edge has a column of the join table, which also orders the page', async () => {
  const { data } = await post('{ post(id: 1) { raters { edges { stars node { firstName } } } } }');
  expect(data.post.raters.edges).toEqual([
    { stars: 5, node: { firstName: 'Charles' } },
    { stars: 3, node: { firstName: 'Ada' } },
  ]);
});

test('a sum leaves out hidden rows, and shares its statement with a count', async () => {
  const { data, statements } = await post('{ users { views postCount } }');
  expect(data.users).toEqual([
    { views: 165, postCount: 2 },
    { views: 8, postCount: 1 },
  ]);
  expect(statements).toHaveLength(2);
  expect((await post('{ users(limit: 1) { views } }', '1')).data.users).toEqual([{ views: 167 }]);
});

test('node finds a row of any type, and no hidden one', async () => {
  const { data, errors } = await post(`{
    user: node(nodeId: "User:2") { nodeId ... on User { fullName postCount } }
    post: node(nodeId: "Post:1") { ... on Post { byline author { nodeId } tags { name } } }
    draft: node(nodeId: "Post:4") { nodeId }
    malformed: node(nodeId: "Post:x") { nodeId }
    unknown: node(nodeId: "Tag:engines") { nodeId }
  }`);
  expect(errors).toBeUndefined();
  expect(data).toEqual({
    user: { nodeId: 'User:2', fullName: 'Charles Babbage', postCount: 1 },
    post: { byline: 'by Lovelace', author: { nodeId: 'User:1' }, tags: [{ name: 'engines' }] },
    draft: null,
    malformed: null,
    unknown: null,
  });
});

test('a mutation answers with what it wrote', async () => {
  const source = `mutation {
    addComment(postId: 3, text: "Hear, hear.") { author { fullName } post { comments { totalCount } } }
  }`;
  expect((await post(source)).errors[0].message).toBe('Sign in to comment.');
  expect((await post(source, '1')).data.addComment).toEqual({
    author: { fullName: 'Ada Lovelace' },
    post: { comments: { totalCount: 1 } },
  });
});

test('a negative limit is refused before any statement', async () => {
  const { errors, statements } = await post('{ users(limit: -1) { id } }');
  expect(errors[0].extensions.code).toBe('BAD_USER_INPUT');
  expect(statements).toEqual([]);
});

// `check:docs` runs without Prisma, so these snippets are copies of code that is compiled here.
test('the snippets of the Prisma guide are this example’s code', () => {
  const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');
  const squeeze = (code: string) => code.replace(/\/\/.*|[\s,;]/g, '');
  const sources = ['loader', 'resolvers', 'rows', 'server'].map((name) =>
    read(`../src/${name}.ts`),
  );
  const snippets = [...read('../../../docs/orms/prisma.md').matchAll(/```typescript\n(.*?)```/gs)];
  expect(snippets).not.toEqual([]);
  for (const [, code] of snippets) expect(squeeze(sources.join(''))).toContain(squeeze(code!));
});
