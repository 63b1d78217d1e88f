// Answers a query for rows. Most take one `findMany` of their own model.
import type { Filter, Found } from '../../../loader/base/adapter.js';
import { allOf, childrenOf } from '../../../loader/base/conditions.js';
import { formatKey } from '../../../loader/base/keys.js';
import { findByKeys, readUntilFull } from './by-keys.js';
import type { Calls } from './calls.js';
import { buildCondition, hasKeys } from './conditions.js';
import { keyOf } from './database.js';
import type { PrismaParents, PrismaQuery, Range } from './database.js';
import { findManyToMany } from './many-to-many.js';
import { findExactly } from './microseconds.js';
import { exactStrategy } from './nesting.js';
import { findInParts } from './order.js';
import { hasLongCondition, splitByLength } from './parameters.js';
import { pick } from './rows.js';
import {
  buildNested,
  buildRange,
  buildSelect,
  fieldOf,
  readNested,
  rowReader,
  selectOf,
} from './select.js';

/** Each layer passes the query on unchanged, unless it is of the kind that the layer is for. */
export function find(calls: Calls, query: PrismaQuery): Promise<Found[]> {
  return findExactly(calls, query, (exact) =>
    findInParts(calls, exact, (part) =>
      hasLongCondition(calls.database, part) && part.model.key.length
        ? findWithLongCondition(calls, part)
        : findRows(calls, part),
    ),
  );
}

/** The same rows in no order and with no limit, for the loader's own use. */
export function allRows(
  { model, filter, parents }: Pick<PrismaQuery, 'model' | 'filter' | 'parents'>,
  columns: readonly string[],
): PrismaQuery {
  const range = { limit: undefined, offset: 0, perParent: undefined };
  const order = { orderBy: [], isDefaultOrder: true, needsPositions: false };
  return { model, filter, parents, columns, ...order, ...range };
}

async function findRows(calls: Calls, query: PrismaQuery): Promise<Found[]> {
  const { database } = calls;
  const { parents, perParent, filter } = query;
  if (parents && perParent) return findNested(calls, query, parents, perParent);
  const wayBack = parents?.join.wayBack;
  if (wayBack) return findManyToMany({ calls, query, parents, wayBack });

  const model = database.modelOf(query.model);
  const rows = await calls.findMany(
    model,
    buildCondition(model, allOf(childrenOf(parents), filter)),
    {
      ...exactStrategy(calls, query),
      ...buildRange(database, query, query),
      select: buildSelect(database, query),
    },
  );
  const toFound = rowReader(query);
  return rows.map((row) => toFound(row));
}

/** With `relationJoins`, a nested `take` is a lateral join, so the database applies the limit. */
async function findNested(
  calls: Calls,
  query: PrismaQuery,
  parents: PrismaParents,
  range: Range,
): Promise<Found[]> {
  const { model, relation } = fieldOf(query);
  const { from, to = [] } = parents.join;
  const holders = await calls.findMany(model, hasKeys(from, parents.keys), {
    relationLoadStrategy: 'join',
    select: { ...selectOf(from), [relation.name]: buildNested(calls.database, query, range) },
  });
  const found = holders.flatMap((holder) => {
    const parentKey = pick(holder, from);
    return readNested(query, holder).map((one): Found => ({ ...one, parentKey }));
  });
  if (holders.length === parents.keys.length) return found;

  // Where no constraint prevents it, rows outlive their parent, and are still read by its key.
  const present = new Set(holders.map((holder) => formatKey(pick(holder, from))));
  const keys = parents.keys.filter((key) => !present.has(formatKey(key)));
  const whole = { limit: undefined, offset: 0, perParent: undefined };
  const orphans = await findRows(calls, { ...query, ...whole, parents: { ...parents, keys } });
  const { limit = Infinity, offset } = range;
  const lengths = new Map<string, number>();
  for (const one of orphans) {
    const parentKey = one.parentKey ?? pick(one.row, to);
    const id = formatKey(parentKey);
    const index = lengths.get(id) ?? 0;
    lengths.set(id, index + 1);
    if (!present.has(id) && index >= offset && index < offset + limit)
      found.push({ ...one, parentKey });
  }
  return found;
}

/**
 * Prisma splits a long `in` over several statements only in a read with no order and no limit. So
 * such reads find the visible keys, an ordered one without the long conditions finds the order, and a
 * last one fetches the rows.
 */
async function findWithLongCondition(calls: Calls, query: PrismaQuery): Promise<Found[]> {
  const { database } = calls;
  const key = keyOf(query);
  const idOf = ({ row }: Found): string => formatKey(pick(row, key));
  const visibleUnder = async (filter: Filter): Promise<Set<string>> =>
    new Set((await findRows(calls, allRows({ ...query, filter }, key))).map(idOf));

  const [long, short] = splitByLength(database, database.modelOf(query.model), query.filter);
  if (!long.length) return findRows(calls, query);
  const visible: Set<string>[] = [];
  for (const filter of long) visible.push(await visibleUnder(filter));
  if (visible.some((ids) => !ids.size)) return [];

  const sortColumns = query.orderBy.flatMap(({ column, via }) => (via ? [] : column));
  const ordered = { ...query, filter: allOf(...short), columns: [...key, ...sortColumns] };
  const found = await readUntilFull(
    query,
    (range) => findRows(calls, { ...ordered, ...range }),
    (candidates) => candidates.filter((one) => visible.every((ids) => ids.has(idOf(one)))),
  );
  const keys = found.map(({ row }) => pick(row, key));
  const rows = await findByKeys(calls, allRows(query, query.columns), key, keys);
  return found.flatMap((one) => {
    const row = rows.get(idOf(one));
    return row ? { ...one, row } : [];
  });
}
