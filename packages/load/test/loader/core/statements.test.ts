// What a user sees of the statements, and when they stop.
import * as api from '@opentelemetry/api';
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-base';
import { graphql, versionInfo } from 'graphql';
import { createYoga, useExecutionCancellation } from 'graphql-yoga';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import type { Untyped } from '../../support/data.js';
import { importBlock } from '../../support/doc-blocks.js';
import { createApp } from '../support/app.js';
import { openSuite } from './open.js';

const suite = await openSuite();
const { database } = suite.store;

/** Forty relations that cannot be merged. */
const FORTY = `{ users { ${Array.from({ length: 40 }, (_, index) => `a${index}: posts(limit: ${index + 1}) { id }`).join(' ')} } }`;

describe('onStatement', () => {
  test('gets the fields, model, columns, parents and context of each statement', async () => {
    const seen: Untyped[] = [];
    const onStatement = (statement: unknown, run: () => unknown) => (seen.push(statement), run());
    const context = { viewer: 1 };
    await createApp(suite, { options: { onStatement } }).query(
      '{ users { postCount posts { title } } }',
      context,
    );
    expect(seen).toEqual([
      { fields: ['Query.users'], model: 'users', columns: ['id'], parents: 0, context },
      {
        fields: ['User.posts', 'User.postCount'],
        model: 'posts',
        columns: ['id', 'authorId', 'title'],
        parents: 6,
        context,
      },
    ]);
  });

  test('must call run', async () => {
    const { errors } = await createApp(suite, { options: { onStatement: () => [] } }).execute(
      '{ users { id } }',
    );
    expect(errors[0].message).toContain('onStatement must call run()');
  });

  test('makes OpenTelemetry spans, as in the guide, and the client still sees no SQL', async () => {
    const exporter = new InMemorySpanExporter();
    const spanProcessors = [new SimpleSpanProcessor(exporter)];
    api.trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors }));
    const { onStatement } = importBlock('docs/existing-api.md', 'tracing.ts', {
      '@opentelemetry/api': api,
    });
    const app = createApp(suite, { options: { onStatement, onDatabaseError: () => undefined } });
    const repair = await database.breakTable('profiles');
    const { errors } = await app.execute('{ user(id: 1) { profile { bio } } }').finally(repair);
    expect(errors).toMatchObject([{ message: 'The database could not answer User.profile.' }]);
    expect(exporter.getFinishedSpans()).toMatchObject([
      {
        name: 'Query.user',
        attributes: { model: 'users', parents: 0 },
        status: { code: api.SpanStatusCode.UNSET },
      },
      {
        name: 'User.profile',
        attributes: { parents: 1 },
        status: { code: api.SpanStatusCode.ERROR, message: expect.stringContaining('profiles') },
      },
    ]);
  });
});

test('without onDatabaseError, the error is logged', async () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  onTestFinished(() => log.mockRestore());
  const app = createApp(suite, { options: { onDatabaseError: undefined } });
  const repair = await database.breakTable('profiles');
  await app.execute('{ user(id: 1) { profile { bio } } }').finally(repair);
  expect(log.mock.calls).toEqual([[expect.stringContaining('User.profile'), expect.any(Error)]]);
});

test('if a merged read fails, only the alias that needs the failing column does', async () => {
  const run = (suite.store.database as Untyped).run as (sql: string) => Promise<unknown>;
  const app = createApp(suite, { options: { onDatabaseError: () => undefined } });
  await run('alter table profiles rename column bio to elsewhere');
  const { data, errors } = await app
    .execute('{ user(id: 1) { a: profile { __typename } b: profile { bio } } }')
    .finally(() => run('alter table profiles rename column elsewhere to bio'));
  expect(data.user).toEqual({ a: { __typename: 'Profile' }, b: null });
  expect(errors).toMatchObject([{ path: ['user', 'b'] }]);
});

describe('no statement starts after the client leaves', () => {
  /** Aborts as the third statement starts. */
  function leaving() {
    const controller = new AbortController();
    const state = { started: 0, signal: controller.signal };
    const onStatement = (_: unknown, run: () => unknown) => {
      if (++state.started === 3) controller.abort();
      return run();
    };
    return { state, onStatement };
  }

  test('by the option signal', async () => {
    const { state, onStatement } = leaving();
    const signal = vi.fn(({ context }: Untyped) => context.signal);
    const { errors } = await createApp(suite, { options: { signal, onStatement } }).execute(FORTY, {
      signal: state.signal,
    });
    expect(errors).toMatchObject([{ message: expect.stringContaining('aborted') }]);
    expect([state.started, signal.mock.calls.length]).toEqual([3, 1]);
  });

  test("by Yoga's cancellation", async () => {
    const { state, onStatement } = leaving();
    const { schema } = createApp(suite, { options: { onStatement } });
    const yoga = createYoga({ schema, plugins: [useExecutionCancellation()], logging: false });
    const request = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query: FORTY }),
      signal: state.signal,
    };
    await Promise.resolve(yoga.fetch('http://yoga/graphql', request)).catch(() => undefined);
    await new Promise((resolve) => setTimeout(resolve, 200));
    expect(state.started).toBe(3);
  });

  test.runIf(versionInfo.major >= 17)("by graphql 17's abortSignal", async () => {
    const { state, onStatement } = leaving();
    const { schema } = createApp(suite, { options: { onStatement } });
    const request = { schema, source: FORTY, contextValue: {}, abortSignal: state.signal };
    await expect(graphql(request)).rejects.toThrow('aborted');
    await new Promise((resolve) => setTimeout(resolve, 200));
    expect(state.started).toBe(3);
  });
});

test("reads of one relation are merged on the user's own rows too", async () => {
  const { errors, statements } = await createApp(suite).execute(
    '{ givenPosts(sources: [FIND]) { author { firstName } again: author { id } byline } }',
  );
  expect(errors).toBeUndefined();
  expect(statements).toHaveLength(2);
});

test('a statement may fail while onStatement waits for something else', async () => {
  const onStatement = async (_: unknown, run: () => unknown) => {
    const result = run();
    await new Promise((resolve) => setTimeout(resolve, 20));
    return result;
  };
  const app = createApp(suite, { options: { onStatement, onDatabaseError: () => undefined } });
  const repair = await database.breakTable('profiles');
  // Vitest fails the run on an unhandled rejection.
  const { errors } = await app.execute('{ user(id: 1) { profile { bio } } }').finally(repair);
  expect(errors).toMatchObject([{ extensions: { code: 'DATABASE_ERROR' } }]);
});
