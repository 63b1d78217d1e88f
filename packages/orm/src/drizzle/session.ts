import type { SQL } from 'drizzle-orm';
import type { PgDialect, PgSession } from 'drizzle-orm/pg-core';
import { driverWith, postgresJsDriver } from '../sql/driver.js';
import type { Driver, ParserOf } from '../sql/driver.js';

/** What is used of a Drizzle database or transaction, whatever its driver. */
export interface Executor {
  execute(query: SQL): PromiseLike<unknown>;
}

type Parsers = Readonly<Record<number, ReturnType<ParserOf>>>;

/** What is used of Drizzle's session, much of which its types keep private. */
export interface Session extends Pick<PgSession, 'prepareQuery'> {
  readonly client?: { readonly parsers?: Parsers };
  readonly dialect: Pick<PgDialect, 'escapeName' | 'escapeParam' | 'sqlToQuery'> & {
    readonly casing: { convert(key: string): string };
  };
}

/** Drizzle overrides some parsers with each query, in the form that its driver takes. */
interface QueryConfig {
  readonly types?: { readonly getTypeParser: ParserOf };
  readonly parsers?: Parsers;
}

export function driverOf(session: Session): Driver {
  const { client } = session;
  const postgresJs = postgresJsDriver(client);
  if (postgresJs) return postgresJs;
  const query = session.prepareQuery({ sql: '', params: [] }, undefined, undefined, false);
  const { types, parsers } = (query as { rawQueryConfig?: QueryConfig }).rawQueryConfig ?? {};
  if (parsers) return driverWith((oid) => parsers[oid] ?? client?.parsers?.[oid]);
  return driverWith(types?.getTypeParser);
}
