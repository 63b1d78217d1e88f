// The steps of a read that takes several statements: one finds the order, and another the rows.
import type { Found, Key, Row } from '../../../loader/base/adapter.js';
import { formatKey, splitInto } from '../../../loader/base/keys.js';
import type { Calls } from './calls.js';
import { hasKeys } from './conditions.js';
import type { PrismaQuery, Range } from './database.js';
import { exactStrategy } from './nesting.js';
import { maxKeys } from './parameters.js';
import { pick } from './rows.js';
import { buildSelect, selectOf } from './select.js';

/** Reads the query's columns of these rows, and ignores its conditions. The map is by key. */
export async function findByKeys(
  calls: Calls,
  query: PrismaQuery,
  columns: readonly string[],
  keys: readonly Key[],
): Promise<Map<string, Row>> {
  const { database } = calls;
  const alone = { ...query, filter: undefined, parents: undefined };
  const select = { ...buildSelect(database, alone), ...selectOf(columns) };
  const args = { ...exactStrategy(calls, alone), select };
  const rows = new Map<string, Row>();
  for (const part of splitInto(distinct(keys), maxKeys(calls, columns.length, alone))) {
    const found = await calls.findMany(database.modelOf(query.model), hasKeys(columns, part), args);
    for (const row of found) rows.set(formatKey(pick(row, columns)), row);
  }
  return rows;
}

/**
 * For an ordered read of which `keep` drops some rows, so that the database cannot apply the range.
 * It reads from the start, and four times as far each time, until the range is full or the rows end.
 */
export async function readUntilFull<Candidate>(
  { limit = Infinity, offset }: Range,
  read: (range: Range) => Promise<Candidate[]>,
  keep: (candidates: Candidate[]) => Found[] | Promise<Found[]>,
): Promise<Found[]> {
  const end = offset + limit;
  for (let size = end; ; size *= 4) {
    const candidates = await read({ limit: size === Infinity ? undefined : size, offset: 0 });
    const kept = await keep(candidates);
    if (kept.length >= end || candidates.length < size) return kept.slice(offset, end);
  }
}

export function distinct(keys: readonly Key[]): Key[] {
  return [...new Map(keys.map((key) => [formatKey(key), key])).values()];
}
