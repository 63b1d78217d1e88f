import { SQL } from 'drizzle-orm';
import type { SQLChunk } from 'drizzle-orm';
import type { Connection } from '../adapter.js';
import type { Driver } from '../sql/driver.js';
import { StatementNames } from '../sql/statement-names.js';
import { toDrizzle } from './fragments.js';
import type { Executor, Session } from './session.js';

/** What Drizzle's own databases and transactions have beside `execute`. */
interface Internals {
  readonly _?: { readonly session?: Session };
  readonly authToken?: unknown;
}

export function drizzleConnection(db: Executor, main: Session, driver: Driver): Connection {
  const names = StatementNames.of(main.client ?? main);
  const executorOf = (other: unknown): Executor & Internals =>
    (other as Executor | undefined) ?? db;
  return {
    async run(statement, other, prepare) {
      const executor = executorOf(other);
      const query = toDrizzle(statement, driver);
      // A token is for a driver over HTTP, which has no connection to keep a statement on.
      const session = prepare && !executor.authToken && executor._?.session;
      if (!session) return resultOf(await executor.execute(query));
      const built = session.dialect.sqlToQuery(query);
      const name = names.nameOf(built.sql, built.params);
      return resultOf(await session.prepareQuery(built, undefined, name, false).execute());
    },
    render(native) {
      const { sql: text, params } = main.dialect.sqlToQuery(new SQL([native as SQLChunk]));
      return [text, params];
    },
    // Only the session tells what a proxy that follows the async context stands for.
    scopeOf: (other) => executorOf(other)._?.session,
  };
}

/** postgres.js gives the rows themselves, and the other drivers an object that holds them. */
function resultOf(answer: unknown): string {
  const rows = Array.isArray(answer) ? answer : (answer as { rows: unknown[] }).rows;
  return (rows[0] as { result: string }).result;
}
