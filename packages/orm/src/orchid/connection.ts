import type { Connection } from '../adapter.js';
import type { Driver } from '../sql/driver.js';
import { StatementNames } from '../sql/statement-names.js';
import type { Executor, Internals, OrchidAdapter } from './driver.js';
import { toTemplate } from './render.js';

/** The method through which Orchid runs a statement: the first on node-postgres, the second on postgres.js. */
interface Client {
  query(config: object): unknown;
  unsafe(text: string, values: unknown, options: object): unknown;
}

export function orchidConnection(db: Executor, driver: Driver): Connection {
  const names = StatementNames.of((db as Executor & Internals).$adapterNotInTransaction);
  const executorOf = (other: unknown): Executor & Partial<Internals> =>
    (other as Executor | undefined) ?? db;
  return {
    async run(statement, other, prepare) {
      // Orchid joins the transaction that is open in the caller's async context.
      const executor = executorOf(other);
      const template = toTemplate(statement, driver);
      const { $qb: builder } = executor;
      const { rows } = await (prepare && builder
        ? preparing(builder, names).queryArrays(...template)
        : executor.$queryArrays(...template));
      return rows[0]?.[0] as string;
    },
    // Hooks and expressions are text and parameters by now.
    render: (native) => native,
    scopeOf(other) {
      // The store holds the transaction, and the role and settings of $withOptions().
      const executor = executorOf(other);
      if (!executor.$qb) return undefined;
      const store = executor.$qb.internal.asyncStorage.getStore();
      const client = store?.transactionAdapter ?? executor.$qb.adapterNotInTransaction.pool;
      return { client, settings: [executor, store] };
    },
  };
}

/**
 * Orchid has no way to name a statement: its `autoPreparedStatements` never reaches the driver.
 * This returns a builder that does all that Orchid's does, such as logging and setting the role, and
 * hands the driver a client that adds the name.
 */
function preparing(builder: Internals['$qb'], names: StatementNames): Internals['$qb'] {
  const store = builder.internal.asyncStorage.getStore();
  const adapter = store?.transactionAdapter ?? builder.adapterNotInTransaction;
  const arrays: OrchidAdapter['arrays'] = (statement, values, session) =>
    names.run(statement, values, (text, name) =>
      (name ? naming(adapter, text, name) : adapter).arrays(text, values, session),
    );
  const getStore = (): object => ({ ...store, transactionAdapter: { arrays } });
  return extend(builder, { internal: { asyncStorage: { getStore } } });
}

function naming(adapter: OrchidAdapter, statement: string, name: string): OrchidAdapter {
  const { driverAdapter } = adapter;
  const queryClient: OrchidAdapter['driverAdapter']['queryClient'] = (client, text, ...rest) =>
    driverAdapter.queryClient(
      text === statement ? namingClient(client as Client, name) : client,
      text,
      ...rest,
    );
  return extend(adapter, { driverAdapter: extend(driverAdapter, { queryClient }) });
}

/** A proxy, because Orchid keeps a lock on the client itself. */
function namingClient(client: Client, name: string): Client {
  const methods: Client = {
    query: (config) => client.query({ ...config, name }),
    unsafe: (text, values) => client.unsafe(text, values, { prepare: true }),
  };
  return new Proxy(client, {
    get: (_client, key): unknown =>
      Reflect.get(Object.hasOwn(methods, key) ? methods : client, key),
  });
}

function extend<Base extends object>(base: Base, overrides: object): Base {
  return Object.assign(Object.create(base) as Base, overrides);
}
