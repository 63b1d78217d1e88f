import { taskQueue } from '@graphql-selected/runtime';
import type { TaskQueue } from '@graphql-selected/runtime';
import { errorForLaterStatements } from '../errors.js';

/** The most statements that one request runs at once on a pool. */
const MAX_CONCURRENT = 4;

/**
 * Runs one request's statements a few at a time, so that its aliases cannot take the whole pool,
 * and starts no more after one has timed out or been refused for its size.
 *
 * Each pool and each transaction has a queue of its own. In a shared queue, a statement whose
 * transaction holds the pool's last connection could wait behind statements that need that connection.
 */
export class StatementQueue {
  readonly #queues = new Map<object, TaskQueue>();
  #stoppedBy: Error | undefined;

  /** `client` is the driver's pool or transaction. If that is unknown, waiting is not safe. */
  run<Result>(client: object | undefined, statement: () => Promise<Result>): Promise<Result> {
    const task = async (): Promise<Result> => {
      this.throwIfStopped();
      try {
        return await statement();
      } catch (error) {
        this.#stopAfter(error);
        throw error;
      }
    };
    return client && !this.#stoppedBy ? this.#queueOf(client).run(task) : task();
  }

  throwIfStopped(): void {
    if (this.#stoppedBy) throw this.#stoppedBy;
  }

  #queueOf(client: object): TaskQueue {
    const queue = this.#queues.get(client) ?? taskQueue(concurrencyOn(client));
    this.#queues.set(client, queue);
    return queue;
  }

  #stopAfter(error: unknown): void {
    this.#stoppedBy ??= errorForLaterStatements(error);
    if (this.#stoppedBy) for (const queue of this.#queues.values()) queue.close(this.#stoppedBy);
  }
}

/** At most half of a pool, whose size both node-postgres and postgres.js keep in `options.max`. */
function concurrencyOn(client: object): number {
  const size = Number((client as { options?: { max?: unknown } }).options?.max);
  return size >= 1 ? Math.min(MAX_CONCURRENT, Math.ceil(size / 2)) : MAX_CONCURRENT;
}
