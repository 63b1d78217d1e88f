import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { closeDatabase, prisma } from '../src/database.js';
import { yoga } from '../src/server.js';

const log: string[] = [];
prisma.$on('query', ({ query }) => log.push(query));
afterAll(closeDatabase);

async function post(query: string) {
  const response = await yoga.fetch('http://127.0.0.1/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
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

test('each alias of a relation with arguments is loaded once for all users', async () => {
  const { data, statements } = await post(`{
    users { fullName latest: posts(limit: 1) { title } posts { id } }
  }`);
  expect(data.users).toEqual([
    {
      fullName: 'Ada Lovelace',
      latest: [{ title: 'Bernoulli numbers' }],
      posts: [{ id: 2 }, { id: 1 }],
    },
    { fullName: 'Charles Babbage', latest: [{ title: 'Street music' }], posts: [{ id: 3 }] },
  ]);
  expect(statements.filter((sql: string) => sql.includes('FROM "public"."Post"'))).toHaveLength(2);
});

test('a mutation answers with what was selected of the new row', async () => {
  const { data } = await post(`mutation {
    addComment(postId: 3, authorId: 1, text: "Hear, hear.") { author { fullName } post { comments { text } } }
  }`);
  expect(data.addComment).toEqual({
    author: { fullName: 'Ada Lovelace' },
    post: { comments: [{ text: 'Hear, hear.' }] },
  });
});

test('a limit out of range is refused before any statement', async () => {
  const { errors, statements } = await post('{ users(limit: -1) { id } }');
  expect(errors[0].message).toBe('A limit must be from 0 to 100, but got -1.');
  expect(statements).toEqual([]);
});

// `check:docs` runs without Prisma, so these snippets are copies of code that is compiled here.
test('the Prisma snippets in the docs are this example’s code', () => {
  const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');
  const squeeze = (code: string) => code.replace(/[\s,;]/g, '');
  const sources = ['project', 'resolvers', 'rows'].map((name) => read(`../src/${name}.ts`));
  const snippets = [...read('../../../docs/loading.md').matchAll(/```typescript\n(.*?)```/gs)];
  expect(snippets).not.toEqual([]);
  for (const [, code] of snippets) expect(squeeze(sources.join(''))).toContain(squeeze(code!));
});
