// A count is one aggregation, under the filter that `find` would have after its `pre` hooks.
import type {
  Aggregate,
  Counted,
  CountQuery,
  Key,
  TotalsQuery,
} from '../../../loader/base/adapter.js';
import { allOf } from '../../../loader/base/conditions.js';
import type { Path } from '../describe.js';
import { mayChangeValue } from '../hooks.js';
import { comparable } from '../values.js';
import { splitFilter } from './conditions.js';
import { countInNode } from './count-in-node.js';
import { findRows } from './find.js';
import { ofParents } from './joins.js';
import type { MongooseJoin } from './joins.js';
import { numbered } from './lookups.js';
import { relationOptionsOf } from './populates.js';
import { runPreHooks } from './pre-hooks.js';
import { hidesPath } from './selected-paths.js';
import { buildSource } from './source.js';
import { BATCH_SIZE } from './target.js';
import type { Target } from './target.js';

/** The options of a `find` that a hook may set, and that an aggregation takes too. */
const SHARED_OPTIONS = ['session', 'collation', 'readPreference', 'readConcern', 'maxTimeMS'];

export async function countRows(
  target: Target,
  query: TotalsQuery<MongooseJoin>,
): Promise<Counted[]> {
  const { parents, aggregates = [] } = query;
  const columns = aggregates.map(({ column }) => column);
  const relation = await relationOptionsOf(target, parents?.join);
  if (target.hooks.mayDrop || columns.some((column) => mayChangeValue(target, column))) {
    return countInNode(target, query, relation);
  }
  const { rules, seek } = splitFilter(query.filter);
  const hooked = await runPreHooks(target, allOf(ofParents(parents), rules), relation, columns);
  if (hooked.hasTransform) return countInNode(target, query, relation);

  const shared = Object.entries(hooked.options).filter(([name]) => SHARED_OPTIONS.includes(name));
  const options = { batchSize: BATCH_SIZE, ...Object.fromEntries(shared) };
  const source = await buildSource(
    { target, options },
    { parents, seek, filter: hooked.filter, orderBy: [] },
  );
  const paths = columns.map((column) => target.info.paths.get(column) as Path);
  const inputs = paths.map((path) =>
    hidesPath(hooked.options.projection, path.stored) ? null : inputOf(path),
  );
  const group = {
    _id: source.parents.parent,
    count: { $sum: 1 },
    ...numbered(
      'value',
      aggregates.map(({ name }, index) => ({ [`$${name}`]: inputs[index] })),
    ),
    // `$sum` gives 0 where there is no value, and `$max` gives null.
    ...numbered(
      'any',
      inputs.map((input) => ({ $max: input })),
    ),
  };
  const stages = [...source.stages, ...source.parents.stages, { $group: group }];
  const groups = await (source.links ?? target.model).aggregate(stages, options);
  return groups.map((found) => ({
    parentKey: source.parents.keyOf(found['_id']),
    count: found['count'] as number,
    values: aggregates.map((aggregate, index) =>
      found[`any${index}`] == null ? null : toValue(target, aggregate, found[`value${index}`]),
    ),
  }));
}

/** For many parents a count is the same work, since MongoDB cannot stop at each one's first row. */
export async function findParentsWithRows(
  target: Target,
  query: CountQuery<MongooseJoin>,
): Promise<Key[]> {
  const keys = query.parents?.keys ?? [[]];
  if (keys.length > 1) return (await countRows(target, query)).map(({ parentKey }) => parentKey);
  const first = { columns: ['_id'], orderBy: [], isDefaultOrder: false, needsPositions: false };
  const range = { limit: 1, offset: 0, perParent: undefined };
  const isLean = target.isLean || !target.hooks.mayDrop;
  const found = await findRows({ ...target, isLean }, { ...query, ...first, ...range });
  return found.length ? [...keys] : [];
}

/** A sum of 64-bit integers that overflows becomes a double. A decimal has 34 digits. */
function inputOf({ stored, type }: Path): unknown {
  return type.instance === 'BigInt' ? { $toDecimal: `$${stored}` } : `$${stored}`;
}

function toValue({ info, isLean }: Target, { name, column }: Aggregate, value: unknown): unknown {
  const { type } = info.paths.get(column) as Path;
  switch (type.instance) {
    case 'BigInt':
      return name === 'avg' ? Number(String(value)) : BigInt(String(value));
    case 'Number':
    case 'Double':
    case 'Int32':
      return Number(String(value));
    case 'UUID':
      return isLean ? value : comparable(value);
    default:
      return isLean ? value : type.cast(value);
  }
}
