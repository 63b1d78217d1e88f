// Gets the rows or totals of one read: by a statement, or out of its parent's.
import type { Found, Key, Totals } from '../base/adapter.js';
import { countLists, probeLists } from '../fetch/find-lists.js';
import { findFrom } from '../fetch/find-ranges.js';
import type { Lists } from '../fetch/lists.js';
import { countRows } from '../request/scope.js';
import type { Scope } from '../request/scope.js';
import { mayRetry } from '../request/statements.js';
import { findRiders, ownersOf } from './inline-reads.js';
import type { Rider } from './inline-reads.js';
import type { Read, RowsRead, TotalsRead } from './merge-reads.js';
import { rowsQuery, sourceQuery } from './queries.js';
import type { KeyedParents, Want } from './wants.js';

export type ParentsOf = (want: Want) => KeyedParents;

/** What a read brought in its parent's statement, by the ids of its lists. */
export interface Ride {
  readonly values: ReadonlyMap<string, NonNullable<Found['inlined']>[number]>;
  readonly riders: readonly Rider[];
}

export interface FetchedRows {
  readonly lists: Lists;
  /** In the order of each row's `inlined`. */
  readonly riders: readonly Rider[];
}

export async function fetchRows(
  scope: Scope,
  read: RowsRead,
  parentsOf: ParentsOf,
  ride: Ride | undefined,
): Promise<FetchedRows> {
  const count = counterFor(scope, read, parentsOf);
  if (ride) {
    const lists = new Map(ride.values) as Lists;
    for (const [id, list] of lists) count?.(id, list.length);
    return { lists, riders: ride.riders };
  }
  const { seek } = read.wants[0];
  const query = rowsQuery(scope, read, keysOf(read, parentsOf), count);
  if (query.parents?.keys.length === 0) return { lists: new Map(), riders: [] };

  const riders = await findRiders(scope, read, query);
  if (riders.length) {
    const owners = [...new Set([...query.owners, ...ownersOf(scope, riders)])];
    try {
      const lists = await findFrom(
        { ...query, owners, inlined: riders.map(({ inlined }) => inlined) },
        seek,
      );
      return { lists, riders };
    } catch (error) {
      // Without inlining, a relation that cannot be read is an error of that field alone.
      if (!mayRetry(scope)) throw error;
    }
  }
  return { lists: await findFrom(query, seek), riders: [] };
}

export async function fetchTotals(
  scope: Scope,
  read: TotalsRead,
  parentsOf: ParentsOf,
  ride: Ride | undefined,
): Promise<ReadonlyMap<string, Totals>> {
  if (ride) {
    const toTotals = (value: unknown): Totals =>
      typeof value === 'boolean' ? { count: Number(value) } : (value as Totals);
    return new Map([...ride.values].map(([id, value]) => [id, toTotals(value)]));
  }
  const source = sourceQuery(scope, read, keysOf(read, parentsOf));
  if (source.parents?.keys.length === 0) return new Map();
  return read.kind === 'exists' ? probeLists(source) : countLists(source);
}

/** A list answers a count only for its own parents, since no row is read just to be counted. */
export function readsParentsOf(read: Read, want: Want, parentsOf: ParentsOf): boolean {
  if (read.kind !== 'rows' || want.kind === 'rows') return true;
  const listed = [...new Set(read.wants.map(parentsOf))];
  const own = parentsOf(want);
  return (
    listed.includes(own) ||
    [...own.keys.keys()].every((id) => listed.some(({ keys }) => keys.has(id)))
  );
}

function keysOf({ wants }: Read, parentsOf: ParentsOf): Key[] {
  const all = [...new Set(wants.map((want) => parentsOf(want).keys))];
  return [
    ...(all.length === 1 && all[0] ? all[0] : new Map(all.flatMap((keys) => [...keys]))).values(),
  ];
}

/** A list counts once for each place that shows it. */
function counterFor(
  scope: Scope,
  { wants }: RowsRead,
  parentsOf: ParentsOf,
): ((id: string, length: number) => void) | undefined {
  const weighed = wants.flatMap((want) =>
    want.weight ? [{ ...want.weight, places: parentsOf(want).places }] : [],
  );
  if (!weighed.length) return undefined;
  return (id, length) => {
    const shown = Math.min(length, wants[0].shown);
    let [allRows, allFields, allWaits] = [0, 0, 0];
    for (const { rows, fields, waits, places } of weighed) {
      const times = shown * (places.get(id) ?? 0);
      allRows += times * rows;
      allFields += times * fields;
      allWaits += times * waits;
    }
    // A list that was read for another want counts too, or the statement's cap could cut it unnoticed.
    countRows(scope, Math.max(allRows, shown), allFields);
    if (allWaits) scope.request.budget.expectRelations(allWaits);
  };
}
