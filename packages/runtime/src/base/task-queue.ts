import { checkLimit } from './size-guard.js';

/** Runs a limited number of tasks at once. Create one with {@link taskQueue}. */
export interface TaskQueue {
  /**
   * Starts `task` now if a slot is free, or else after the tasks that are already waiting. The task
   * runs in the caller's async context, so a transaction in an `AsyncLocalStorage` still applies.
   */
  run<T>(task: () => PromiseLike<T>): Promise<T>;
  /** Rejects all waiting and later tasks with `error`, without starting them. Running tasks finish. */
  close(error: unknown): void;
}

/** A node of a linked list, because `Array.prototype.shift` takes linear time on a long array. */
interface Waiter {
  readonly wake: () => void;
  next?: Waiter;
}

/**
 * Creates a first-in, first-out queue that runs at most `concurrency` tasks at once. A task must not
 * wait for another task of the same queue, which may need its slot.
 *
 * @example
 * ```ts
 * const queue = taskQueue(4);
 * const results = await Promise.all(statements.map((sql) => queue.run(() => pool.query(sql))));
 * ```
 */
export function taskQueue(concurrency: number): TaskQueue {
  let freeSlots = checkLimit('concurrency', concurrency);
  let first: Waiter | undefined;
  let last: Waiter | undefined;
  let closed: { readonly error: unknown } | undefined;

  function waitForSlot(): Promise<void> {
    return new Promise((wake) => {
      const waiter = { wake };
      if (last) last.next = waiter;
      else first = waiter;
      last = waiter;
    });
  }

  /** The slot passes straight to the first waiter, so that a new task cannot take it first. */
  function releaseSlot(): void {
    if (first) wakeFirst(first);
    else freeSlots++;
  }

  function wakeFirst({ wake, next }: Waiter): void {
    first = next;
    if (!next) last = undefined;
    wake();
  }

  function throwIfClosed(): void {
    if (closed) throw closed.error;
  }

  return {
    async run(task) {
      throwIfClosed();
      // Each call awaits its own turn and then starts its own task, which keeps its async context.
      if (freeSlots > 0) freeSlots--;
      else await waitForSlot();
      throwIfClosed();
      try {
        return await task();
      } finally {
        releaseSlot();
      }
    },
    close(error) {
      closed ??= { error };
      while (first) wakeFirst(first);
    },
  };
}
