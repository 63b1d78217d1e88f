import { GraphQLError } from 'graphql';

/** Postgres's codes for a value that it cannot read as the type that it needs. */
const UNREADABLE_VALUE = /^22(P02|P05|003|007|008|009|015|01B|021|023|025)$/;

/** Postgres's code for a value past its own limit of 1 GB, among other limits of its own. */
const LIMIT_EXCEEDED = '54000';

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
 * @param unchecked - The client's inputs whose type only the database could check. A bad row
 * gives the same SQLSTATE as one of these, so the message only suspects them.
 */
export function databaseError(
  cause: unknown,
  field: string,
  unchecked: ReadonlySet<string>,
): GraphQLError {
  const error = describeFailure(sqlState(cause), field, unchecked);
  return Object.defineProperty(error, 'cause', { value: cause, configurable: true });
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

function describeFailure(
  state: string | undefined,
  field: string,
  unchecked: ReadonlySet<string>,
): GraphQLError {
  if (state === LIMIT_EXCEEDED) return tooLarge(`of ${field} is more than the database can answer`);
  if (state && UNREADABLE_VALUE.test(state) && unchecked.size) {
    return badInput(
      `The database could not read a value for ${field}. The cause may be ${[...unchecked].join(' or ')}, or data on the server.`,
    );
  }
  return new GraphQLError(
    `The database could not answer ${field}${state ? ` (SQLSTATE ${state})` : ''}.`,
    { extensions: { code: 'DATABASE_ERROR' } },
  );
}

export function sqlState(error: unknown): string | undefined {
  const { code, cause } = (error ?? {}) as { code?: unknown; cause?: { code?: unknown } };
  return [code, cause?.code].find(
    (one): one is string => typeof one === 'string' && /^(?=.*\d)[0-9A-Z]{5}$/.test(one),
  );
}
