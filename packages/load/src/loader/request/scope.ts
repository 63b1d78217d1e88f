import { requestKey } from '@graphql-selected/runtime';
import type { TaskQueue } from '@graphql-selected/runtime';
import type { GraphQLResolveInfo } from 'graphql';
import type { LoaderAdapter, Row, RowAccess } from '../base/adapter.js';
import { tooLarge } from '../base/errors.js';
import type { LoaderStatement } from '../base/statement.js';
import type { LoaderWarning } from '../base/warnings.js';
import type { PageSizes } from '../plan/mapping.js';
import type { Planner, PlanOptions } from '../plan/planner.js';
import { Budget } from './budget.js';
import type { RequestLimits } from './budget.js';
import { Conditions } from './conditions.js';
import type { Origins } from './origins.js';
import { Preloads } from './preloads.js';

const RELATION_LIMIT = 1000;

/** The loader's options as they arrive at run time. */
export interface UntypedLoaderOptions extends RequestLimits, PageSizes, PlanOptions {
  readonly db?: ((input: { readonly context: unknown }) => unknown) | undefined;
  readonly signal?:
    ((input: { readonly context: unknown }) => AbortSignal | null | undefined) | undefined;
  readonly onDatabaseError?: ((error: unknown, context: unknown) => unknown) | undefined;
  readonly onStatement?:
    ((statement: LoaderStatement, run: () => Promise<unknown>) => unknown) | undefined;
  readonly onWarning?: ((warning: LoaderWarning) => void) | undefined;
  readonly guardColumns?: boolean | undefined;
  readonly inline?: boolean | undefined;
}

/** A loader that is attached to one schema. */
export interface Attached {
  readonly adapter: LoaderAdapter;
  readonly rows: RowAccess;
  readonly options: UntypedLoaderOptions;
  readonly planner: Planner;
  readonly origins: Origins;
  /** The promises that root calls have returned. */
  readonly calls: WeakSet<object>;
  readonly requests: WeakMap<object, RequestState>;
}

/** What the loader keeps for one request. It lives no longer than the request does. */
export interface RequestState {
  readonly budget: Budget;
  readonly preloads: Preloads;
  /** The fields whose rows a root call has read, and so counted. */
  readonly rootCalls: WeakSet<GraphQLResolveInfo>;
  /** The fields whose resolver has returned a root call's own promise, and so writes nothing after it. */
  readonly returnedAtOnce: WeakSet<GraphQLResolveInfo>;
  /** For a row that a mutation may since have changed: reads it again, unless it is deleted. */
  readonly rechecks: Map<Row, () => Promise<Row | undefined>>;
  /** By context, since middleware may give some fields a context of their own. */
  readonly dbs: Map<unknown, unknown>;
  readonly signals: Map<unknown, AbortSignal | null | undefined>;
  /** By `db`, so that a transaction never waits for a statement that waits for its connection. */
  readonly queues: Map<unknown, TaskQueue>;
}

/** For whom, and on which connection, one root call or batch reads its rows. */
export interface Scope {
  readonly loader: Attached;
  readonly request: RequestState;
  readonly context: unknown;
  readonly db: unknown;
  readonly signal: AbortSignal | null | undefined;
  readonly conditions: Conditions;
  /** How much it has read. */
  readonly used: { relations: number; rows: number; fields: number };
}

export function requestStateOf(loader: Attached, info: GraphQLResolveInfo): RequestState {
  const key = requestKey(info);
  let request = loader.requests.get(key);
  if (!request) {
    request = {
      budget: new Budget(loader.options),
      preloads: new Preloads(),
      rootCalls: new WeakSet(),
      returnedAtOnce: new WeakSet(),
      rechecks: new Map(),
      dbs: new Map(),
      signals: new Map(),
      queues: new Map(),
    };
    loader.requests.set(key, request);
  }
  return request;
}

/** It calls the options `signal` and `db` once for each request and context. `ownDb` replaces the second. */
export async function openScope(
  loader: Attached,
  info: GraphQLResolveInfo,
  context: unknown,
  ownDb?: unknown,
): Promise<Scope> {
  const { options, adapter } = loader;
  const request = requestStateOf(loader, info);
  if (!request.signals.has(context)) request.signals.set(context, options.signal?.({ context }));
  if (!ownDb && !request.dbs.has(context)) {
    request.dbs.set(context, options.db ? options.db({ context }) : adapter.defaultDb());
  }
  const db: unknown = ownDb || (await request.dbs.get(context));
  // Falling back to the default client would leave the request's transaction, or its access rules.
  if (!db) {
    throw new TypeError(
      `The loader's option db returned ${String(db)}: return the request's client or transaction.`,
    );
  }
  return {
    loader,
    request,
    context,
    db,
    signal: options.signal ? request.signals.get(context) : executorSignal(info),
    conditions: new Conditions(adapter, context),
    used: { relations: 0, rows: 0, fields: 0 },
  };
}

/** Fragments can double the relations at each level, and each could be a statement. */
export function countRelations({ used, request }: Scope, relations: number): void {
  used.relations += relations;
  if (used.relations < RELATION_LIMIT) return;
  request.budget.refuse(tooLarge(`has ${RELATION_LIMIT} or more relations beneath one field`));
}

export function countRows({ used, request }: Scope, rows: number, fields: number): void {
  used.rows += rows;
  used.fields += fields;
  request.budget.addRows(rows);
  request.budget.addFields(fields);
}

/** For when what the scope has read will not be shown after all. */
export function uncountRows(scope: Scope): void {
  countRows(scope, -scope.used.rows, -scope.used.fields);
}

/** graphql 17 has a method, and the executor of Yoga and graphql-tools has a property. */
function executorSignal(info: GraphQLResolveInfo): AbortSignal | undefined {
  const own = info as { getAbortSignal?(): AbortSignal | undefined; signal?: AbortSignal };
  return own.getAbortSignal?.() ?? own.signal;
}
