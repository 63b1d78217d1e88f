// Runs the code of docs/loader-recipes.md as it stands on the page, on PGlite.
import { readFileSync } from 'node:fs';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { PGlite } from '@electric-sql/pglite';
import { makeExecutableSchema } from '@graphql-tools/schema';
import * as drizzleOrm from 'drizzle-orm';
import * as pgCore from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pglite';
import { graphql, parse } from 'graphql';
import ts from 'typescript';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { blocksIn } from '../../../../../scripts/markdown-blocks.js';
import * as load from '../../../src/index.js';
import * as loadDrizzle from '../../../src/orms/drizzle.js';
import type { Untyped } from '../../support/data.js';

const page = new URL('../../../../../docs/loader-recipes.md', import.meta.url);
const blocks = blocksIn(readFileSync(page, 'utf8'));
const codeOf = (name: string) => blocks.find(({ file }) => file === name)!.code;

const client = await PGlite.create();
afterAll(() => client.close());
await client.exec(`
  create table users (id integer primary key, name text not null);
  create table posts (id integer primary key, author_id integer not null, title text not null, draft boolean not null);
  create table likes (id integer primary key, target_type text not null, target_id integer not null);
  insert into users values (1, 'Cy'), (2, 'Ada'), (3, 'Bob');
  insert into posts values (1, 1, 'one', false), (2, 3, 'secret', true), (3, 3, 'plans', true), (4, 2, 'four', false);
  insert into likes values (1, 'Post', 1), (2, 'User', 1), (3, 'Post', 2), (4, 'Post', 4), (5, 'User', 9)`);

const statements: string[] = [];
const warn = vi.spyOn(console, 'warn');

/** The page's modules, each run once. Only the connection is the test's own. */
function openPage() {
  const modules: Untyped = {
    '@graphql-selected/load': load,
    '@graphql-selected/load/drizzle': loadDrizzle,
    'drizzle-orm': drizzleOrm,
    'drizzle-orm/pg-core': pgCore,
    'drizzle-orm/node-postgres': {
      drizzle: (_url: string, config: object) =>
        drizzle(client, { ...config, logger: { logQuery: (sql) => statements.push(sql) } }),
    },
  };
  return function require(name: string): Untyped {
    if (modules[name]) return modules[name];
    const code = ts.transpile(codeOf(name.replace(/^\.\/(.*)\.js$/, '$1.ts')), {
      module: ts.ModuleKind.CommonJS,
      target: ts.ScriptTarget.ES2022,
    });
    new Function('require', 'exports', code)(require, (modules[name] = {}));
    return modules[name];
  };
}

const fromPage = openPage();
const { loader } = fromPage('./loader.js');
const SCHEMA = loader.attach(
  makeExecutableSchema({
    typeDefs: codeOf('schema.graphql'),
    resolvers: ['relay', 'likes', 'results', 'users'].map(
      (name) => fromPage(`./${name}.js`).resolvers,
    ),
  }),
);

async function query(source: string, { schema = SCHEMA, userId = 1 } = {}) {
  statements.length = 0;
  const { data, errors } = await graphql({ schema, source, contextValue: { userId } });
  expect(errors).toBeUndefined();
  expect(warn).not.toHaveBeenCalled();
  return JSON.parse(JSON.stringify(data));
}

const globalId = (text: string) => Buffer.from(text).toString('base64');
const EITHER = '... on User { name } ... on Post { title }';

describe('node and nodes', () => {
  test('node reads only what is selected', async () => {
    const id = globalId('Post:1');
    expect(await query(`{ node(id: "${id}") { __typename id } }`)).toEqual({
      node: { __typename: 'Post', id },
    });
    expect(statements).toEqual([expect.not.stringContaining('title')]);
  });

  test('nodes is one statement for each type, and null for a bad or hidden id', async () => {
    const ids = ['Post:4', 'User:3', 'Post:1', 'Post:2', 'Post:x', 'Post', 'Like:1', 'attach:1'];
    const { nodes } = await query(
      `{ nodes(ids: ${JSON.stringify(ids.map(globalId))}) { ${EITHER} } }`,
    );
    expect(nodes).toEqual([
      { title: 'four' },
      { name: 'Bob' },
      { title: 'one' },
      ...Array(5).fill(null),
    ]);
    expect(statements).toHaveLength(2);
  });
});

test('a polymorphic relation is one statement for each type of target', async () => {
  const { likes } = await query(`{ likes { target { ${EITHER} } } }`);
  expect(likes.map(({ target }: Untyped) => target)).toEqual([
    { title: 'one' },
    { name: 'Cy' },
    null,
    { title: 'four' },
    null,
  ]);
  expect(statements).toHaveLength(3);
});

test('references are read together, and a hidden one is null', async () => {
  const require = openPage();
  const typeDefs = parse(`
    type Post @key(fields: "id") { id: ID! title: String! author: User! }
    type User { name: String! postCount: Int! }`);
  const resolvers = { Post: require('./references.js').Post };
  const schema = require('./loader.js').loader.attach(buildSubgraphSchema({ typeDefs, resolvers }));
  const references = ['4', '2', '1', 'x'].map((id) => `{ __typename: "Post", id: "${id}" }`);
  const data = await query(
    `{ _entities(representations: [${references}]) { ... on Post { title } } }`,
    { schema },
  );
  expect(data['_entities']).toEqual([{ title: 'four' }, null, { title: 'one' }, null]);
  expect(statements).toEqual([expect.not.stringContaining('"author_id",')]);
});

describe('a result union', () => {
  const POST = 'author { name }';
  const found = { author: { name: 'Cy' } };
  const missing = { reason: 'There is no such post.' };
  const readsOfUsers = () => statements.filter((sql) => sql.includes('"users"'));

  test.each([
    ['post', `... on Post { ${POST} }`, found],
    ['preview', `... on Preview { post { ${POST} } }`, { post: found }],
  ])('%s reads each relation once', async (field, fragment, expected) => {
    const source = (key: number) =>
      `{ result: ${field}(key: ${key}) { ${fragment} ... on NotFound { reason } } }`;
    expect(await query(source(1))).toEqual({ result: expected });
    expect(readsOfUsers()).toHaveLength(1);
    expect(statements.join()).not.toContain('title');
    expect(await query(source(2))).toEqual({ result: missing });
  });
});

describe('an enum of sort orders', () => {
  const names = async (args: string, userId = 1) =>
    (await query(`{ users(${args}) { name } }`, { userId })).users.map(({ name }: Untyped) => name);

  test('a hidden row does not count in an order', async () => {
    expect(await names('order: NEWEST')).toEqual(['Bob', 'Ada', 'Cy']);
    expect(await names('order: MOST_POSTS')).toEqual(['Ada', 'Cy', 'Bob']);
    expect(await names('order: MOST_POSTS', 3)).toEqual(['Bob', 'Ada', 'Cy']);
  });

  test('with visible, a filter does not find a hidden row', async () => {
    expect(await names('postTitle: "four"')).toEqual(['Ada']);
    expect(await names('postTitle: "secret"')).toEqual([]);
    expect(await names('postTitle: "secret"', 3)).toEqual(['Bob']);
  });
});
