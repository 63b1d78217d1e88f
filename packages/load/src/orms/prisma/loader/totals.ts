// Counts and aggregates in the database.
import type { Aggregate, Counted, Key, Row, TotalsQuery } from '../../../loader/base/adapter.js';
import { formatKey } from '../../../loader/base/keys.js';
import type { PrismaModel } from '../describe.js';
import { isIntercepted } from '../internals.js';
import type { Calls } from './calls.js';
import {
  and,
  buildCondition,
  buildLinkCondition,
  hasKeys,
  hasRelated,
  linksOf,
  toWhere,
} from './conditions.js';
import type { Condition } from './conditions.js';
import type { Database, PrismaCountQuery } from './database.js';
import type { JoinModel, PrismaJoin } from './joins.js';
import { whyNotJoined } from './nesting.js';
import { hasLongCondition } from './parameters.js';
import { pick } from './rows.js';
import { fieldOf, nestedCondition, selectOf } from './select.js';
import { tally } from './tally.js';

const NUMBERS = ['Int', 'BigInt', 'Float', 'Decimal'];

export function checkAggregate(
  { provider }: Database,
  model: PrismaModel,
  { name, column }: Aggregate,
): void {
  const scalar = model.scalars.get(column);
  const refuse = (reason: string): never => {
    throw new Error(`Prisma has no ${name} of ${model.name}.${column}, which is ${reason}.`);
  };
  if (!scalar) return refuse('computed by an extension');
  const { type, nativeType, isList } = scalar;
  if (isList) refuse('a list');
  if (name === 'sum' || name === 'avg') {
    if (!NUMBERS.includes(type)) refuse('not a number');
  } else if (type === 'Json') {
    refuse('JSON');
  } else if (
    provider === 'postgresql' &&
    (type === 'Boolean' || type === 'Bytes' || nativeType === 'Uuid')
  ) {
    refuse(`a ${nativeType ?? type}, on PostgreSQL`);
  }
}

export async function countRows(calls: Calls, query: TotalsQuery<PrismaJoin>): Promise<Counted[]> {
  const { db, database } = calls;
  const { parents, filter, aggregates = [] } = query;
  const model = database.modelOf(query.model);
  const condition = buildCondition(model, filter);
  if (condition === false) return [];
  // On SQLite, Prisma's `_max` of times that are stored as numbers is an invalid date.
  const misreadsTimes =
    database.provider === 'sqlite' &&
    aggregates.some(({ column }) => model.scalars.get(column)?.type === 'DateTime');
  if (misreadsTimes || hasLongCondition(database, query)) return tally(calls, query);
  const to = parents?.join.to;
  if (to)
    return countGroups(calls, model, to, and(hasKeys(to, parents.keys), condition), aggregates);
  // Prisma groups by a model's own columns only.
  if (aggregates.length) return tally(calls, query);
  if (!parents) return [{ parentKey: [], count: await calls.count(model, condition) }];
  // What follows reads another model, and so would skip this one's extensions.
  if (isIntercepted(db, model)) return tally(calls, query);

  const { from, wayBack, joinModel } = parents.join;
  if (wayBack && joinModel) {
    const links = and(linksOf(parents), buildLinkCondition(joinModel, filter));
    return countPairs(calls, joinModel, wayBack.toParent, links);
  }
  // An implicit many-to-many relation has no model to group.
  const { model: source, relation } = fieldOf(query);
  const counts = { [relation.name]: { where: toWhere(model, condition) } };
  const rows = await calls.findMany(source, hasKeys(from, parents.keys), {
    select: { ...selectOf(from), _count: { select: counts } },
  });
  return rows.map((row) => ({
    parentKey: pick(row, from),
    count: (row['_count'] as Row)[relation.name] as number,
  }));
}

/** A relation filter on the parents is an `EXISTS`, which stops at the first row. */
export async function findParentsWithRows(calls: Calls, query: PrismaCountQuery): Promise<Key[]> {
  const { db, database } = calls;
  const { parents } = query;
  const canFilterParents =
    parents?.join.field?.relation.isList &&
    database.hasForeignKeys &&
    !whyNotJoined(db, parents.join) &&
    !hasLongCondition(database, query);
  if (!canFilterParents) {
    return (await countRows(calls, query)).flatMap(({ parentKey, count }) =>
      count ? [parentKey] : [],
    );
  }
  const field = fieldOf(query);
  const { from } = parents.join;
  const condition = and(hasKeys(from, parents.keys), hasRelated(field, nestedCondition(query)));
  const rows = await calls.findMany(field.model, condition, { select: selectOf(from) });
  return rows.map((row) => pick(row, from));
}

/** A pair that the join model holds twice counts once, as it is listed once. */
async function countPairs(
  calls: Calls,
  { model, relation, hasUniquePairs }: JoinModel,
  toParent: readonly string[],
  condition: Condition,
): Promise<Counted[]> {
  if (hasUniquePairs) return countGroups(calls, model, toParent, condition);
  const columns = [...new Set([...toParent, ...relation.from])];
  const counts = new Map<string, Counted>();
  for (const pair of await countGroups(calls, model, columns, condition)) {
    const parentKey = pair.parentKey.slice(0, toParent.length);
    const id = formatKey(parentKey);
    counts.set(id, { parentKey, count: (counts.get(id)?.count ?? 0) + 1 });
  }
  return [...counts.values()];
}

async function countGroups(
  calls: Calls,
  model: PrismaModel,
  by: readonly string[],
  condition: Condition,
  aggregates: readonly Aggregate[] = [],
): Promise<Counted[]> {
  const selected: Record<string, Row> = {};
  for (const { name, column } of aggregates) (selected[`_${name}`] ??= {})[column] = true;
  const groups = await calls.groupBy(model, condition, { by, _count: true, ...selected });
  return groups.map((group) => ({
    parentKey: pick(group, by),
    count: group['_count'] as number,
    values: aggregates.map(({ name, column }) => (group[`_${name}`] as Row)[column]),
  }));
}
