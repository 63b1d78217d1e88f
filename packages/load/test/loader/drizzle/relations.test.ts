// How a relation of Drizzle 0.45 finds its inverse, and when a client is left to read table by table.
import { relations } from 'drizzle-orm';
import { Cache } from 'drizzle-orm/cache/core';
import { drizzle } from 'drizzle-orm/node-postgres';
import pg from 'pg';
import { afterAll, expect, test } from 'vitest';
import { createLoader } from '../../../src/orms/drizzle.js';
import type { Untyped } from '../../support/data.js';
import { serve } from '../sql/serve.js';
import { openDatabase } from '../support/database.js';
import { defineTables } from './tables.js';

const database = await openDatabase();
const client = new pg.Pool({ connectionString: database.url, max: 1 });
afterAll(() => client.end().then(database.close));
const { users, comments } = defineTables('postgres');

/** `inverses` has the foreign key and the `relationName` of each `one` on comments. */
function open(inverses: [string, string?][], config = {}) {
  const schema = {
    users,
    comments,
    ofUsers: relations(users, ({ many }) => ({ comments: many(comments) })),
    ofComments: relations(comments, ({ one }) =>
      Object.fromEntries(
        inverses.map(([key, relationName]) => [
          key.replace(/Id$/, ''),
          one(users, { fields: [comments[key]], references: [users.id], relationName }),
        ]),
      ),
    ),
  };
  const warnings: Untyped[] = [];
  const db = drizzle({ client, schema, ...config });
  const mapping: Untyped = { User: { fields: { comments: { limit: 2 } } } };
  const loader: Untyped = createLoader(db, mapping, { onWarning: (one) => warnings.push(one) });
  const typeDefs =
    'type Query { users: [User] } type User { comments: [Comment] } type Comment { id: Int }';
  const app = serve(loader, typeDefs, { users: (call) => loader.User.many({ ...call, limit: 1 }) });
  const check = async () =>
    expect(await app.query('{ users { comments { id } } }')).toEqual({
      users: [{ comments: [{ id: 6 }, { id: 12 }] }],
    });
  return { warnings, check };
}

test('a many without a name takes the only one, which has a name', async () => {
  const { warnings, check } = open([['authorId', 'written']]);
  await check();
  expect(warnings).toEqual([]);
});

test('of two inverses without a name, the first is taken, with a warning', async () => {
  const { warnings, check } = open([['authorId'], ['postId']]);
  await check();
  const message = expect.stringMatching(/users.comments .* comments.author .*post.* relationName/);
  expect(warnings).toEqual([{ code: 'AMBIGUOUS_RELATION', message }]);
});

test('a name on the other inverse leaves no doubt', async () => {
  const { warnings, check } = open([['postId', 'other'], ['authorId']]);
  await check();
  expect(warnings).toEqual([]);
});

test('a cache gets one statement for each table, and is told which', async () => {
  const stored: string[][] = [];
  class Recording extends Cache {
    strategy = () => 'all' as const;
    get = async () => undefined;
    put = async (_key: string, _rows: unknown, tables: string[]) => void stored.push(tables);
    onMutate = async () => {};
  }
  await open([['authorId']], { cache: new Recording() }).check();
  expect(stored).toEqual([['users'], ['comments']]);
});
