import { SQL } from 'drizzle-orm';
import type { SQLChunk } from 'drizzle-orm';
import type { Connection } from '../adapter.js';
import type { Driver } from '../sql/driver.js';
import { StatementNames } from '../sql/statement-names.js';
import { toDrizzle, toQuery } from './fragments.js';
import { executeNamed } from './session.js';
import type { Executor, Session } from './session.js';

/** What Drizzle's own databases and transactions have beside `execute`. */
interface Internals {
  readonly _?: { readonly session?: Session };
  readonly authToken?: unknown;
  /** Set by `withReplicas`, whose `execute` only passes a statement on to it. */
  readonly $primary?: Executor & Internals;
}

export function drizzleConnection(db: Executor, main: Session, driver: Driver): Connection {
  const names = StatementNames.of(main.client ?? main);
  const executorOf = (other: unknown): Executor & Internals =>
    (other as Executor | undefined) ?? db;
  return {
    async run(statement, other, prepare) {
      const executor = executorOf(other);
      const session = prepare && sessionToPrepareOn(executor);
      if (!session) return resultOf(await executor.execute(toDrizzle(statement, driver)));
      const query = toQuery(statement, driver, session);
      const execute = (sql: string, name: string | undefined): Promise<unknown> =>
        executeNamed(session, { ...query, sql }, name);
      return resultOf(await names.run(query.sql, query.params, execute));
    },
    render(native) {
      const { sql: text, params } = main.dialect.sqlToQuery(new SQL([native as SQLChunk]));
      return [text, params];
    },
    scopeOf(other) {
      const executor = executorOf(other);
      // An execute of the user's own may pick a transaction or a role by the async context.
      if (isWrapped(executor.$primary ?? executor)) return undefined;
      // Only the session tells what a proxy that follows the async context stands for.
      const session = executor._?.session;
      return session && { client: session.client ?? session, settings: [executor, session] };
    },
  };
}

/** Preparing goes round `execute`, so it is not for one that does more, such as setting a role or a token. */
function sessionToPrepareOn(executor: Executor & Internals): Session | undefined {
  return isWrapped(executor) || executor.authToken ? undefined : executor._?.session;
}

function isWrapped(executor: Executor): boolean {
  return executor.execute !== (Object.getPrototypeOf(executor) as Executor | null)?.execute;
}

/** postgres.js returns the rows themselves, and the other drivers an object that holds them. */
function resultOf(answer: unknown): string {
  const rows = Array.isArray(answer) ? answer : (answer as { rows: unknown[] }).rows;
  return (rows[0] as { result: string }).result;
}
