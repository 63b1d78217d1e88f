// The start of every pipeline: the documents of a query, each with its parent and its sort values.
import type { CountQuery, Filter, Key, Operand, Parents } from '../../../loader/base/adapter.js';
import { allOf } from '../../../loader/base/conditions.js';
import { formatValue } from '../../../loader/base/keys.js';
import type { Condition, MongooseModel } from '../orm.js';
import { storedName } from '../projection.js';
import { comparable } from '../values.js';
import { buildCondition, operandsOf } from './conditions.js';
import type { Field } from './conditions.js';
import { distinctItems, hasArrays, itemsOf, ofParents } from './joins.js';
import type { MongooseJoin } from './joins.js';
import { followLinks, forMatch, lookUpValue, NOTHING, numbered, reach } from './lookups.js';
import type { Pipeline, Stage } from './lookups.js';
import { relationOptionsOf } from './populates.js';
import type { Target } from './target.js';

export interface Source {
  /** The model whose collection the pipeline starts from, if that is a join collection. */
  readonly links: MongooseModel | undefined;
  readonly stages: readonly Stage[];
  readonly parents: ParentStages;
  readonly fieldOf: (operand: Operand) => Field;
}

interface ParentStages {
  /** They repeat a document for each of its parents, where it can have several. */
  readonly stages: readonly Stage[];
  /** The expression for a document's parent, after those stages. */
  readonly parent: unknown;
  readonly keyOf: (parent: unknown) => Key;
}

export interface SourceQuery extends Pick<CountQuery<MongooseJoin>, 'parents'> {
  /** As the hooks left it, and cast. */
  readonly filter: Condition;
  readonly seek: Filter | undefined;
  readonly orderBy: readonly Operand[];
}

export function ownField({ info }: Target, { column }: Operand): Field {
  return { name: storedName(info, column), type: info.paths.get(column)?.type };
}

export async function buildSource(pipeline: Pipeline, query: SourceQuery): Promise<Source> {
  const { target, options } = pipeline;
  const { parents, seek, orderBy } = query;
  const operands = [...orderBy, ...operandsOf(seek)];
  const nameOf = ({ via, column }: Operand): string =>
    `__value${operands.findIndex((other) => other.via === via && other.column === column)}`;
  const fieldOf = (operand: Operand): Field => {
    const { via } = operand;
    if (!via) return ownField(target, operand);
    const model = via.kind === 'edge' ? via.model : via.steps.at(-1)?.model;
    return { ...ownField(target.other(model?.name ?? ''), operand), name: nameOf(operand) };
  };

  const edges: Record<string, string> = {};
  const values: Stage[] = [];
  for (const [name, { via, column }] of new Map(operands.map((one) => [nameOf(one), one]))) {
    if (via?.kind === 'edge') edges[name] = column;
    else if (via) values.push(...(await lookUpValue(pipeline, via, column, name)));
  }
  const filter = await forMatch(target, query.filter, options);
  const start = parents?.join.through
    ? await startFromLinks(pipeline, parents, parents.join.through, filter, edges)
    : { links: undefined, stages: [{ $match: filter }], parents: findParents(target, parents) };
  const seeking = seek ? [{ $match: buildCondition(target.info, seek, fieldOf) }] : [];
  return { ...start, stages: [...start.stages, ...values, ...seeking], fieldOf };
}

/** `edges` has a column of the join collection for the name of each field to add. */
async function startFromLinks(
  pipeline: Pipeline,
  { keys, through }: Parents<MongooseJoin>,
  [into, out]: NonNullable<MongooseJoin['through']>,
  filter: Condition,
  edges: Readonly<Record<string, string>>,
): Promise<Omit<Source, 'fieldOf'>> {
  const { target } = pipeline;
  const own = { join: into, keys, through: undefined };
  const links = await reach(pipeline, into, allOf(ofParents(own), through), Object.values(edges));
  const { stages, parent, keyOf } = findParents(links.target, own);
  const { isKeyHidden } = await relationOptionsOf(target, out);
  const reached = { target, filter: isKeyHidden ? NOTHING : filter };
  const values = Object.entries(edges).map(
    ([name, column]) => [name, links.valueOf(column)] as const,
  );
  return {
    links: links.target.model,
    stages: [
      { $match: links.filter },
      ...stages,
      ...followLinks(links, out, reached, parent, Object.fromEntries(values)),
    ],
    parents: { stages: [], parent: '$__parent', keyOf },
  };
}

function findParents(target: Target, parents: Parents<MongooseJoin> | undefined): ParentStages {
  if (!parents || parents.keys.length === 1) {
    return { stages: [], parent: { $literal: 0 }, keyOf: () => parents?.keys[0] ?? [] };
  }
  const fields = (parents.join.to ?? []).map((column) => ownField(target, { column }));
  if (hasArrays(parents.join)) return findParentsByItems(parents.keys, fields[0] as Field);
  return {
    stages: [],
    parent: numbered(
      'key',
      fields.map(({ name }) => `$${name}`),
    ),
    keyOf: (parent) => Object.values(parent as object).map(comparable),
  };
}

/**
 * Where either side is an array, a document belongs to each key with which it shares an item. The
 * pipeline carries a table from each item to the indexes of those keys.
 */
function findParentsByItems(keys: readonly Key[], { name, type }: Field): ParentStages {
  const items = distinctItems(keys);
  const table = new Map(items.map((item) => [formatValue(item), [] as number[]]));
  for (const [index, [value]] of keys.entries()) {
    for (const item of itemsOf(value)) table.get(formatValue(item))?.push(index);
  }
  const stored = { $literal: items.map((item) => type?.cast(item) ?? item) };
  // An item that no key has is at -1, which is the table's last row.
  const indexes = {
    $arrayElemAt: [{ $literal: [...table.values(), []] }, { $indexOfArray: [stored, '$$this'] }],
  };
  // Each step of the path may pass through an array.
  const ownItems = name.split('.').reduce<object>(flatten, [`$${name}`]);
  const __parent = {
    $reduce: { input: ownItems, initialValue: [], in: { $setUnion: ['$$value', indexes] } },
  };
  return {
    stages: [{ $addFields: { __parent } }, { $unwind: '$__parent' }],
    parent: '$__parent',
    keyOf: (index) => keys[Number(index)] as Key,
  };
}

function flatten(input: object): object {
  const items = { $cond: [{ $isArray: '$$this' }, '$$this', ['$$this']] };
  return { $reduce: { input, initialValue: [], in: { $concatArrays: ['$$value', items] } } };
}
