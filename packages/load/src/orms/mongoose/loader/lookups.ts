// The `$lookup` stages that reach other collections. Each applies that model's `pre('find')` hooks.
import type { Filter, Step, Via } from '../../../loader/base/adapter.js';
import type { Condition, FindOptions } from '../orm.js';
import { storedName } from '../projection.js';
import { findOperators } from './conditions.js';
import type { MongooseJoin, RelationJoin } from './joins.js';
import { relationOptionsOf } from './populates.js';
import { runPreHooks } from './pre-hooks.js';
import { hidesPath } from './selected-paths.js';
import { HookConflict } from './target.js';
import type { Target } from './target.js';

export type Stage = object;

/** What the stages of one pipeline share. */
export interface Pipeline {
  readonly target: Target;
  readonly options: FindOptions;
}

/** The documents at the end of one relation that `find` would show. */
export interface Reached {
  readonly target: Target;
  readonly filter: Condition;
  /** The expression for a column. It is null if a hook hides the column. */
  readonly valueOf: (column: string) => string | null;
}

/** `find` takes these, and `$match` does not. */
const FIND_ONLY_OPERATORS = ['$where', '$near', '$nearSphere'];

export const NOTHING: Condition = { _id: { $in: [] } };

/** The filter, in a form that `$match` takes. That may cost a statement for the ids. */
export async function forMatch(
  { model, running }: Target,
  filter: Condition,
  { session, collation }: FindOptions,
): Promise<Condition> {
  if (!findOperators(filter).some((name) => FIND_ONLY_OPERATORS.includes(name))) return filter;
  const options = { projection: { _id: 1 }, session, collation };
  const found = await running.another(async () =>
    (await model.collection.find(filter, options)).toArray(),
  );
  return { _id: { $in: found.map((document) => document['_id']) } };
}

/** `columns` are those that the pipeline will use. */
export async function reach(
  pipeline: Pipeline,
  join: RelationJoin,
  filter: Filter | undefined,
  columns: readonly string[],
): Promise<Reached> {
  const target = pipeline.target.other(join.relation.target);
  const relation = await relationOptionsOf(target, join);
  const hooked = await runPreHooks(target, filter, relation, columns);
  const collations = [hooked, pipeline].map(({ options }) => JSON.stringify(options['collation']));
  if (collations[0] !== collations[1] && Object.keys(hooked.filter).length) {
    throw new HookConflict(
      `${target.model.modelName} and ${pipeline.target.model.modelName} have different collations, so one statement cannot filter both. Give them the same collation.`,
    );
  }
  return {
    target,
    filter: relation.isKeyHidden ? NOTHING : await forMatch(target, hooked.filter, hooked.options),
    valueOf(column) {
      const path = storedName(target.info, column);
      return hidesPath(hooked.options.projection, path) ? null : `$${path}`;
    },
  };
}

/** `from` has the path of each of the join's columns in the documents that enter the stage. */
export function lookup(
  from: readonly string[],
  join: RelationJoin,
  { target, filter }: Pick<Reached, 'target' | 'filter'>,
  stages: readonly Stage[],
  as: string,
): Stage {
  const to = join.to.map((column) => storedName(target.info, column));
  // `$lookup` matches null with null, and a null key has no documents.
  const hasKey = to.map((path) => ({ [path]: { $ne: null } }));
  const otherColumns = to
    .map((path, index) => ({ $expr: { $eq: [`$${path}`, `$$key${index}`] } }))
    .slice(1);
  return {
    $lookup: {
      from: target.model.collection.name,
      localField: from[0],
      foreignField: to[0],
      ...(to.length > 1 && {
        let: numbered(
          'key',
          from.map((path) => `$${path}`),
        ),
      }),
      pipeline: [{ $match: { $and: [filter, ...hasKey, ...otherColumns] } }, ...stages],
      as,
    },
  };
}

/**
 * Turns documents of a join collection into those that they lead to, each once for each `parent`.
 * `edges` are expressions on the join document, by the name of the field that gets their least value.
 */
export function followLinks(
  links: Reached,
  out: RelationJoin,
  reached: Pick<Reached, 'target' | 'filter'>,
  parent: unknown,
  edges: Readonly<Record<string, unknown>>,
): Stage[] {
  const key = numbered(
    'key',
    out.from.map((column) => storedName(links.target.info, column)).map((path) => `$${path}`),
  );
  const from = Object.keys(key).map((name) => `_id.${name}`);
  const names = Object.keys(edges);
  const least = names.map((name) => [name, { $min: edges[name] }] as const);
  const kept = {
    __parent: '$_id.parent',
    ...Object.fromEntries(names.map((name) => [name, `$${name}`])),
  };
  return [
    { $group: { _id: { parent, ...key }, ...Object.fromEntries(least) } },
    lookup(from, out, reached, [], 'document'),
    { $unwind: '$document' },
    { $replaceRoot: { newRoot: { $mergeObjects: ['$document', kept] } } },
  ];
}

/** The stages that put a sort value from other collections in the field `as`. */
export async function lookUpValue(
  pipeline: Pipeline,
  { kind, steps }: Exclude<Via, { kind: 'edge' }>,
  column: string,
  as: string,
): Promise<Stage[]> {
  const [step, ...rest] = steps as readonly Step<MongooseJoin>[] as [Step<MongooseJoin>, ...Step[]];
  const [first, out] = step.join.through ?? [step.join as RelationJoin];
  const links = out && (await reach(pipeline, first, step.through, []));
  const reached = await reach(pipeline, out ?? first, step.filter, [column]);

  const toOne = [{ $sort: sortOf(reached.target, out ?? first) }, { $limit: 1 }];
  const stages = rest.length
    ? [
        ...toOne,
        ...(await lookUpValue(pipeline, { kind, steps: rest }, column, '__value')),
        { $project: { value: '$__value' } },
      ]
    : [...(kind === 'related' ? toOne : []), ...summarize(kind, reached.valueOf(column))];

  const { info } = pipeline.target.other(first.relation.source);
  const from = first.from.map((name) => storedName(info, name));
  return [
    links
      ? lookup(from, first, links, [...followLinks(links, out, reached, null, {}), ...stages], as)
      : lookup(from, first, reached, stages, as),
    {
      $addFields: { [as]: { $ifNull: [{ $first: `$${as}.value` }, kind === 'count' ? 0 : null] } },
    },
  ];
}

export function numbered(prefix: string, values: readonly unknown[]): Record<string, unknown> {
  return Object.fromEntries(values.map((value, index) => [`${prefix}${index}`, value]));
}

/** Leaves one document with a `value`, or none. */
function summarize(kind: Exclude<Via['kind'], 'edge'>, value: string | null): Stage[] {
  if (kind === 'count') return [{ $count: 'value' }];
  const values = [
    { $project: { value: value ?? { $literal: null } } },
    { $match: { value: { $ne: null } } },
  ];
  if (kind === 'related') return values;
  return [...values, { $group: { _id: null, value: { [`$${kind}`]: '$value' } } }];
}

/** A `justOne` virtual may match several documents, and shows the first. */
function sortOf({ model }: Target, { sort }: RelationJoin): object {
  const own = sort ? new model.Query().sort(sort).getOptions().sort : undefined;
  return { ...own, _id: own?.['_id'] ?? 1 };
}
