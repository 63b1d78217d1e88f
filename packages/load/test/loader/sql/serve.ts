import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import { expect } from 'vitest';
import type { Untyped } from '../../support/data.js';

const { TEST_MYSQL_URL, TEST_MARIADB_URL, TEST_DIALECT = 'postgres' } = process.env;

/** For tests that are chosen before the database opens. MariaDB counts as `mysql`. */
export const DIALECT = (TEST_MYSQL_URL ?? TEST_MARIADB_URL) ? 'mysql' : TEST_DIALECT;

/** `calls` has a function for each field of `Query`, which gets `{ info, context }` and its arguments. */
export function serve(
  loader: Untyped,
  typeDefs: string,
  calls: Record<string, (call: Untyped, args: Untyped) => unknown>,
) {
  const Query = Object.fromEntries(
    Object.entries(calls).map(([name, call]) => [
      name,
      (_: unknown, args: unknown, context: unknown, info: unknown) => call({ info, context }, args),
    ]),
  );
  const schema = loader.attach(makeExecutableSchema({ typeDefs, resolvers: { Query } }));
  const execute = (source: string, contextValue = {}): Promise<Untyped> =>
    graphql({ schema, source, contextValue });
  return {
    execute,
    async query(source: string, context = {}): Promise<Untyped> {
      const { data, errors } = await execute(source, context);
      expect(errors?.map((error: Error) => error.cause ?? error)).toBeUndefined();
      return data;
    },
  };
}
