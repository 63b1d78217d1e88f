import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate } from 'node:timers/promises';
import { taskQueue } from '@graphql-selected/runtime';
import { expect, test } from 'vitest';

/** Queues tasks that run until the test finishes them. */
function queued(concurrency: number, count: number) {
  const queue = taskQueue(concurrency);
  const started: number[] = [];
  const finish: (() => void)[] = [];
  const add = (id: number) =>
    queue.run(() => {
      started.push(id);
      return new Promise((resolve) => (finish[id] = () => resolve(id)));
    });
  const results = Array.from({ length: count }, (_, id) => add(id));
  return { queue, started, finish, add, results };
}

test('tasks start synchronously while a slot is free, and then in order', async () => {
  const { started, finish, add, results } = queued(2, 4);
  expect(started).toEqual([0, 1]);
  finish[1]!();
  expect(await results[1]).toBe(1);
  void add(4);
  await setImmediate();
  expect(started).toEqual([0, 1, 2]);
  finish[0]!();
  finish[2]!();
  await setImmediate();
  expect(started).toEqual([0, 1, 2, 3, 4]);
  finish[3]!();
  await setImmediate();
  void add(5);
  void add(6);
  expect(started).toEqual([0, 1, 2, 3, 4, 5]);
});

test('a task that throws or rejects fails alone, and frees its slot', async () => {
  const queue = taskQueue(1);
  const results = await Promise.allSettled([
    queue.run(() => {
      throw 'thrown';
    }),
    queue.run(() => Promise.reject('rejected')),
    queue.run(async () => 'done'),
  ]);
  expect(results).toMatchObject([{ reason: 'thrown' }, { reason: 'rejected' }, { value: 'done' }]);
});

test("a waiting task, and a lazy query that it returns, run in the caller's async context", async () => {
  const storage = new AsyncLocalStorage<number>();
  const queue = taskQueue(1);
  const lazyQuery = (atStart: unknown): PromiseLike<unknown> => ({
    then: (...callbacks) => setImmediate([atStart, storage.getStore()]).then(...callbacks),
  });
  const results = [1, 2, 3].map((id) =>
    storage.run(id, () => queue.run(() => lazyQuery(storage.getStore()))),
  );
  expect(await Promise.all(results)).toEqual([1, 2, 3].map((id) => [id, id]));
});

test('close rejects waiting and later tasks at once, and lets running ones finish', async () => {
  const { queue, started, finish, add, results } = queued(1, 3);
  queue.close('refused');
  queue.close('refused again');
  const settled = await Promise.allSettled([...results.slice(1), add(3)]);
  expect(settled).toEqual(Array(3).fill({ status: 'rejected', reason: 'refused' }));
  finish[0]!();
  expect(await results[0]).toBe(0);
  await expect(add(4)).rejects.toBe('refused');
  expect(started).toEqual([0]);
});

test('100,000 waiting tasks all run, in order', async () => {
  const queue = taskQueue(3);
  let next = 0;
  const results = await Promise.all(
    Array.from({ length: 100_000 }, () => queue.run(async () => next++)),
  );
  expect(results.every((turn, index) => turn === index)).toBe(true);
});

test('Infinity lifts the limit', () => {
  expect(queued(Infinity, 50).started).toHaveLength(50);
});

test.each([0, -1, 1.5, NaN, undefined])('a concurrency of %s is refused', (concurrency) => {
  expect(() => taskQueue(concurrency!)).toThrow('concurrency must be a whole number from 1 up');
});
