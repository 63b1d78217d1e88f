// Turns one query into one call of Prisma's. No argument is ever `undefined`, which the preview
// feature `strictUndefinedChecks` refuses.
import type {
  Counted,
  CountQuery,
  Found,
  Key,
  Parents,
  Query,
  Row,
  SortTerm,
} from '../../loader/base/adapter.js';
import { childrenOf } from '../../loader/base/conditions.js';
import { formatKey } from '../../loader/base/keys.js';
import { and, buildCondition, toWhere } from './conditions.js';
import type { Condition } from './conditions.js';
import type { PrismaModel } from './describe.js';
import type { JoinModel, ParentField, PrismaJoin, WayBack } from './joins.js';

interface Delegate {
  findMany(args: object): PromiseLike<Row[]>;
  groupBy(args: object): PromiseLike<Row[]>;
  count(args: object): PromiseLike<number>;
}

type PrismaQuery = Query<PrismaJoin>;
type PrismaParents = Parents<PrismaJoin>;

export async function findRows(
  db: object,
  model: PrismaModel,
  query: PrismaQuery,
): Promise<Found[]> {
  const { parents, perParent, filter } = query;
  if (parents?.join.field && perParent)
    return findNested(db, model, query, parents, parents.join.field);
  if (parents?.join.wayBack) return findManyToMany(db, model, query, parents, parents.join.wayBack);
  const condition = and(buildCondition(childrenOf(parents)), buildCondition(filter));
  const rows = await findMany(db, model, condition, buildArgs(query, query));
  return rows.map((row) => ({ row }));
}

export async function countRows(
  db: object,
  model: PrismaModel,
  { parents, filter }: CountQuery<PrismaJoin>,
): Promise<Counted[]> {
  const condition = buildCondition(filter);
  if (condition === false) return [];
  const where = toWhere(condition);
  if (!parents) return [{ parentKey: [], count: await delegateOf(db, model).count({ where }) }];

  const { from, to, field, wayBack, joinModel } = parents.join;
  if (to) return countGroups(db, model, to, and(hasKeys(to, parents.keys), condition));
  if (wayBack && joinModel) {
    const pairs = and(linksTo(parents, wayBack), { [joinModel.relation.name]: { is: where } });
    return countPairs(db, joinModel, wayBack, pairs);
  }
  // An implicit many-to-many relation has no model to group.
  const { model: source, relation } = field as ParentField;
  const select = { ...selectOf(from), _count: { select: { [relation.name]: { where } } } };
  const rows = await findMany(db, source, hasKeys(from, parents.keys), { select });
  return rows.map((row) => ({
    parentKey: pick(row, from),
    count: (row['_count'] as Row)[relation.name] as number,
  }));
}

/** Reads from the target's side, with each row's links to these parents nested in it. */
async function findManyToMany(
  db: object,
  model: PrismaModel,
  query: PrismaQuery,
  parents: PrismaParents,
  wayBack: WayBack,
): Promise<Found[]> {
  const { name, isList } = wayBack.relation;
  const links = linksTo(parents, wayBack);
  if (links === false) return [];
  const where = toWhere(links);
  const condition = and(
    { [name]: isList ? { some: where } : { is: where } },
    buildCondition(query.filter),
  );
  const args = buildArgs(query, query);
  if (parents.keys.length === 1) {
    const rows = await findMany(db, model, condition, args);
    return rows.map((row) => ({ row, parentKey: parents.keys[0] }));
  }
  const select = {
    ...args.select,
    [name]: { select: selectOf(wayBack.toParent), ...(isList && { where }) },
  };
  const rows = await findMany(db, model, condition, { ...args, select });
  // The links are only some of the relation's rows, so they must not stay on the row.
  const found = rows.flatMap(({ [name]: linked, ...row }) => {
    const keys = ([linked].flat() as Row[]).map((link) => pick(link, wayBack.toParent));
    return distinct(keys).map((parentKey) => ({ row, parentKey }));
  });
  return found.slice(0, query.limit);
}

