// Every document is read by `Model.find`, so that the model's query middleware applies.
import type {
  CountQuery,
  Filter,
  Found,
  Key,
  Parents,
  Query,
  Row,
} from '../../../loader/base/adapter.js';
import { allOf, childrenOf } from '../../../loader/base/conditions.js';
import { formatValue } from '../../../loader/base/keys.js';
import { buildCondition } from './conditions.js';
import type { ModelInfo } from '../describe.js';
import { isDocument } from '../internals.js';
import { distinctItems, itemsOf, parentFinder } from './joins.js';
import type { MongooseJoin } from './joins.js';
import type { FindQuery, MongooseModel, Session } from '../orm.js';
import { buildProjection, storedName } from '../projection.js';
import { read, rememberProjection } from './rows.js';

/** MongoDB's first batch has 101 documents by default, and the rest would take another round trip. */
export const BATCH_SIZE = 100_000;

/** So many documents that are not shown are cheaper than a query for the ids alone. */
const SPARE_REFS_PER_PARENT = 20;

/** The model that a statement reads, on the request's connection. */
export interface Target {
  readonly info: ModelInfo;
  readonly model: MongooseModel;
  readonly session: Session | undefined;
  readonly isLean: boolean;
}

export async function findRows(target: Target, query: Query<MongooseJoin>): Promise<Found[]> {
  const { parents } = query;
  if (parents?.join.isRefArray) return findByRefs(target, query, parents);
  const found = await findDocuments(target, query);
  return parents && hasArrays(parents.join) ? pairWithParents(target, parents, found) : found;
}

/** The query for the documents that meet every condition, with no order or projection. */
export function startQuery(
  { info, model, session }: Target,
  { filter, parents }: CountQuery<MongooseJoin>,
): FindQuery {
  const where = parents?.join.match;
  const all = allOf(ofParents(parents), where ? { op: 'where', where } : undefined, filter);
  // Inside `$and`, a condition that middleware adds on the same path cannot replace it.
  const query = model.find(all ? { $and: [buildCondition(info, all)] } : {});
  // `strictQuery` would drop a condition on a discriminator's path, and so show more documents.
  return query.setOptions({ strictQuery: false, ...(session && { session }) });
}

export function hasArrays({ isFromArray, isToArray }: MongooseJoin): boolean {
  return Boolean(isFromArray || isToArray);
}

export function ofParents(parents: Parents<MongooseJoin> | undefined): Filter | undefined {
  if (!parents?.join.isFromArray) return childrenOf(parents);
  return childrenOf({ ...parents, keys: distinctItems(parents.keys).map((item) => [item]) });
}

async function findDocuments(target: Target, query: Query<MongooseJoin>): Promise<Found[]> {
  const { info, isLean } = target;
  const { columns, orderBy, isDefaultOrder, needsPositions, parents, limit, offset } = query;
  const found = startQuery(target, query);
  if (isDefaultOrder && parents?.join.sort) found.sort(parents.join.sort);
  const sort: Record<string, unknown> = { ...(found.getOptions()['sort'] as object) };
  for (const term of orderBy) sort[storedName(info, term.column)] ??= term.isDescending ? -1 : 1;

  const projection = buildProjection(info, columns);
  const rows = await found
    .setOptions({
      projection: { ...projection },
      batchSize: BATCH_SIZE,
      ...(orderBy.length > 0 && { sort }),
      ...(limit !== undefined && { limit }),
      ...(offset > 0 && { skip: offset }),
      ...(isLean && { lean: true }),
    })
    .exec();
  rememberProjection(rows, projection);
  if (!needsPositions) return rows.map((row) => ({ row }));
  return rows.map((row) => ({
    row,
    position: orderBy.map(({ column }) => sortedValue(info, row, column)),
  }));
}

/** Mongoose fills in a missing path's default, but MongoDB has sorted the document as null. */
function sortedValue(info: ModelInfo, row: Row, column: string): unknown {
  const isDefault = isDocument(row) && row.$isDefault(storedName(info, column));
  return isDefault ? null : read(info, row, column);
}

function pairWithParents(
  { info }: Target,
  { join, keys }: Parents<MongooseJoin>,
  found: readonly Found[],
): Found[] {
  const parentsOf = parentFinder(keys);
  const [column = ''] = join.to ?? [];
  return found.flatMap((one) =>
    Array.from(parentsOf(read(info, one.row, column)), (parentKey) => ({ ...one, parentKey })),
  );
}

/** If most of the refs will not be shown, their ids are read first, to tell which documents will. */
async function findByRefs(
  target: Target,
  query: Query<MongooseJoin>,
  parents: Parents<MongooseJoin>,
): Promise<Found[]> {
  const { keys } = parents;
  // A single parent's limit and offset arrive as the statement's.
  const range = query.perParent ?? (keys.length === 1 ? query : { limit: undefined, offset: 0 });
  const { limit = Infinity, offset } = range;
  const most = query.limit ?? Infinity;
  const choose = (found: readonly Found[]): Found[] =>
    listsOf(target, query, parents, found)
      .flatMap((list) => list.slice(offset, offset + limit))
      .slice(0, most);

  const all = { ...query, limit: undefined, offset: 0 };
  const shown = Math.min(keys.length * limit, most);
  if (distinctItems(keys).length <= shown + keys.length * SPARE_REFS_PER_PARENT) {
    return choose(await findDocuments(target, all));
  }
  const onlyIds = { ...all, columns: ['_id'], needsPositions: false };
  const chosen = choose(await findDocuments({ ...target, isLean: true }, onlyIds));
  const ids = chosen.map(({ row }) => read(target.info, row, '_id'));
  const found = await findDocuments(target, { ...all, parents: { ...parents, keys: [[ids]] } });
  const byId = indexById(target, found);
  return chosen.flatMap(({ parentKey }, index) => {
    const one = byId.get(formatValue(ids[index]));
    return one ? [{ ...one, parentKey }] : [];
  });
}

/** Each parent's documents: in the order of its array, with repeats, unless another was asked for. */
function listsOf(
  target: Target,
  { isDefaultOrder }: Query<MongooseJoin>,
  parents: Parents<MongooseJoin>,
  found: readonly Found[],
): Found[][] {
  if (isDefaultOrder && !parents.join.sort) {
    const byId = indexById(target, found);
    return parents.keys.map((parentKey) =>
      itemsOf(parentKey[0])
        .flatMap((id) => byId.get(formatValue(id)) ?? [])
        .map((one) => ({ ...one, parentKey })),
    );
  }
  const lists = new Map<Key | undefined, Found[]>(parents.keys.map((key) => [key, []]));
  for (const one of pairWithParents(target, parents, found)) lists.get(one.parentKey)?.push(one);
  return [...lists.values()];
}

function indexById({ info }: Target, found: readonly Found[]): Map<string, Found> {
  return new Map(found.map((one) => [formatValue(read(info, one.row, '_id')), one]));
}
