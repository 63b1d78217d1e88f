// Compiles the recipes of docs/nestjs.md as a Nest project is compiled, and runs them.
import 'reflect-metadata';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { NestFactory } from '@nestjs/core';
import ts from 'typescript';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { createPostgresDatabase } from '../../packages/load/test/support/databases.js';
import { blocksIn } from '../../scripts/markdown-blocks.js';
import { NESTJS_RUNS } from '../runs/nestjs.js';
import { prismaClientsOf } from '../src/prisma.js';
import { outputOf, REPOSITORY } from '../src/run.js';

const [run] = NESTJS_RUNS;
const folder = join(outputOf(run), 'app');

function compileRecipes() {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const client = relative(folder, prismaClientsOf(run)['#prisma/nestjs']).replace(/ts$/, 'js');
  const files = blocksIn(readFileSync(join(REPOSITORY, 'docs/nestjs.md'), 'utf8'))
    .filter(({ language }) => language === 'typescript')
    .map(({ file, code }) => {
      writeFileSync(join(folder, file), code.replace('./generated/prisma/client.js', client));
      return join(folder, file);
    });
  const program = ts.createProgram(files, {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
    strict: true,
    skipLibCheck: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  });
  return files.flatMap((file) => {
    const source = program.getSourceFile(file);
    program.emit(source);
    return program
      .getSemanticDiagnostics(source)
      .map(({ messageText }) => `${file}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
  });
}

const typeErrors = compileRecipes();
const { AppModule } = await import(join(folder, 'app.module.js'));
const { PrismaService } = await import(join(folder, 'prisma.service.js'));

process.env.DATABASE_URL = await createPostgresDatabase();
const warn = vi.spyOn(console, 'warn');
const app = await NestFactory.create(AppModule, { logger: false, abortOnError: false });
app.use((request, _response, next) => {
  request.user = request.headers['x-user'] && { id: Number(request.headers['x-user']) };
  next();
});
await app.listen(0, '127.0.0.1');
afterAll(() => app.close());
afterEach(() => expect(warn.mock.calls).toEqual([]));

for (const statement of [
  'create table "User" (id int primary key, name text, email text, card text)',
  'create table "Post" (id int primary key, title text, draft boolean, "authorId" int)',
  `insert into "User" values (1, 'Ada', 'ada@example.com', '11114444'), (2, 'Bob', 'bob@example.com', '22225555')`,
  `insert into "Post" values (1, 'Joins', false, 1), (2, 'Locks', true, 1), (3, 'Cursors', false, 2)`,
]) {
  await app.get(PrismaService).$executeRawUnsafe(statement);
}

async function ask(query, user?) {
  const response = await fetch(`${await app.getUrl()}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...(user && { 'x-user': user }) },
    body: JSON.stringify({ query }),
  });
  const { data, errors } = await response.json();
  expect(errors).toBeUndefined();
  return data;
}

test('the recipes compile', () => {
  expect(typeErrors).toEqual([]);
});

test("the decorators hide values on a service's rows and on related rows", async () => {
  const { users, posts } = await ask(
    `{ users { ...user posts { author { ...user } } } posts(first: 1) { nodes { author { ...user } } } }
    fragment user on User { name email card }`,
    2,
  );
  const author = { name: 'Ada', email: null, card: '****4444' };
  expect(users[0]).toEqual({ ...author, posts: [{ author }] });
  expect(posts.nodes).toEqual([{ author }]);
});

test.each([
  ['an author', 1, [[1, 2], [3]]],
  ['another user', 2, [[1], [3]]],
  ['a guest', undefined, [[], []]],
])('the ability of %s decides on lists and counts', async (_, user, ids) => {
  const { users, posts } = await ask('{ users { posts { id } } posts { totalCount } }', user);
  expect(users.map(({ posts }) => posts.map(({ id }) => id))).toEqual(ids);
  expect(posts.totalCount).toBe(ids.flat().length);
});

test('Paginated pages by its cursors', async () => {
  const parts = '{ hasNextPage nodes { title } edges { cursor node { id } } }';
  const { posts: first } = await ask(`{ posts(first: 2) ${parts} }`, 1);
  expect(first).toMatchObject({
    hasNextPage: true,
    nodes: [{ title: 'Joins' }, { title: 'Locks' }],
  });
  const { posts: second } = await ask(`{ posts(after: "${first.edges[1].cursor}") ${parts} }`, 1);
  expect(second).toMatchObject({ hasNextPage: false, edges: [{ node: { id: 3 } }] });
});

// The last recipe is a test.
await import(join(folder, 'posts.test.js'));
