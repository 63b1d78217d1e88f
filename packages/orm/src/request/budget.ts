import { requestKey } from '@graphql-selected/runtime';
import type { GraphQLResolveInfo } from 'graphql';
import { tooLarge } from '../errors.js';
import type { Sql } from '../sql/fragment.js';
import { sizeOfArguments } from './plan-size.js';
import { boundedStatement, sizeOfJson, withheldSize } from './result-size.js';
import { StatementQueue } from './statement-queue.js';

/** Three nested pages of 100 could yield 1,010,100 rows, and five of 20 over three million. */
const MAX_ROWS = 2_000_000;

/** `npm run check:heap` shows that the worst result of this size fits in a heap of 1 GB. */
const MAX_RESULT_BYTES = 32 * 1024 * 1024;

/** A request's plans may hold this many times the default size of its results, or a greater one. */
const PLANS_PER_RESULT = 8;

/** However many statements run at once, each has room for this part of the limit. */
const LEAST_SHARE = 1 / 256;

/** Limits on all the calls of one request, or of one event of a subscription. */
export interface RequestLimits {
  /** The maximum number of rows that a request's page sizes and limits may allow. The default is 2,000,000. */
  readonly maxRows?: number | undefined;
  /** The maximum size of a request's results, counting each row as at least 64 bytes. The default is 32 MiB. */
  readonly maxResultBytes?: number | undefined;
}

type Run = (statement: Sql) => Promise<string>;

/** What one request has used of its limits. Each method throws once the request is past one. */
export class Budget {
  readonly #maxRows: number;
  readonly #maxBytes: number;
  readonly #maxPlanBytes: number;
  /** The fields whose arguments have been counted, however many calls their resolvers make. */
  readonly #countedFields = new Set<object>();
  readonly #statements = new StatementQueue();
  #planBytes = 0;
  #rows = 0;
  #bytes = 0;
  /** The room of the statements that are running. */
  #reserved = 0;
  /** How many statements are about to be given their room. */
  #starting = 0;

  constructor({ maxRows = MAX_ROWS, maxResultBytes = MAX_RESULT_BYTES }: RequestLimits) {
    this.#maxRows = maxRows;
    this.#maxBytes = maxResultBytes;
    this.#maxPlanBytes = PLANS_PER_RESULT * Math.max(maxResultBytes, MAX_RESULT_BYTES);
  }

  addPlanBytes(bytes: number): void {
    this.#planBytes += bytes;
    this.#check();
  }

  /** Call before the arguments are used. Those of a resolver's own field come with its path. */
  addArguments(args: object, path?: GraphQLResolveInfo['path']): void {
    if (this.#maxPlanBytes === Infinity || (path && this.#countedFields.has(path))) return;
    if (path) this.#countedFields.add(path);
    this.addPlanBytes(sizeOfArguments(args, this.#maxPlanBytes));
  }

  addRows(rows: number): void {
    this.#rows += rows;
    this.#check();
  }

  addBytes(bytes: number): void {
    this.#bytes += bytes;
    this.#check();
  }

  /**
   * Loads one JSON value, which the database withholds if it is too large.
   *
   * Statements split the bytes that are left with those that wait to start, so that aliases cannot
   * multiply them. One that needs more than its share, but still fits in the limit, runs again.
   */
  async load(value: Sql, client: object | undefined, run: Run): Promise<unknown> {
    this.#starting++;
    // The executor calls the other root fields first, so their rows count before any statement.
    await Promise.resolve();
    return this.#statements.run(client, () =>
      this.#loadWithin(this.#share(this.#starting--), value, run),
    );
  }

  async #loadWithin(share: number, value: Sql, run: Run): Promise<unknown> {
    this.#check();
    let room = share;
    let paid = 0;
    for (;;) {
      const result = await this.#reserving(room - paid, () =>
        run(boundedStatement(value, room, this.#maxBytes)),
      );
      const withheld = withheldSize(result);
      if (withheld === undefined) {
        this.addBytes(sizeOfJson(result) - paid);
        return (JSON.parse(result) as unknown[])[0];
      }
      // What never reached Node takes nothing from the statements that are still running.
      if (this.#bytes - paid + withheld > this.#maxBytes) {
        this.#bytes -= paid;
        throw this.#tooManyBytes();
      }
      this.#statements.throwIfStopped();
      this.addBytes(withheld - paid);
      paid = withheld;
      // The rows may grow in the meantime.
      room = paid + this.#share(Infinity);
    }
  }

  #share(statements: number): number {
    if (this.#maxBytes === Infinity) return 0;
    const left = this.#maxBytes - this.#bytes;
    const share = Math.max((left - this.#reserved) / statements, this.#maxBytes * LEAST_SHARE);
    return Math.floor(Math.min(share, left));
  }

  async #reserving(bytes: number, run: () => Promise<string>): Promise<string> {
    this.#reserved += bytes;
    try {
      return await run();
    } finally {
      this.#reserved -= bytes;
    }
  }

  #check(): void {
    if (this.#rows > this.#maxRows) throw tooLarge(`could yield more than ${this.#maxRows} rows`);
    if (this.#bytes > this.#maxBytes) throw this.#tooManyBytes();
    if (this.#planBytes > this.#maxPlanBytes) throw tooLarge('is too large to plan');
  }

  #tooManyBytes(): Error {
    return tooLarge(`has a result of more than ${this.#maxBytes} bytes`);
  }
}

/** Keeps one budget for each request, for no longer than the request lives. */
export function budgetsOf(limits: RequestLimits): (info: GraphQLResolveInfo) => Budget {
  const budgets = new WeakMap<object, Budget>();
  return (info) => {
    const request = requestKey(info);
    const budget = budgets.get(request) ?? new Budget(limits);
    budgets.set(request, budget);
    return budget;
  };
}
