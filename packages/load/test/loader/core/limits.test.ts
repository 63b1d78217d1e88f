import { expect, onTestFinished, test, vi } from 'vitest';
import type { Untyped } from '../../support/data.js';
import { createApp } from '../support/app.js';
import { openSuite } from './open.js';

const suite = await openSuite();
const aliases = (count: number, field: string) =>
  Array.from({ length: count }, (_, index) => `a${index}: ${field}`).join(' ');
const tooLarge = (text: string) => ({
  message: expect.stringContaining(text),
  extensions: { code: 'SELECTION_TOO_LARGE' },
});

/** The suite's database, with `around` each of the loader's statements. */
function watchedDb(around: (run: () => Promise<unknown>) => Promise<unknown>) {
  const watch = (builder: Untyped): Untyped =>
    new Proxy(builder, {
      get: (target, name) =>
        name === 'then'
          ? (...callbacks: Untyped[]) => around(() => target.execute()).then(...callbacks)
          : (...inputs: unknown[]) => watch(target[name](...inputs)),
    });
  return { select: (fields: unknown) => watch(suite.store.db.select(fields)) };
}

test('1,000 aliases of a relation are refused before any of them runs', async () => {
  const { errors, statements } = await createApp(suite).execute(
    `{ users { ${aliases(1000, 'posts { id }')} } }`,
  );
  expect(errors).toMatchObject([tooLarge('1000 or more relations')]);
  expect(statements).toHaveLength(1);
});

test('a billion paths in fragments are refused', async () => {
  const fragments = Array.from(
    { length: 30 },
    (_, index) =>
      `fragment F${index} on User { ${aliases(2, `latestPost { author { ...F${index + 1} } }`)} }`,
  );
  const source = `{ user(id: 1) { ...F0 } } ${fragments.join(' ')} fragment F30 on User { id }`;
  const { errors, statements } = await createApp(suite).execute(source);
  expect(errors).toMatchObject([tooLarge('1000 or more relations')]);
  expect(statements.length).toBeLessThan(1000);
});

test('aliases of a column count for each row that shows them', async () => {
  const cycle = (inner: string) => `posts { author { ${inner} } }`;
  const source = `{ users { ${cycle(cycle(cycle(cycle(aliases(1200, 'id')))))} } }`;
  expect((await createApp(suite).execute(source)).errors).toMatchObject([
    tooLarge('too many fields'),
  ]);
});

test('rows that a resolver shows again count again', async () => {
  const source = `{ user(id: 1) { ...F ${aliases(5, 'self { ...F }')} } } fragment F on User { posts { id } }`;
  await createApp(suite, { options: { maxRows: 1 + 6 * 8 } }).query(source);
  const { errors } = await createApp(suite, { options: { maxRows: 6 * 8 } }).execute(source);
  expect(errors[0]).toMatchObject(tooLarge('more than 48 rows'));
});

test("a cycle among the user's own objects is refused too", async () => {
  const post: Untyped = { id: 1 };
  post.comments = Array.from({ length: 10 }, (_, id) => ({ id, post }));
  const app = createApp(suite, {
    typeDefs: 'extend type Query { given: Post! }',
    resolvers: () => ({ Query: { given: () => post } }),
    options: { maxRows: 1000 },
  });
  const { errors } = await app.execute(
    `{ given { ${'comments { post { '.repeat(9)} id ${'} } '.repeat(9)} } }`,
  );
  expect(errors[0]).toMatchObject(tooLarge('more than 1000 rows'));
});

test("the rows of the user's own resolver are refused before the executor starts on them", async () => {
  const app = createApp(suite, {
    typeDefs: 'extend type Query { keys: [Post!]! }',
    resolvers: () => ({
      Query: { keys: async () => Array.from({ length: 10_000 }, () => ({ id: 1 })) },
    }),
  });
  const { errors, statements } = await app.execute(`{ keys { ${aliases(100, 'title')} } }`);
  expect(errors).toMatchObject([{ ...tooLarge('too many fields'), path: ['keys'] }]);
  expect(statements).toEqual([]);
});

test('a refusal in the middle of a list leaves no rejection unhandled', async () => {
  // The first post waits for a statement, and the second is over the limit at once.
  const posts = [{ id: 1 }, { id: 2, comments: Array.from({ length: 11 }, (_, id) => ({ id })) }];
  const app = createApp(suite, {
    typeDefs: 'extend type Query { given: [Post!]! }',
    resolvers: () => ({ Query: { given: () => posts } }),
    options: { maxRows: 10 },
  });
  const onRejection = vi.fn();
  process.on('unhandledRejection', onRejection);
  onTestFinished(() => void process.off('unhandledRejection', onRejection));
  const { errors } = await app.execute('{ given { comments { id } } }');
  await new Promise((resolve) => setTimeout(resolve, 10));
  expect(errors[0]).toMatchObject(tooLarge('more than 10 rows'));
  expect(onRejection).not.toHaveBeenCalled();
});

test('the root calls of a request share its limits, and the next request has its own', async () => {
  const app = createApp(suite, { options: { maxStatements: 3 } });
  const { errors } = await app.execute(`{ ${aliases(4, 'users { id }')} }`);
  expect(errors[0]).toMatchObject(tooLarge('more than 3 statements'));
  await app.query(`{ ${aliases(3, 'users { id }')} }`);
});

test('a request runs four statements at once', async () => {
  let [running, most] = [0, 0];
  const db = watchedDb(async (run) => {
    most = Math.max(most, ++running);
    await new Promise((resolve) => setTimeout(resolve, 1));
    return run().finally(() => running--);
  });
  await createApp(suite, { options: { db: () => db } }).query(
    `{ ${aliases(10, 'users { postCount }')} }`,
  );
  expect(most).toBe(4);
});

test('no statement starts after one has timed out', async () => {
  let started = 0;
  const db = watchedDb(async () => {
    started++;
    throw new Error('select …', { cause: { code: '57014' } });
  });
  const onDatabaseError = () => Promise.reject(new Error('The logger failed too.'));
  const app = createApp(suite, { options: { db: () => db, onDatabaseError } });
  const { errors } = await app.execute(`{ ${aliases(20, 'user(id: 1) { id }')} }`);
  expect(new Set(errors.map(({ message }: Untyped) => message))).toEqual(
    new Set(['The database took too long to answer Query.user (SQLSTATE 57014).']),
  );
  expect(started).toBeLessThanOrEqual(4);
});
