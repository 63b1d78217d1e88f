import { GraphQLError } from 'graphql';

/** How databases, drivers and pools mark a statement that took too long, or waited too long to start. */
const TIMEOUT_CODES: readonly unknown[] = [
  ...['57014', '70100'], // PostgreSQL and MariaDB
  ...[3024, '3024', 'ER_QUERY_TIMEOUT', 'PROTOCOL_SEQUENCE_TIMEOUT'], // MySQL and mysql2
  ...['MaxTimeMSExpired', 'MongoOperationTimeoutError', 'ETIMEOUT'], // MongoDB and SQL Server
  ...['P1008', 'P2024', 'KnexTimeoutError', 'SequelizeConnectionAcquireTimeoutError'],
];

/** node-postgres gives its timeouts no code. Prisma puts them on the last line of its own message. */
const TIMEOUT_MESSAGE =
  /^(Query read timeout|timeout exceeded when trying to connect)$|\s- Query read timeout$/m;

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
export function databaseError(cause: unknown, owner: string, isInvalidQuery = false): GraphQLError {
  const state = findSqlState(cause);
  const problem = isTimeout(cause) ? 'took too long to answer' : 'could not answer';
  const error = new GraphQLError(
    isInvalidQuery
      ? `The ORM rejected the query for ${owner}. Check the names and values in its \`where\`: the server's log has the details.`
      : `The database ${problem} ${owner}${state ? ` (SQLSTATE ${state})` : ''}.`,
    { extensions: { code: 'DATABASE_ERROR' } },
  );
  return Object.defineProperty(error, 'cause', { value: cause, configurable: true });
}

export function isTimeout(error: unknown): boolean {
  return unwrap(error).some(
    ({ sqlState, originalCode, code, errno, codeName, name, message }) =>
      [sqlState, originalCode, code, errno, codeName, name].some((mark) =>
        TIMEOUT_CODES.includes(mark),
      ) ||
      (typeof message === 'string' && TIMEOUT_MESSAGE.test(message)),
  );
}

/** Prisma's own codes, such as P2022, look like states and are none. */
function findSqlState(error: unknown): string | undefined {
  return unwrap(error)
    .flatMap(({ sqlState, originalCode, code }) => [sqlState, originalCode, code])
    .find(
      (code): code is string =>
        typeof code === 'string' && /^(?!P[1-6])(?=.*\d)[\dA-Z]{5}$/.test(code),
    );
}

/** The error, and then those that it wraps. */
function unwrap(error: unknown, depth = 0): Record<string, unknown>[] {
  if (typeof error !== 'object' || error === null || depth > WRAPPED.length) return [];
  const properties = error as Record<string, unknown>;
  return [properties, ...WRAPPED.flatMap((name) => unwrap(properties[name], depth + 1))];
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
