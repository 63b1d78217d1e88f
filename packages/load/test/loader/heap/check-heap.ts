// Runs the largest queries under a small heap, each in a process of its own, at the default limits.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { drizzle } from 'drizzle-orm/node-postgres';
import { graphql } from 'graphql';
import pg from 'pg';
import { createLoader } from '../../../src/orms/drizzle.js';
import type { Untyped } from '../../support/data.js';
import { defineTables } from '../drizzle/tables.js';
import { configOf } from '../drizzle/version.js';

const USERS = 1000;
const POSTS = 100_000;
const TOO_LARGE = 'SELECTION_TOO_LARGE';

const aliases = (count: number, field: string) =>
  Array.from({ length: count }, (_, index) => `a${index}: ${field}`).join(' ');
const cycle = (step: string, times: number) =>
  `${step.repeat(times)} id ${'} '.repeat(times * (step.split('{').length - 1))}`;

const CASES: [name: string, source: string, outcome: string, megabytes?: number][] = [
  [
    '249,000 rows',
    '{ posts { author { firstName } } users { posts(limit: 48) { title } } }',
    'ok',
    512,
  ],
  [
    '15 aliases beneath an interface',
    `{ entries { ${aliases(15, 'author { firstName }')} } }`,
    TOO_LARGE,
    512,
  ],
  [
    '15 aliases on bare keys',
    `{ keys(count: 20000) { ${aliases(15, 'author { id }')} } }`,
    TOO_LARGE,
    512,
  ],
  [
    'a bad argument under each row',
    `{ posts { author { ${aliases(10, 'feed(first: 101) { nodes { id } }')} } } }`,
    'BAD_USER_INPUT',
    512,
  ],
  ['a plain list of 100,000 rows', '{ posts { id title body author { firstName } } }', 'ok'],
  ['100,000 bare keys', '{ keys { title author { firstName } } }', 'ok'],
  ['the most fields allowed', `{ posts { ${aliases(49, 'title')} } }`, 'ok'],
  ['a cycle', `{ users { ${cycle('posts { author { ', 6)} } }`, TOO_LARGE],
  [
    'a cycle through a resolver',
    `{ users { ${cycle('self { posts { author { ', 6)} } }`,
    TOO_LARGE,
  ],
  ['1,000 aliases of a root list', `{ ${aliases(1000, 'posts { title }')} }`, TOO_LARGE],
  ['999 aliases of a relation', `{ users { ${aliases(999, 'posts { title }')} } }`, TOO_LARGE],
  ['1,000 aliases of a column', `{ posts { ${aliases(1000, 'title')} } }`, TOO_LARGE],
  [
    '1,000 aliases beneath a resolver',
    `{ users { self { ${aliases(1000, 'posts { title }')} } } }`,
    TOO_LARGE,
  ],
  ['1,000 aliases of a column on bare keys', `{ keys { ${aliases(1000, 'title')} } }`, TOO_LARGE],
  ['1,000 aliases on bare keys', `{ keys { ${aliases(1000, 'author { id }')} } }`, TOO_LARGE],
];

const pool = new pg.Pool({ connectionString: process.env['TEST_DATABASE_URL'] });
const [index] = process.argv.slice(2);
if (index === undefined) await runAll();
else console.log(await outcomeOf(CASES[Number(index)]![1]));
await pool.end();

async function runAll() {
  await pool.query(`
    create table users as select id, 'user ' || id as first_name from generate_series(1, ${USERS}) id;
    create table posts as select id, 1 + id % ${USERS} as author_id, 'title ' || id as title, repeat('x', 200) as body
      from generate_series(1, ${POSTS}) id;
    alter table users add primary key (id);
    alter table posts add primary key (id);
    create index on posts (author_id, id);
    analyze`);
  for (const [index, [name, , expected, megabytes = 1024]] of CASES.entries()) {
    const command = [
      `--max-old-space-size=${megabytes}`,
      '--import=tsx',
      fileURLToPath(import.meta.url),
      `${index}`,
    ];
    const { stdout, status } = spawnSync(process.execPath, command, {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const hasPassed = status === 0 && stdout.startsWith(expected);
    console.log(
      `${hasPassed ? 'passed' : 'FAILED'}  ${name}: ${stdout.trim() || 'the process died'}`,
    );
    if (!hasPassed) process.exitCode = 1;
  }
}

async function outcomeOf(source: string) {
  const loader: Untyped = createLoader(
    drizzle({ client: pool, ...configOf(defineTables('postgres')) }) as Untyped,
    {
      User: {
        fields: {
          self: { columns: [] },
          posts: { limit: ({ args }: Untyped) => args.limit },
          feed: { relation: 'posts' },
        },
      },
      Entry: { model: 'posts', fields: { __typename: { columns: [] } } },
    } as Untyped,
    { ownRows: 'complete' },
  );
  const many =
    (type: string, limit?: number) => (_: unknown, __: unknown, context: unknown, info: unknown) =>
      loader[type].many({ info, context, limit });
  const schema = makeExecutableSchema({
    typeDefs: `
      type Query { users: [User!]! posts: [Post!]! keys(count: Int = ${POSTS}): [Post!]! entries: [Entry!]! }
      type User { id: Int! firstName: String! posts(limit: Int): [Post!]! self: User! feed(first: Int): Feed }
      type Feed { nodes: [Post!]! }
      interface Entry { author: User }
      type Memo implements Entry { author: User }
      type Post { id: Int! title: String! body: String! author: User! }`,
    resolvers: {
      Query: {
        users: many('User'),
        posts: many('Post'),
        entries: many('Entry', 20_000),
        keys: (_, { count }) => Array.from({ length: count }, (_, index) => ({ id: index + 1 })),
      },
      Entry: { __resolveType: () => 'Memo' },
      User: { self: (user) => user },
    },
  });
  const start = performance.now();
  const result = await graphql({ schema: loader.attach(schema), source, contextValue: {} });
  const megabytes = (JSON.stringify(result).length / 1e6).toFixed(1);
  const [error] = result.errors ?? [];
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  return `${error ? (error.extensions['code'] ?? error.message) : 'ok'}, ${megabytes} MB of JSON in ${seconds} s`;
}
