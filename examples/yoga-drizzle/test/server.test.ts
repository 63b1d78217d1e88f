import { once } from 'node:events';
import { afterAll, expect, test, vi } from 'vitest';
import { openDatabase } from '../src/database.js';
import { libraryServer } from '../src/server.js';

const statements = [];
const db = await openDatabase({ logQuery: (text) => statements.push(text) });
const server = libraryServer(db).listen(0, '127.0.0.1');
await once(server, 'listening');
afterAll(() => server[Symbol.asyncDispose]().then(() => db.$client.close()));

async function ask(query: string, authorId = '') {
  statements.length = 0;
  const response = await fetch(`http://127.0.0.1:${server.address().port}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', 'x-author-id': authorId },
    body: JSON.stringify({ query }),
  });
  return response.json();
}

const titled = (...titles) => titles.map((title) => ({ title }));

test('answers a nested query with aliases in one statement', async () => {
  const { data } = await ask(`{
    books(filter: { title__contains: "emma" }) {
      totalCount
      nodes { author { first: books(limit: 1) { title } late: books(filter: { year__gte: 1814 }) { title } } }
    }
  }`);
  const author = { first: titled('Pride and Prejudice'), late: titled('Emma') };
  expect(data.books).toEqual({ totalCount: 1, nodes: [{ author }] });
  expect(statements).toHaveLength(1);
  expect(statements[0]).not.toContain('email');
});

test('pages through the books', async () => {
  const page = async (args) =>
    (await ask(`{ books(${args}) { nodes { title } pageInfo { endCursor } } }`)).data.books;
  const { nodes, pageInfo } = await page('first: 2');
  expect(nodes).toEqual(titled('Frankenstein', 'Emma'));
  expect((await page(`after: "${pageInfo.endCursor}"`)).nodes).toEqual(
    titled('Pride and Prejudice'),
  );
});

test('shows drafts and the email address to their author alone', async () => {
  const query = '{ author(id: 1) { email books(filter: { year__gte: 1816 }) { title } } }';
  expect((await ask(query, '1')).data.author).toEqual({
    email: 'jane@example.com',
    books: titled('Sanditon'),
  });
  expect((await ask(query, '2')).data.author).toEqual({ email: null, books: [] });
});

test('adds a book and reads it back', async () => {
  const mutation =
    'mutation { addBook(title: "Mathilda", year: 1820) { book { title author { name } } } }';
  expect((await ask(mutation)).errors[0].message).toContain('Sign in first');
  expect((await ask(mutation, '2')).data.addBook.book).toEqual({
    title: 'Mathilda',
    author: { name: 'Mary Shelley' },
  });
});

test("a client's mistake is named, and a failed statement shows no SQL", async () => {
  expect((await ask('{ books(after: "x") { totalCount } }')).errors[0].message).toContain(
    'is damaged',
  );

  const logged = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  await db.execute('alter table authors rename to gone');
  const response = await ask('{ author(id: 1) { name } }');
  await db.execute('alter table gone rename to authors');
  expect(response.errors[0].message).toBe(
    'The database could not answer Query.author (SQLSTATE 42P01).',
  );
  expect(JSON.stringify(response)).not.toMatch(/select|authors/);
  expect(logged).toHaveBeenCalledOnce();
});
