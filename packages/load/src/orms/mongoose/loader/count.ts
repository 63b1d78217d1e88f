// A count is one aggregation. Its filter is that of a `find`, after the `pre('find')` middleware.
import type { Counted, CountQuery, Filter, Key, Parents } from '../../../loader/base/adapter.js';
import { buildCondition } from './conditions.js';
import { comparable } from '../internals.js';
import { BATCH_SIZE, hasArrays, ofParents, startQuery } from './find.js';
import type { Target } from './find.js';
import { parentFinder } from './joins.js';
import type { MongooseJoin } from './joins.js';
import type { FindQuery } from '../orm.js';
import { storedName } from '../projection.js';

/** The options of a `find` that middleware may set, and that an aggregation takes too. */
const SHARED_OPTIONS = ['session', 'collation', 'readPreference', 'readConcern', 'maxTimeMS'];

export async function countRows(
  target: Target,
  query: CountQuery<MongooseJoin>,
): Promise<Counted[]> {
  const { parents } = query;
  const found = startQuery(target, query);
  if (!(await runFindMiddleware(found))) return [];

  const options = Object.entries(found.getOptions()).filter(([name]) =>
    SHARED_OPTIONS.includes(name),
  );
  const groups = await target.model.aggregate(
    [{ $match: found.cast(target.model) }, ...groupingStages(target, parents)],
    { batchSize: BATCH_SIZE, ...Object.fromEntries(options) },
  );
  const counted = groups.map((group) => ({
    parentKey: (group['_id'] as unknown[]).map((value) =>
      Array.isArray(value) ? value.flat(Infinity).map(comparable) : comparable(value),
    ),
    count: group['count'] as number,
  }));
  return parents && hasArrays(parents.join) ? sumForParents(parents.keys, counted) : counted;
}

/**
 * Opening a cursor runs the middleware, and sends nothing to the server until it is read. Returns
 * false if the middleware skipped the query, so that it has no documents.
 */
async function runFindMiddleware(query: FindQuery): Promise<boolean> {
  const cursor = query.cursor();
  const error = query.error();
  if (error) throw error;
  const opened = await new Promise((resolve, reject) => {
    cursor.once('cursor', resolve);
    cursor.once('error', reject);
  });
  if (opened) await cursor.close();
  return Boolean(opened);
}

/** Each group's `_id` is an array of the values that its documents are joined by. */
function groupingStages(
  { info, model }: Target,
  parents: Parents<MongooseJoin> | undefined,
): object[] {
  const names = (parents?.join.to ?? []).map((column) => storedName(info, column));
  const count = { $sum: 1 };
  if (!parents?.join.isToArray || parents.join.isFromArray) {
    return [{ $group: { _id: names.map((name) => `$${name}`), count } }];
  }
  const [name = ''] = names;
  const isParent = model.find(buildCondition(info, ofParents(parents) as Filter)).cast(model)[name];
  return [
    // A document that lists a parent twice counts once.
    { $project: { parent: { $setUnion: [`$${name}`] } } },
    { $unwind: '$parent' },
    { $match: { parent: isParent } },
    { $group: { _id: ['$parent'], count } },
  ];
}

function sumForParents(keys: readonly Key[], groups: readonly Counted[]): Counted[] {
  const parentsOf = parentFinder(keys);
  const sums = new Map<Key, number>();
  for (const { parentKey, count } of groups) {
    for (const key of parentsOf(parentKey[0])) sums.set(key, (sums.get(key) ?? 0) + count);
  }
  return Array.from(sums, ([parentKey, count]) => ({ parentKey, count }));
}
