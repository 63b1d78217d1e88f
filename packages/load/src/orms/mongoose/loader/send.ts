// The statement of one `find`, after its hooks: the plain command, or else a pipeline that does what
// the command cannot. Both return stored documents, which Mongoose then hydrates.
import type { Filter, Key, Operand, Query, Row } from '../../../loader/base/adapter.js';
import { formatKey } from '../../../loader/base/keys.js';
import type { Collection, Condition, FindOptions, Projection } from '../orm.js';
import { comparable, omit } from '../values.js';
import { buildCondition, operandsOf } from './conditions.js';
import type { Field } from './conditions.js';
import type { MongooseJoin } from './joins.js';
import type { Stage } from './lookups.js';
import { valueAt } from './rows.js';
import { hidesPath, isFlag } from './selected-paths.js';
import { buildSource, ownField } from './source.js';
import type { Target } from './target.js';

export interface Statement extends Query<MongooseJoin> {
  readonly collection: Collection;
  readonly condition: Condition;
  readonly seek: Filter | undefined;
  readonly options: FindOptions;
  /** With `perParent`, the most documents to share out among the parents. */
  readonly scanLimit?: number;
}

/** A document in one parent's list. Its key and position are as stored, whatever hooks do later. */
export interface Entry {
  readonly document: Row;
  readonly parentKey: Key | undefined;
  readonly position: Key | undefined;
}

export interface Sent {
  readonly entries: readonly Entry[];
  /** Whether `scanLimit` was reached, so that some lists may lack documents. */
  readonly isCut: boolean;
}

/** What the pipeline returns. A list that its offset has emptied leaves one with no `entry`. */
interface Result extends Row {
  readonly parent: unknown;
  readonly total?: number;
  readonly entry?: { readonly id: unknown; readonly position?: unknown[] };
  readonly document?: Row;
}

export function send(target: Target, statement: Statement): Promise<Sent> {
  const { parents, perParent, orderBy, seek, options } = statement;
  const needsPipeline =
    perParent ??
    parents?.join.through ??
    (orderBy.some(({ via, nulls }) => via ?? nulls) ||
      hasVia(seek) ||
      keyPaths(target, statement).some((path) => hidesPath(options.projection, path)));
  return needsPipeline ? sendPipeline(target, statement) : sendFind(target, statement);
}

async function sendFind(target: Target, statement: Statement): Promise<Sent> {
  const { collection, condition, seek, parents, orderBy, needsPositions, limit, offset } =
    statement;
  const fieldOf = (operand: Operand): Field => ownField(target, operand);
  const filter = seek
    ? { $and: [condition, buildCondition(target.info, seek, fieldOf)] }
    : condition;
  const { sort } = buildSort(statement, fieldOf);
  const cursor = await collection.find(filter, {
    ...statement.options,
    sort,
    limit,
    skip: offset || undefined,
  });

  const to = keyPaths(target, statement);
  const sorted = orderBy.map((term) => fieldOf(term).name);
  const valuesAt = (document: Row, paths: readonly string[]): Key =>
    paths.map((path) => comparable(valueAt(document, path)) ?? null);
  const entries = (await cursor.toArray()).map((document) => ({
    document,
    parentKey: to.length ? valuesAt(document, to) : parents?.keys[0],
    position: needsPositions ? valuesAt(document, sorted) : undefined,
  }));
  return { entries, isCut: false };
}

/** It sorts and cuts ids alone, and only then looks up the documents that are left. */
async function sendPipeline(target: Target, statement: Statement): Promise<Sent> {
  const { collection, condition, parents, orderBy, needsPositions, perParent, scanLimit } =
    statement;
  const { projection = {} } = statement.options;
  const options = omit(statement.options, ['projection', 'sort', 'limit', 'skip']);
  const source = await buildSource({ target, options }, { ...statement, filter: condition });
  const { parent, keyOf } = source.parents;
  const { sort, nullFlags } = buildSort(statement, source.fieldOf);
  const position = orderBy.map((term) => `$${source.fieldOf(term).name}`);
  const canProject = Object.values(projection).every(isFlag);

  const stages = [
    ...source.stages,
    ...nullFlags,
    // Through a join collection, a document is there once for each of its parents.
    ...(sort ? [{ $sort: source.links ? { ...sort, __parent: 1 } : sort }] : []),
    ...(scanLimit ? [{ $limit: scanLimit }] : []),
    ...source.parents.stages,
    { $project: { _id: 0, parent, entry: { id: '$_id', ...(needsPositions && { position }) } } },
    ...cutLists(statement),
    ...(canProject ? lookUpDocuments(collection, projection) : []),
  ];
  const cursor = await (source.links?.collection ?? collection).aggregate(stages, options);
  const found = (await cursor.toArray()) as Result[];
  const results = canProject ? found : await findDocuments(target, statement, found);

  const totals = new Map(
    perParent && results.map((one) => [formatKey(keyOf(one.parent)), one.total ?? 0]),
  );
  const entries = results.flatMap(({ document, entry, parent }) => {
    const position = entry?.position?.map(comparable);
    return document ? { document, position, parentKey: parents && keyOf(parent) } : [];
  });
  const scanned = [...totals.values()].reduce((sum, total) => sum + total, 0);
  return { entries, isCut: scanned >= (scanLimit ?? Infinity) };
}

