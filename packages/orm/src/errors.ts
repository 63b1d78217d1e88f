import { GraphQLError } from 'graphql';

/** Postgres's codes for a value that it cannot read as the type that it needs. */
const UNREADABLE_VALUE = /^22(P02|P05|003|007|008|009|015|01B|021|023|025)$/;

/** Postgres's code for a value past its own limit of 1 GB, among other limits of its own. */
const LIMIT_EXCEEDED = '54000';

/** Postgres's codes for `statement_timeout`, `lock_timeout` and `transaction_timeout`. */
const TIMEOUT_STATE = /^(57014|55P03|25P04)$/;

/** The timeouts of node-postgres and PgBouncer have no code of their own. */
const TIMEOUT_MESSAGE =
  /^(Query read timeout|timeout exceeded when trying to connect|query_(wait_)?timeout)$/;

export const TRANSACTION_ABORTED = '25P02';

/** Where Postgres finds that a type has no equality or no order. A missing function has the same SQLSTATE. */
const NO_COMPARISON = /^(op_error|get_sort_group_operators|(array|record)_(cmp|eq))$/;

/** The client's inputs that only the database can check, as errors name them. */
export interface Unchecked {
  /** Values that it may be unable to read. */
  readonly values: Set<string>;
  /** Filters and orderings on a type that it may be unable to compare. */
  readonly comparisons: Set<string>;
}

export function badInput(message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: 'BAD_USER_INPUT' } });
}

export function tooLarge(reason: string): GraphQLError {
  return new GraphQLError(`The selection ${reason}: ask for less in one query.`, {
    extensions: { code: 'SELECTION_TOO_LARGE' },
  });
}

/**
 * What a client may see of a failed statement. ORMs put SQL in their messages, and servers print
 * `originalError` and its stack while in development, so the ORM's error is only the `cause`.
 *
 * @param unchecked - A bad row causes the same error as one of these, so the message only suspects them.
 */
export function databaseError(cause: unknown, field: string, unchecked: Unchecked): GraphQLError {
  const error = describeFailure(cause, field, unchecked);
  return Object.defineProperty(error, 'cause', { value: cause, configurable: true });
}

/** After a timeout or a refusal, what the request's other fields get in place of their statements. */
export function errorForLaterStatements(error: unknown): GraphQLError | undefined {
  if (error instanceof GraphQLError) {
    return error.extensions['code'] === 'SELECTION_TOO_LARGE' ? error : undefined;
  }
  if (sqlState(error) === LIMIT_EXCEEDED) return tooLarge('exceeds a limit of the database');
  if (!isTimeout(error)) return undefined;
  return failure('This field was not loaded, because another part of the request took too long.');
}

/**
 * For the result of a user's function that may never be awaited: a rejection would end the process.
 * Only a real promise is touched, because `then` on a query builder would run the query.
 */
export function unawaited<Result>(result: Result): Result {
  if (result instanceof Promise) result.catch(() => undefined);
  return result;
}

/** A client's text inside a message: quoted, and cut short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}

export function listOf(names: Iterable<string>): string {
  return [...names].join(', ') || 'none';
}

/** The function of Postgres's own that raised the error. */
function routineOf(error: unknown): string {
  const { routine, cause } = (error ?? {}) as { routine?: string; cause?: { routine?: string } };
  return routine ?? cause?.routine ?? '';
}

function describeFailure(
  cause: unknown,
  field: string,
  { values, comparisons }: Unchecked,
): GraphQLError {
  const state = sqlState(cause);
  if (state === LIMIT_EXCEEDED) return tooLarge(`of ${field} exceeds a limit of the database`);
  if (isTimeout(cause)) {
    return failure(
      `The database took too long to answer ${field}: ask for less in one query, or try again.`,
    );
  }
  if (state && UNREADABLE_VALUE.test(state) && values.size) {
    return badInput(
      `The database could not read a value for ${field}. The cause may be ${[...values].join(' or ')}, or data on the server.`,
    );
  }
  if (NO_COMPARISON.test(routineOf(cause)) && comparisons.size) {
    return badInput(
      `The database cannot compare a type of value in ${field}. The cause may be ${[...comparisons].join(' or ')}.`,
    );
  }
  return failure(`The database could not answer ${field}${state ? ` (SQLSTATE ${state})` : ''}.`);
}

function failure(message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: 'DATABASE_ERROR' } });
}

function isTimeout(error: unknown): boolean {
  const { message, cause } = (error ?? {}) as { message?: string; cause?: { message?: string } };
  return (
    TIMEOUT_STATE.test(sqlState(error) ?? '') ||
    TIMEOUT_MESSAGE.test(cause?.message ?? message ?? '')
  );
}

export function sqlState(error: unknown): string | undefined {
  const { code, cause } = (error ?? {}) as { code?: unknown; cause?: { code?: unknown } };
  return [code, cause?.code].find(
    (one): one is string => typeof one === 'string' && /^(?=.*\d)[0-9A-Z]{5}$/.test(one),
  );
}
