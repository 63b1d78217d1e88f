import { readFileSync } from 'node:fs';
import { NestFactory } from '@nestjs/core';
import { DataSource } from 'typeorm';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { AppModule } from '../src/app.module.js';

const warn = vi.spyOn(console, 'warn');
const app = await NestFactory.create(AppModule, { logger: false, abortOnError: false });
await app.listen(0, '127.0.0.1');
afterAll(() => app.close());
afterEach(() => expect(warn.mock.calls).toEqual([]));

const EDITOR = { 'x-role': 'editor' };

async function ask(query, headers = {}) {
  const response = await fetch(`${await app.getUrl()}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify({ query }),
  });
  return response.json();
}

test("the README's query takes four statements, which leave out the other columns", async () => {
  const readme = readFileSync(new URL('../README.md', import.meta.url), 'utf8');
  const logQuery = vi.spyOn(app.get(DataSource).logger, 'logQuery');
  const { data } = await ask(/```graphql\n(.*?)```/s.exec(readme)![1]);

  expect(data.users).toEqual([
    {
      fullName: 'Ada Moss',
      postCount: 2,
      posts: [{ title: 'Joins', remarks: [{ text: 'So that is why.' }] }],
    },
    {
      fullName: 'Bob Lee',
      postCount: 1,
      posts: [{ title: 'Cursors', remarks: [{ text: 'Agreed.' }] }],
    },
  ]);
  const statements = logQuery.mock.calls.map(([sql]) => sql);
  expect(statements).toHaveLength(4);
  expect(statements.join()).not.toMatch(/bio|body/);
});

test('only an editor sees a draft', async () => {
  const query = '{ user(id: 1) { postCount posts(limit: 1) { title } } }';
  expect((await ask(query)).data.user).toEqual({ postCount: 2, posts: [{ title: 'Joins' }] });
  expect((await ask(query, EDITOR)).data.user).toEqual({
    postCount: 3,
    posts: [{ title: 'Locks' }],
  });
});

test("only an editor sees a remark's author", async () => {
  const query = '{ user(id: 2) { posts { remarks { author { firstName } } } } }';
  const { data, errors } = await ask(query);
  expect(data.user.posts).toEqual([{ remarks: [{ author: null }] }]);
  expect(errors).toMatchObject([{ message: 'Forbidden resource' }]);
  expect((await ask(query, EDITOR)).data.user.posts).toEqual([
    { remarks: [{ author: { firstName: 'Ada' } }] },
  ]);
});
