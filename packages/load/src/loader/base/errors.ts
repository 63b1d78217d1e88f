import { GraphQLError } from 'graphql';

/** PostgreSQL's and MariaDB's states for a statement that was stopped for taking too long. */
const TIMEOUTS = ['57014', '70100'];

/** Where ORMs keep the driver's own error. */
const WRAPPED = ['cause', 'driverError', 'original', 'meta', 'driverAdapterError'];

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
 * `originalError` in development, so the ORM's error is only the non-enumerable `cause`.
 */
export function databaseError(cause: unknown, owner: string): GraphQLError {
  const state = findSqlState(cause);
  const problem = isTimeout(cause) ? 'took too long to answer' : 'could not answer';
  const error = new GraphQLError(
    `The database ${problem} ${owner}${state ? ` (SQLSTATE ${state})` : ''}.`,
    { extensions: { code: 'DATABASE_ERROR' } },
  );
  return Object.defineProperty(error, 'cause', { value: cause, configurable: true });
}

export function isTimeout(error: unknown): boolean {
  return TIMEOUTS.includes(findSqlState(error) ?? '');
}

/** Prisma's own codes, such as P2022, look like states and are none. */
function findSqlState(error: unknown, depth = 0): string | undefined {
  if (typeof error !== 'object' || error === null || depth > WRAPPED.length) return undefined;
  const properties = error as Record<string, unknown>;
  const own = [properties['sqlState'], properties['originalCode'], properties['code']].find(
    (code): code is string =>
      typeof code === 'string' && /^(?!P[1-6])(?=.*\d)[\dA-Z]{5}$/.test(code),
  );
  return own ?? WRAPPED.map((name) => findSqlState(properties[name], depth + 1)).find(Boolean);
}

export function toError(error: unknown): Error {
  return error instanceof Error ? error : new Error(String(error));
}

/**
 * The loader's resolvers reject, and never throw. When one item of a list throws, graphql 16 abandons
 * the promises of the earlier items, and if one of those rejects too, Node ends the process.
 */
export function failField(error: unknown): Promise<never> {
  return Promise.reject(toError(error));
}
