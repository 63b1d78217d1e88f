import { requestKey, taskQueue } from '@graphql-selected/runtime';
import type { TaskQueue } from '@graphql-selected/runtime';
import { GraphQLError } from 'graphql';
import type { GraphQLResolveInfo } from 'graphql';
import type { LoaderAdapter, RowAccess } from '../base/adapter.js';
import { databaseError, isTimeout, tooLarge } from '../base/errors.js';
import type { PageSizes } from '../plan/mapping.js';
import type { Planner } from '../plan/planner.js';
import { Budget } from './budget.js';
import type { RequestLimits } from './budget.js';
import { Preloads } from './preloads.js';

/** Leaves most of a pool, which is 10 connections by default, to other requests. */
const STATEMENTS_AT_ONCE = 4;

const RELATION_LIMIT = 1000;

/** The loader's options as they arrive at run time. */
export interface UntypedLoaderOptions extends RequestLimits, PageSizes {
  readonly db?: ((input: { readonly context: unknown }) => unknown) | undefined;
  readonly onDatabaseError?: ((error: unknown, context: unknown) => unknown) | undefined;
  readonly strict?: boolean | undefined;
}

/** A loader that is attached to one schema. */
export interface Attached {
  readonly adapter: LoaderAdapter;
  readonly rows: RowAccess;
  readonly options: UntypedLoaderOptions;
  readonly planner: Planner;
  readonly requests: WeakMap<object, RequestState>;
}

/** What the loader keeps for one request. It lives no longer than the request does. */
export interface RequestState {
  readonly budget: Budget;
  readonly preloads: Preloads;
  /** The fields whose rows a root call has read, and so counted. */
  readonly rootCalls: WeakSet<GraphQLResolveInfo>;
  /** By context, since middleware may give some fields a context of their own. */
  readonly dbs: Map<unknown, unknown>;
  /** By `db`, so that a transaction never waits for a statement that waits for its connection. */
  readonly queues: Map<unknown, TaskQueue>;
}

/** For whom, and on which connection, rows are read. */
export interface Scope {
  readonly loader: Attached;
  readonly request: RequestState;
  readonly context: unknown;
  readonly db: unknown;
  /** How many relation aliases this root call or batch has read. */
  relations: number;
}

export function requestStateOf(loader: Attached, info: GraphQLResolveInfo): RequestState {
  const key = requestKey(info);
  let request = loader.requests.get(key);
  if (!request) {
    const budget = new Budget(loader.options);
    request = {
      budget,
      preloads: new Preloads(),
      rootCalls: new WeakSet(),
      dbs: new Map(),
      queues: new Map(),
    };
    loader.requests.set(key, request);
  }
  return request;
}

/** Without a `db` of the call's own, it calls the option `db`, once for each request and context. */
export async function openScope(
  loader: Attached,
  request: RequestState,
  context: unknown,
  ownDb?: unknown,
): Promise<Scope> {
  const { options, adapter } = loader;
  if (ownDb) return { loader, request, context, db: ownDb, relations: 0 };
  if (!request.dbs.has(context)) {
    request.dbs.set(context, options.db ? options.db({ context }) : adapter.defaultDb());
  }
  const db = await request.dbs.get(context);
  // Falling back to the default client would leave the request's transaction, or its access rules.
  if (!db) {
    throw new TypeError(
      `The loader's option db returned ${String(db)}: return the request's client or transaction.`,
    );
  }
  return { loader, request, context, db, relations: 0 };
}

/** Fragments can double the relations at each level, and each would be a statement. */
export function countRelation(scope: Scope): void {
  if (++scope.relations < RELATION_LIMIT) return;
  scope.request.budget.refuse(
    tooLarge(`has ${RELATION_LIMIT} or more relations beneath one field`),
  );
}

/** Runs a statement in its turn, unless the request has been refused by then. */
export async function runStatement<Result>(
  scope: Scope,
  owner: string,
  statement: () => Promise<Result>,
): Promise<Result> {
  const { budget } = scope.request;
  budget.addStatement();
  return queueOf(scope).run(async () => {
    budget.throwIfRefused();
    try {
      return await statement();
    } catch (cause) {
      // A hook in the ORM has refused, in words that are meant for the client.
      if (cause instanceof GraphQLError) throw cause;
      report(scope, cause);
      const error = databaseError(cause, owner);
      throw isTimeout(cause) ? budget.refuse(error) : error;
    }
  });
}

function queueOf({ loader, request, db }: Scope): TaskQueue {
  const queue =
    request.queues.get(db) ??
    taskQueue(loader.adapter.isOneConnection?.(db) ? 1 : STATEMENTS_AT_ONCE);
  request.queues.set(db, queue);
  return queue;
}

/** A logger that fails must not send its error, which may quote the SQL, to the client. */
function report({ loader, context }: Scope, error: unknown): void {
  const call = async (): Promise<unknown> => await loader.options.onDatabaseError?.(error, context);
  call().catch(() => undefined);
}
