import DataLoader from 'dataloader';
import type { Connection, Scope } from '../adapter.js';
import { sqlState, TRANSACTION_ABORTED } from '../errors.js';
import { bindKeys } from '../sql/bind.js';
import { sql } from '../sql/fragment.js';
import type { Sql } from '../sql/fragment.js';
import type { Key } from '../sql/value.js';
import { fingerprinter } from './fingerprint.js';

/** Postgres finds a key by walking its array from the start. */
const MAX_BATCH = 1000;

/** The errors that one key, or the row that it finds, can cause: cardinality, data and `raise`. */
const CAUSED_BY_DATA = /^(21|22|P0)/;

/** A planned call of `graph.one`, with the values of its `match` left open. */
export interface Lookup {
  readonly value: Sql;
  readonly keys: readonly Key[];
  readonly scope: Scope | undefined;
  /** Runs a statement for one JSON value, where the call would run its own. */
  readonly load: (value: Sql) => Promise<unknown>;
}

type Outcome = { readonly json: unknown } | { readonly error: unknown };

interface Batch {
  readonly lookups: Lookup[];
  outcomes?: Promise<Outcome[]>;
}

/**
 * Returns a function that loads a lookup's JSON, in one statement with the request's other lookups
 * that have the same SQL and parameters but for their keys.
 *
 * Each call has been planned by itself, with its own hooks. So a `where` that is written inline
 * does not split a batch, and one that reads its parent never answers for another.
 */
export function batcher(
  connection: Connection,
): (request: object, lookup: Lookup) => Promise<unknown> {
  // A loader collects the lookups of one turn of the event loop, and tells each which batch it is in.
  const loaders = new WeakMap<object, DataLoader<Lookup, Batch>>();
  const startTurn = (request: object): DataLoader<Lookup, Batch> => {
    const endTurn = (lookups: readonly Lookup[]): Promise<Batch[]> => {
      // A loader keeps its last keys, and with them the calls' whole plans.
      loaders.delete(request);
      return Promise.resolve(group(connection, lookups));
    };
    const loader = new DataLoader(endTurn, { cache: false });
    loaders.set(request, loader);
    return loader;
  };
  return async (request, lookup) => {
    const loader = loaders.get(request) ?? startTurn(request);
    const batch = await loader.load(lookup);
    // A member starts the statement, so that it runs in that member's async context.
    batch.outcomes ??= settle(batch.lookups);
    const outcome = (await batch.outcomes)[batch.lookups.indexOf(lookup)] as Outcome;
    if ('error' in outcome) throw outcome.error;
    return outcome.json;
  };
}

function group(connection: Connection, lookups: readonly Lookup[]): Batch[] {
  const fingerprint = fingerprinter(connection);
  const open = new Map<string | undefined, Batch>();
  return lookups.map((lookup) => {
    const { scope, value } = lookup;
    const print = scope && lookups.length > 1 ? fingerprint(scope, value) : undefined;
    const batch = open.get(print) ?? { lookups: [] };
    const size = batch.lookups.push(lookup);
    if (print !== undefined && size < MAX_BATCH) open.set(print, batch);
    else open.delete(print);
    return batch;
  });
}

/** Halves a batch that fails on its data, until each bad key has failed alone. */
async function settle(lookups: readonly Lookup[], earlierError?: unknown): Promise<Outcome[]> {
  try {
    return (await loadTogether(lookups)).map((json) => ({ json }));
  } catch (error) {
    const state = sqlState(error) ?? '';
    if (lookups.length > 1 && CAUSED_BY_DATA.test(state)) {
      const middle = Math.floor(lookups.length / 2);
      const halves = [lookups.slice(0, middle), lookups.slice(middle)];
      return (await Promise.all(halves.map((half) => settle(half, error)))).flat();
    }
    const cause = state === TRANSACTION_ABORTED ? (earlierError ?? error) : error;
    return lookups.map(() => ({ error: cause }));
  }
}

/** Each row of the series runs the first lookup's subquery, with the keys of one lookup. */
async function loadTogether(lookups: readonly Lookup[]): Promise<unknown[]> {
  const { value, load } = lookups[0] as Lookup;
  const index = sql`"_lookup"."index"`;
  bindKeys(
    lookups.map(({ keys }) => keys),
    index,
  );
  if (lookups.length === 1) return [await load(value)];
  const series = sql`generate_series(1, ${lookups.length}::int) "_lookup" ("index")`;
  return (await load(sql`array(select ${value} from ${series} order by ${index})`)) as unknown[];
}