/** With `relationJoins`, a nested `take` is a lateral join, so the database applies the limit. */
async function findNested(
  db: object,
  model: PrismaModel,
  query: PrismaQuery,
  parents: PrismaParents,
  { model: source, relation }: ParentField,
): Promise<Found[]> {
  const { from, to } = parents.join;
  const { limit = Infinity, offset = 0 } = query.perParent ?? {};
  const condition = buildCondition(query.filter);
  if (condition === false) return [];
  const nested = { ...buildArgs(query, { limit, offset }), where: toWhere(condition) };
  const holders = await findMany(db, source, hasKeys(from, parents.keys), {
    relationLoadStrategy: 'join',
    select: { ...selectOf(from), [relation.name]: nested },
  });
  const found = holders.flatMap((holder) => {
    const parentKey = pick(holder, from);
    return (holder[relation.name] as Row[]).map((row) => ({ row, parentKey }));
  });
  if (!to || holders.length === parents.keys.length) return found;

  // Where no constraint prevents it, rows outlive their parent, and are still read by its key.
  const present = new Set(holders.map((holder) => formatKey(pick(holder, from))));
  const gone = parents.keys.filter((key) => !present.has(formatKey(key)));
  const orphans = await findMany(
    db,
    model,
    and(hasKeys(to, gone), condition),
    buildArgs(query, {}),
  );
  const lengths = new Map<string, number>();
  for (const row of orphans) {
    const parentKey = pick(row, to);
    const index = lengths.get(formatKey(parentKey)) ?? 0;
    lengths.set(formatKey(parentKey), index + 1);
    if (index >= offset && index < offset + limit) found.push({ row, parentKey });
  }
  return found;
}

/** A pair that the join model holds twice counts once, as it is listed once. */
async function countPairs(
  db: object,
  { model, relation, hasUniquePairs }: JoinModel,
  { toParent }: WayBack,
  condition: Condition,
): Promise<Counted[]> {
  if (hasUniquePairs) return countGroups(db, model, toParent, condition);
  const columns = [...new Set([...toParent, ...relation.from])];
  const counts = new Map<string, Counted>();
  for (const pair of await countGroups(db, model, columns, condition)) {
    const parentKey = pair.parentKey.slice(0, toParent.length);
    const id = formatKey(parentKey);
    counts.set(id, { parentKey, count: (counts.get(id)?.count ?? 0) + 1 });
  }
  return [...counts.values()];
}

async function countGroups(
  db: object,
  model: PrismaModel,
  by: readonly string[],
  condition: Condition,
): Promise<Counted[]> {
  if (condition === false) return [];
  const groups = await delegateOf(db, model).groupBy({
    by,
    where: toWhere(condition),
    _count: true,
  });
  return groups.map((group) => ({ parentKey: pick(group, by), count: group['_count'] as number }));
}

function findMany(
  db: object,
  model: PrismaModel,
  condition: Condition,
  args: object,
): PromiseLike<Row[]> {
  if (condition === false) return Promise.resolve([]);
  return delegateOf(db, model).findMany({ ...args, where: toWhere(condition) });
}

function buildArgs(
  { columns, orderBy }: PrismaQuery,
  { limit = Infinity, offset = 0 }: { limit?: number | undefined; offset?: number },
): { select: Row } {
  return {
    select: selectOf(columns),
    ...(orderBy.length > 0 && { orderBy: orderBy.map(buildSortTerm) }),
    ...(limit !== Infinity && { take: limit }),
    ...(offset > 0 && { skip: offset }),
  };
}

function buildSortTerm({ column, isDescending, isNullable }: SortTerm): object {
  const sort = isDescending ? 'desc' : 'asc';
  return { [column]: isNullable ? { sort, nulls: isDescending ? 'first' : 'last' } : sort };
}

function linksTo({ keys, through }: PrismaParents, { toParent }: WayBack): Condition {
  return and(hasKeys(toParent, keys), buildCondition(through));
}

function hasKeys(columns: readonly string[], keys: readonly Key[]): Condition {
  return buildCondition({ op: 'in', columns, keys });
}

function selectOf(columns: readonly string[]): Row {
  return Object.fromEntries(columns.map((column) => [column, true]));
}

function pick(row: Row, columns: readonly string[]): Key {
  return columns.map((column) => row[column]);
}

function distinct(keys: readonly Key[]): Key[] {
  return [...new Map(keys.map((key) => [formatKey(key), key])).values()];
}

function delegateOf(db: object, { delegate }: PrismaModel): Delegate {
  return (db as Record<string, Delegate>)[delegate] as Delegate;
}
