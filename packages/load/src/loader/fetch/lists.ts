// One statement that reads or counts a list of rows for each of some parents.
import type { Filter, Found, Key, Parents, Query, Totals, TotalsQuery } from '../base/adapter.js';
import { formatKey, splitInto } from '../base/keys.js';
import type { Scope } from '../request/scope.js';
import { runStatement } from '../request/statements.js';
import type { StatementFacts } from '../request/statements.js';

/** The id of the one list of a root call. Any other list's id is its parent's key, as text. */
export const ROOT = '';

export interface ListSource extends TotalsQuery {
  readonly scope: Scope;
  /** The fields that it serves. */
  readonly owners: readonly string[];
}

export interface ListQuery extends ListSource, Omit<Query, 'limit' | 'offset' | 'perParent'> {
  /** The columns that tell rows apart. */
  readonly key: readonly string[];
  /** `filter`, less what a page's cursors add to it. */
  readonly unpaged?: Filter | undefined;
  /** For each parent. */
  readonly limit: number;
  readonly offset: number;
  /**
   * Counts a list toward the request's limits as soon as it arrives, and may throw. There is none
   * for a query that finds at most one row for each parent, and whose rows are not shown.
   */
  readonly count: ((id: string, rows: number) => void) | undefined;
  /** Why the database cannot apply the limit for each parent. */
  readonly cutInNode?: string | undefined;
}

/** A parent with no rows has no list. */
export type Lists = Map<string, readonly Found[]>;

type Bounds = Pick<Query, 'limit' | 'offset' | 'perParent'>;

/** The database applies the limit. */
export async function findTogether(query: ListQuery): Promise<Lists> {
  return counted(query, await findBounded(query, () => boundsOf(query)));
}

/** `bounds` is called when the statement starts, since others may use up the room while it waits. */
export async function findBounded(query: ListQuery, bounds: () => Bounds): Promise<Lists> {
  const { scope, columns, cutInNode, inlined } = query;
  const facts = { ...factsOf(query), columns, cutInNode, isRetried: inlined !== undefined };
  const found = await runStatement(scope, facts, (running) =>
    scope.loader.adapter.find(scope.db, { ...withoutBounds(query), ...bounds() }, running),
  );
  return groupByParent(query, found);
}

export async function countTogether(source: ListSource): Promise<Map<string, Totals>> {
  const { scope, model, filter, parents, withDeleted, aggregates } = source;
  const rows = await runStatement(scope, factsOf(source), (running) =>
    scope.loader.adapter.count(
      scope.db,
      { model, filter, parents, withDeleted, aggregates },
      running,
    ),
  );
  const onlyId = onlyListId(parents);
  const totals = new Map<string, Totals>();
  for (const { parentKey, count, values } of rows) {
    const id = onlyId ?? formatKey(parentKey);
    totals.set(id, { count: (totals.get(id)?.count ?? 0) + count, values });
  }
  return totals;
}

/** The count of each parent that has any rows is 1. */
export async function probeTogether(source: ListSource): Promise<Map<string, Totals>> {
  const { scope, model, filter, parents, withDeleted } = source;
  const { adapter } = scope.loader;
  const keys = await runStatement(
    scope,
    factsOf(source),
    async (running) =>
      (await adapter.exists?.(scope.db, { model, filter, parents, withDeleted }, running)) ?? [],
  );
  return new Map(keys.map((key) => [onlyListId(parents) ?? formatKey(key), { count: 1 }]));
}

export function boundsOf(query: ListQuery): Bounds {
  const { parents, limit, offset } = query;
  const lists = parents?.keys.length ?? 1;
  // One row more than the request has room for shows that it is too large.
  const most = query.count ? roomFor(query, lists) + 1 : Infinity;
  return lists > 1 && (limit !== Infinity || offset > 0)
    ? { limit: finiteOnly(most), offset: 0, perParent: { limit: finiteOnly(limit), offset } }
    : { limit: finiteOnly(Math.min(most, limit)), offset, perParent: undefined };
}

/** What the adapter gets of the query. */
export function withoutBounds(query: Omit<Query, keyof Bounds>): Omit<Query, keyof Bounds> {
  const {
    model,
    filter,
    parents,
    withDeleted,
    columns,
    orderBy,
    isDefaultOrder,
    isPage,
    needsPositions,
    ranges,
    inlined,
  } = query;
  return {
    model,
    filter,
    parents,
    withDeleted,
    columns,
    orderBy,
    isDefaultOrder,
    isPage,
    needsPositions,
    ranges,
    inlined,
  };
}

/** A page reads one row more than it shows, so each list has room for one more. */
export function roomFor({ scope }: ListSource, lists: number): number {
  return scope.request.budget.rowsLeft + lists;
}

export function counted({ count }: ListQuery, lists: Lists): Lists {
  for (const [id, list] of lists) count?.(id, list.length);
  return lists;
}

export function withKeys<Source extends ListSource>(source: Source, keys: readonly Key[]): Source {
  return { ...source, parents: source.parents && { ...source.parents, keys } };
}

/** Reads for as many parents at a time as one statement takes, and for no more than `most`. */
export async function inBatches<Source extends ListSource, Value>(
  source: Source,
  read: (batch: Source) => Promise<Map<string, Value>>,
  most = Infinity,
): Promise<Map<string, Value>> {
  const { scope, parents } = source;
  if (!parents) return read(source);
  const size = Math.min(
    most,
    scope.loader.adapter.maxKeys(parents.join.from.length, source, scope.db),
  );
  const batches = splitInto(parents.keys, Math.max(size, 1));
  return mergeMaps(await Promise.all(batches.map((keys) => read(withKeys(source, keys)))));
}

export function mergeMaps<Value>(maps: readonly Map<string, Value>[]): Map<string, Value> {
  const [first, ...others] = maps;
  return first && !others.length ? first : new Map(maps.flatMap((map) => [...map]));
}

export function finiteOnly(limit: number): number | undefined {
  return limit === Infinity ? undefined : limit;
}

function factsOf({ owners, model, parents, aggregates = [] }: ListSource): StatementFacts {
  const columns = aggregates.map(({ column }) => column);
  return { fields: owners, model: model.name, columns, parents: parents?.keys.length ?? 0 };
}

function groupByParent({ scope, model, parents }: ListQuery, found: readonly Found[]): Lists {
  const onlyId = onlyListId(parents);
  if (onlyId !== undefined) return new Map(found.length ? [[onlyId, found]] : []);
  const { read } = scope.loader.rows;
  const to = parents?.join.to ?? [];
  const lists = new Map<string, Found[]>();
  for (const one of found) {
    const id = formatKey(one.parentKey ?? to.map((column) => read(one.row, column, model)));
    const list = lists.get(id);
    if (list) list.push(one);
    else lists.set(id, [one]);
  }
  return lists;
}

/** If a statement reads a single list, every row is in it, whatever key the row holds. */
function onlyListId(parents: Parents | undefined): string | undefined {
  if (!parents) return ROOT;
  return parents.keys.length === 1 ? formatKey(parents.keys[0] as Key) : undefined;
}
