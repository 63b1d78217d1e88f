import { GraphQLError } from 'graphql';

const MAX_INTEGER = 2 ** 31 - 1;

function badInput(message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: 'BAD_USER_INPUT' } });
}

/** The row's key for a GraphQL ID. An ID that Postgres would reject becomes 0, which no row has. */
export function rowId(id: string): number {
  return /^[1-9]\d*$/.test(id) && Number(id) <= MAX_INTEGER ? Number(id) : 0;
}

/** A `LIKE` pattern in which the client's `%` and `_` are plain text. */
export function containing(text: string): string {
  if (text.includes('\0')) throw badInput('The argument "text" has a NUL character: remove it.');
  return `%${text.replace(/[\\%_]/g, '\\$&')}%`;
}
