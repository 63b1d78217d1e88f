// The third pass: picks the reads that ride in the statement of their parent rows.
import type { Inlined, Query } from '../base/adapter.js';
import { whyCutInNode } from '../fetch/find-lists.js';
import { inOneStatement } from '../fetch/find-ranges.js';
import { boundsOf, finiteOnly, withoutBounds } from '../fetch/lists.js';
import type { ListQuery } from '../fetch/lists.js';
import type { Scope } from '../request/scope.js';
import { levelBeneath } from './levels.js';
import type { Read, RowsRead } from './merge-reads.js';
import { rowsQuery, sourceQuery } from './queries.js';
import { needsBeneath } from './wants.js';

/** A statement grows with each, and so does the time that the database takes to plan it. */
const MAX_NEEDS = 50;

/** An inlined read runs once for each parent row. Past this many, a round trip matters little. */
const MAX_PARENTS = 1000;

/** A related row comes again for each parent that shares it, which soon costs more than a round trip. */
const MAX_TO_ONE_PARENTS = 300;

/** `sql/` returns the lists side by side, so every column is as long as the longest list. */
const MAX_CELLS = 1_000_000;

/** A read that rides in another's statement, and those that ride in it. */
export interface Rider {
  readonly read: Read;
  readonly inlined: Inlined;
  readonly riders: readonly Rider[];
}

/** What is left for one statement to inline. */
interface Room {
  rows: number;
  needs: number;
  /** The most rows of any list in it so far, and the columns of them all. */
  longest: number;
  columns: number;
}

export async function findRiders(scope: Scope, read: RowsRead, query: ListQuery): Promise<Rider[]> {
  const { adapter, options } = scope.loader;
  // A failed statement ends a transaction, so a relation would take its parent down with it.
  const mayInline =
    options.inline !== false && adapter.canInline && !adapter.isOneConnection?.(scope.db);
  if (!mayInline || whyCutInNode(query)) return [];
  const rows = (query.parents?.keys.length ?? 1) * rowsPerParent(read);
  const { rowsLeft } = scope.request.budget;
  const columns = query.columns.length;
  const room = { rows: rowsLeft - rows, needs: MAX_NEEDS, longest: rows, columns };
  const own = inOneStatement(query, read.wants[0].seek);
  return ridersOf(scope, read, { ...withoutBounds(own), ...boundsOf(own) }, rows, room);
}

export function ownersOf(scope: Scope, riders: readonly Rider[]): string[] {
  return riders.flatMap(({ read, riders: inner }) => [
    ...sourceQuery(scope, read, []).owners,
    ...ownersOf(scope, inner),
  ]);
}

/** `parents` is the most rows that `query` can return. */
async function ridersOf(
  scope: Scope,
  read: RowsRead,
  query: Query,
  parents: number,
  room: Room,
): Promise<Rider[]> {
  const needs = read.wants.flatMap(needsBeneath).length;
  if (!needs || !parents || parents > MAX_PARENTS || needs > room.needs) return [];
  room.needs -= needs;

  const riders: Rider[] = [];
  for (const child of (await levelBeneath(scope, read)).reads) {
    if (child.kind === 'rows' && !child.wants[0].isToMany && parents > MAX_TO_ONE_PARENTS) continue;
    const rows = child.kind === 'rows' ? parents * rowsPerParent(child) : 0;
    if (rows > room.rows || (child.kind === 'rows' && rows === 0)) continue;
    const inlined = toInlined(scope, child);
    const longest = Math.max(room.longest, rows);
    const columns = room.columns + (inlined.kind === 'rows' ? inlined.query.columns.length : 0) + 1;
    if (longest * columns > MAX_CELLS) continue;
    const parent = { ...query, inlined: riders.map((rider) => rider.inlined) };
    if (!scope.loader.adapter.canInline?.(scope.db, parent, inlined)) continue;
    Object.assign(room, { rows: room.rows - rows, longest, columns });
    if (child.kind !== 'rows' || inlined.kind !== 'rows') {
      riders.push({ read: child, inlined, riders: [] });
      continue;
    }
    const inner = await ridersOf(scope, child, inlined.query, rows, room);
    const nested = inner.length ? inner.map((rider) => rider.inlined) : undefined;
    riders.push({
      read: child,
      inlined: { kind: 'rows', query: { ...inlined.query, inlined: nested } },
      riders: inner,
    });
  }
  return riders;
}

function toInlined(scope: Scope, read: Read): Inlined {
  if (read.kind !== 'rows') {
    const { model, filter, parents, withDeleted, aggregates } = sourceQuery(scope, read, []);
    const query = { model, filter, parents, withDeleted, aggregates };
    return read.kind === 'exists' ? { kind: 'exists', query } : { kind: 'totals', query };
  }
  const query = inOneStatement(rowsQuery(scope, read, [], undefined), read.wants[0].seek);
  const bounds = { limit: finiteOnly(query.limit), offset: query.offset, perParent: undefined };
  return { kind: 'rows', query: { ...withoutBounds(query), ...bounds } };
}

function rowsPerParent({ wants: [{ isToMany, limit }] }: RowsRead): number {
  return isToMany ? limit : Math.min(limit, 1);
}
