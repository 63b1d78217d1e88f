import { driverWith, postgresJsDriver } from '../sql/driver.js';
import type { Driver, ParserOf } from '../sql/driver.js';

/** What is used of an Orchid ORM instance, beside its tables. */
export interface Executor {
  $queryArrays(text: TemplateStringsArray, ...values: unknown[]): Promise<{ rows: unknown[][] }>;
}

/** What is used of it that its types keep private, or give in more detail than is needed. */
export interface Internals {
  readonly $adapterNotInTransaction: OrchidAdapter;
  readonly $qb: {
    readonly adapterNotInTransaction: OrchidAdapter;
    readonly internal: {
      readonly asyncStorage: {
        getStore(): { readonly transactionAdapter?: OrchidAdapter } | undefined;
      };
    };
    readonly queryArrays: Executor['$queryArrays'];
  };
}

/** The layer between Orchid and its driver. */
export interface OrchidAdapter {
  readonly pool: object;
  readonly driverAdapter: {
    queryClient(client: object, text: string, ...rest: unknown[]): Promise<unknown>;
  };
  arrays(text: string, values: unknown[], session: unknown): Promise<unknown>;
}

export function checkVersion(db: Executor): void {
  const { $adapterNotInTransaction: adapter, $qb: builder } = db as Partial<Internals>;
  if (adapter?.driverAdapter && builder?.internal.asyncStorage) return;
  throw new TypeError(
    '@graphql-selected/orm/orchid cannot read this version of orchid-orm. Install 1.78, or a later 1.x.',
  );
}

export function driverOf(db: Executor): Driver {
  const { pool, driverAdapter } = (db as Executor & Internals).$adapterNotInTransaction;
  return postgresJsDriver(pool) ?? driverWith(nodePostgresParsers(driverAdapter));
}

/** Orchid shows its parsers only to the client that runs a query, so a stand-in client asks for them. */
function nodePostgresParsers(driverAdapter: OrchidAdapter['driverAdapter']): ParserOf | undefined {
  let parserOf: ParserOf | undefined;
  const query = (config: { types?: { getTypeParser: ParserOf } }): Promise<void> => {
    parserOf = config.types?.getTypeParser;
    return Promise.resolve();
  };
  // Another driver's adapter calls a method that the stand-in lacks.
  void new Promise((resolve) => resolve(driverAdapter.queryClient({ query }, ''))).catch(
    () => undefined,
  );
  return parserOf;
}
