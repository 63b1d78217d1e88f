// Keeps statements within Prisma's limit on parameters, which is only 999 on SQLite.
import type { Filter } from '../../../loader/base/adapter.js';
import type { PrismaModel } from '../describe.js';
import { isIntercepted } from '../internals.js';
import { SPARE_PARAMETERS } from './calls.js';
import type { Client } from './calls.js';
import { buildCondition } from './conditions.js';
import type { Database, PrismaCountQuery } from './database.js';
import { countParameters } from './user-conditions.js';

/** Composite keys become a chain of `or`, which is slow to plan when it is long. */
const MAX_COMPOSITE_KEYS = 500;

/** A condition that leaves fewer parameters than this for keys is read apart. */
const LEAST_ROOM = 50;

export function maxKeys(
  { db, database }: Client,
  columns: number,
  query: PrismaCountQuery,
): number {
  const { maxParameters } = database;
  const { field, joinModel } = query.parents?.join ?? {};
  const models = [database.modelOf(query.model), field?.model, joinModel?.model];
  // An extension gets every condition twice, if that fits.
  const copies = models.some((model) => model && isIntercepted(db, model)) ? [2, 1] : [1];
  const used = countConditions(database, query) + SPARE_PARAMETERS;
  const rooms = copies.map((times) => maxParameters / times - used);
  const room = rooms.find((one) => one >= LEAST_ROOM) ?? maxParameters / 3;
  // A many-to-many statement has two lists of keys.
  const most = Math.floor(Math.min(room / 2, maxParameters / 3) / columns);
  return columns > 1 ? Math.min(most, MAX_COMPOSITE_KEYS) : most;
}

export function hasLongCondition(database: Database, query: PrismaCountQuery): boolean {
  return countConditions(database, query) + SPARE_PARAMETERS + LEAST_ROOM > database.maxParameters;
}

/** The filter's long parts, and its other parts. */
export function splitByLength(
  { maxParameters }: Database,
  model: PrismaModel,
  filter: Filter | undefined,
): [long: Filter[], short: Filter[]] {
  const parts = partsOf(filter);
  const long = parts.filter((part) => countFilter(model, part) > maxParameters / 10);
  return [long, parts.filter((part) => !long.includes(part))];
}

function partsOf(filter: Filter | undefined): Filter[] {
  if (!filter) return [];
  return filter.op === 'and' ? filter.filters.flatMap(partsOf) : [filter];
}

function countConditions(database: Database, { model, filter, parents }: PrismaCountQuery): number {
  const joinModel = parents?.join.joinModel;
  const through = joinModel ? countFilter(joinModel.model, parents.through) : 0;
  return countFilter(database.modelOf(model), filter) + through;
}

function countFilter(model: PrismaModel, filter: Filter | undefined): number {
  return filter ? countParameters(buildCondition(model, filter)) : 0;
}