function cutLists({ parents, perParent, limit, offset }: Statement): Stage[] {
  const limitTo = (more: number): Stage[] =>
    limit === undefined ? [] : [{ $limit: limit + more }];
  if (!perParent) return [...(offset ? [{ $skip: offset }] : []), ...limitTo(0)];
  // `$slice` takes 32-bit numbers.
  const range = [perParent.offset, perParent.limit ?? Infinity].map((one) =>
    Math.min(one, 2 ** 31 - 1),
  );
  return [
    { $group: { _id: '$parent', entries: { $push: '$entry' } } },
    {
      $project: {
        parent: '$_id',
        total: { $size: '$entries' },
        entry: { $slice: ['$entries', ...range] },
      },
    },
    { $unwind: { path: '$entry', preserveNullAndEmptyArrays: true } },
    ...limitTo(parents?.keys.length ?? 0),
  ];
}

function lookUpDocuments({ name }: Collection, projection: Projection): Stage[] {
  const paths = Object.entries(projection).map(
    ([path, flag]) => [`document.${path}`, flag] as const,
  );
  const isInclusive = paths.some(([, flag]) => flag);
  const kept = isInclusive && { parent: 1, total: 1, entry: 1, 'document._id': 1 };
  return [
    { $lookup: { from: name, localField: 'entry.id', foreignField: '_id', as: 'document' } },
    { $unwind: { path: '$document', preserveNullAndEmptyArrays: true } },
    ...(paths.length ? [{ $project: { ...Object.fromEntries(paths), ...kept } }] : []),
  ];
}

/** For a hook's projection that only `find` understands. */
async function findDocuments(
  { running }: Target,
  { collection, options }: Statement,
  results: readonly Result[],
): Promise<Result[]> {
  const filter = { _id: { $in: results.flatMap(({ entry }) => (entry ? [entry.id] : [])) } };
  const documents = await running.another(async () => {
    const cursor = await collection.find(filter, { ...options, limit: undefined, skip: undefined });
    return cursor.toArray();
  });
  const byId = new Map(documents.map((document) => [JSON.stringify(document['_id']), document]));
  return results.map((one) => ({
    ...one,
    document: byId.get(JSON.stringify(one.entry?.id)) as Row,
  }));
}

/** The order of a hook, a virtual or the schema holds only where the user gave none. */
function buildSort(
  { orderBy, isDefaultOrder, options }: Statement,
  fieldOf: (operand: Operand) => Field,
): { sort: Record<string, unknown> | undefined; nullFlags: Stage[] } {
  const sort: Record<string, unknown> = { ...(isDefaultOrder && options.sort) };
  const nullFlags: Stage[] = [];
  for (const [index, term] of orderBy.entries()) {
    const { name } = fieldOf(term);
    if (term.nulls) {
      nullFlags.push({ $addFields: { [`__isNull${index}`]: { $lte: [`$${name}`, null] } } });
      sort[`__isNull${index}`] = term.nulls === 'first' ? -1 : 1;
    }
    sort[name] ??= term.isDescending ? -1 : 1;
  }
  return { sort: Object.keys(sort).length ? sort : undefined, nullFlags };
}

/** The paths that tell whose a document is. With one parent, every document is its own. */
function keyPaths(target: Target, { parents }: Statement): string[] {
  const columns = parents && parents.keys.length > 1 ? (parents.join.to ?? []) : [];
  return columns.map((column) => ownField(target, { column }).name);
}

function hasVia(seek: Filter | undefined): boolean {
  return operandsOf(seek).some(({ via }) => via);
}
