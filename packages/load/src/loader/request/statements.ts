// Every statement passes through here: it is counted, waits its turn, and its error is made safe.
import { taskQueue } from '@graphql-selected/runtime';
import type { TaskQueue } from '@graphql-selected/runtime';
import { GraphQLError } from 'graphql';
import type { Running } from '../base/adapter.js';
import { databaseError, isTimeout, toError } from '../base/errors.js';
import type { LoaderStatement } from '../base/statement.js';
import type { Scope } from './scope.js';

/** Leaves most of a pool, which is 10 connections by default, to other requests. */
const STATEMENTS_AT_ONCE = 4;

export interface StatementFacts extends Omit<LoaderStatement, 'context'> {
  /** If so, a failure is not reported, because the statements that replace it report their own. */
  readonly isRetried?: boolean | undefined;
}

/** Runs a statement in its turn, unless the request has ended by then. */
export async function runStatement<Result>(
  scope: Scope,
  facts: StatementFacts,
  statement: (running: Running) => Promise<Result>,
): Promise<Result> {
  const { budget } = scope.request;
  const running: Running = {
    warn: scope.loader.planner.warn,
    async another(next) {
      budget.addStatement();
      return start(scope, facts, async () => next());
    },
  };
  budget.addStatement();
  return queueOf(scope).run(() =>
    start(
      scope,
      facts,
      () => statement(running),
      (cause) => explain(scope, facts, cause),
    ),
  );
}

/** Whether what a failed statement read may be read again in parts. In a transaction it cannot. */
export function mayRetry({ loader, request, db }: Scope): boolean {
  return !request.budget.isRefused && !loader.adapter.isOneConnection?.(db);
}

/** `onStatement` sees the ORM's own error, and `wrap` decides what the caller sees of it. */
async function start<Result>(
  scope: Scope,
  facts: StatementFacts,
  statement: () => Promise<Result>,
  wrap: (cause: unknown) => unknown = (cause) => cause,
): Promise<Result> {
  const { loader, request, context, signal } = scope;
  if (signal?.aborted) request.budget.refuse(toError(signal.reason));
  request.budget.throwIfRefused();

  const attempt = async (): Promise<Result> => statement();
  const { onStatement } = loader.options;
  let result: Promise<Result> | undefined;
  if (onStatement) {
    const { fields, model, columns, parents, cutInNode } = facts;
    const told = {
      fields,
      model,
      columns: [...columns],
      parents,
      ...(cutInNode && { cutInNode }),
      context,
    };
    try {
      await onStatement(told, () => {
        result ??= attempt();
        // It may fail while `onStatement` waits for something else, and must not end the process.
        result.catch(() => undefined);
        return result;
      });
    } catch (error) {
      // If the statement failed too, this is its error, which may quote the SQL.
      if (
        await (result?.then(
          () => true,
          () => false,
        ) ?? true)
      )
        throw error;
    }
    if (!result)
      throw new TypeError(
        "The loader's option onStatement must call run(), and return its result.",
      );
  }
  try {
    return await (result ?? attempt());
  } catch (cause) {
    throw wrap(cause);
  }
}

function explain(scope: Scope, { fields, isRetried }: StatementFacts, cause: unknown): unknown {
  const { loader, request, signal } = scope;
  // A hook in the ORM has refused, in words that are meant for the client.
  if (cause instanceof GraphQLError) return cause;
  if (signal?.aborted && cause === signal.reason) return cause;
  const owner = fields[0] ?? '';
  const error = databaseError(cause, owner, loader.adapter.isInvalidQuery?.(cause));
  if (!isRetried || isTimeout(cause)) report(scope, cause, owner);
  return isTimeout(cause) ? request.budget.refuse(error) : error;
}

function queueOf({ loader, request, db }: Scope): TaskQueue {
  const queue =
    request.queues.get(db) ??
    taskQueue(loader.adapter.isOneConnection?.(db) ? 1 : STATEMENTS_AT_ONCE);
  request.queues.set(db, queue);
  return queue;
}

/** A logger that fails must not send its error, which may quote the SQL, to the client. */
function report({ loader, context }: Scope, error: unknown, owner: string): void {
  const { onDatabaseError } = loader.options;
  if (!onDatabaseError)
    return console.error(`[graphql-selected] The statement for ${owner} failed.`, error);
  const call = async (): Promise<unknown> => await onDatabaseError(error, context);
  call().catch(() => undefined);
}
