// One `Model.find`. Every document that the loader shows comes from here, so every hook applies.
import type { Filter, Found, Query, Row, Via } from '../../../loader/base/adapter.js';
import { allOf } from '../../../loader/base/conditions.js';
import { formatValue } from '../../../loader/base/keys.js';
import { needsEveryPath } from '../hooks.js';
import { execFind, hasTransform } from '../internals.js';
import type { FindOptions } from '../orm.js';
import { buildProjection, storedName } from '../projection.js';
import { comparable, isRow, omit } from '../values.js';
import { splitFilter } from './conditions.js';
import { hasArrays, ofParents } from './joins.js';
import type { MongooseJoin } from './joins.js';
import { notePopulates } from './populates.js';
import { restoreConditions, startQuery } from './pre-hooks.js';
import type { RelationOptions } from './pre-hooks.js';
import { rememberProjection, valueAt } from './rows.js';
import { choosePaths, hidesPath } from './selected-paths.js';
import { send } from './send.js';
import type { Entry, Sent } from './send.js';
import { BATCH_SIZE, HookConflict } from './target.js';
import type { Target } from './target.js';

export interface Read extends Query<MongooseJoin> {
  readonly relation: RelationOptions;
  /** See `Statement`. */
  readonly scanLimit?: number;
  /** Set where the documents are not one list, so that a hook's limit on a list has no meaning. */
  readonly ignoresHookLimit?: boolean;
}

/** A document that MongoDB returned. It has no row if a `post('find')` hook has dropped it. */
export interface Candidate extends Omit<Found, 'row'> {
  readonly row: Row | undefined;
}

export interface Candidates {
  readonly candidates: readonly Candidate[];
  readonly isCut: boolean;
}

export async function readDocuments(target: Target, query: Read): Promise<Candidates> {
  const { info, isLean } = target;
  const { parents, relation, orderBy, isDefaultOrder, needsPositions, perParent, ranges } = query;
  const inRanges: Filter | undefined = ranges && {
    op: 'or',
    filters: ranges.map(({ filter }) => filter),
  };
  const { rules, seek } = splitFilter(allOf(query.filter, inRanges));
  const sorted = needsPositions
    ? orderBy.filter(({ via }) => !via).map(({ column }) => column)
    : [];
  const columns = [...query.columns, ...(parents?.join.to ?? []), ...sorted];

  const started = startQuery(target, allOf(ofParents(parents), rules), relation);
  const find = started.query;
  const { limit, offset } = perParent ?? query;
  if (isDefaultOrder && relation.sort) find.sort(relation.sort);
  find.setOptions({
    batchSize: BATCH_SIZE,
    ...(limit !== undefined && { limit }),
    ...(offset > 0 && { skip: offset }),
    ...(isLean && { lean: true }),
    // A hook that caches results by the query's filter and options must tell these reads apart.
    loaderRead: describeRead(query, seek),
  });

  let sent: (Sent & { readonly ids: readonly string[] }) | undefined;
  const rows = await execFind(find, {
    afterPreHooks() {
      restoreConditions(started);
      notePopulates(info, find.mongooseOptions().populate);
      const isWhole = hasTransform(find) || needsEveryPath(target, columns);
      find.projection(choosePaths(info, columns, find.projection() ?? {}, isWhole));
    },
    async send(collection, condition, hooked) {
      const options: FindOptions = omit(hooked, ['loaderRead']);
      refuseHiddenPositions(target, sorted, options);
      const hookLimit = options.limit === limit || query.ignoresHookLimit ? 0 : options.limit;
      const statement = { ...query, ...chooseRange(query, hookLimit || undefined) };
      const { entries, isCut } = await send(target, {
        ...statement,
        collection,
        condition,
        seek,
        options,
      });
      const mayDiffer = target.hooks.mayDrop || hasTransform(find) || repeatsDocuments(parents);
      const documents = entries.map(({ document }) => document);
      const ids = mayDiffer ? documents.map(idOf) : [];
      sent = { entries, isCut, ids };
      // Hooks get each document once, however many parents it has.
      return mayDiffer
        ? [...new Map(documents.map((one, index) => [ids[index], one])).values()]
        : documents;
    },
  });
  rememberProjection(rows, buildProjection(info, columns));
  const candidates = sent?.ids.length
    ? matchRows(sent.entries, sent.ids, rows, isDefaultOrder)
    : rows.map((row, index) => ({ ...keysOf(sent?.entries[index]), row }));
  return { candidates, isCut: sent?.isCut ?? false };
}

/** A limit that a hook sets holds for each parent's list, and not for the whole batch. */
function chooseRange(
  { parents, perParent, limit, offset }: Read,
  hookLimit: number | undefined,
): Pick<Query, 'limit' | 'offset' | 'perParent'> {
  const each = { limit: least(perParent?.limit, hookLimit), offset: perParent?.offset ?? offset };
  if ((parents?.keys.length ?? 1) === 1) {
    return { limit: least(limit, each.limit), offset: each.offset, perParent: undefined };
  }
  return { limit, offset, perParent: (perParent ?? hookLimit) ? each : undefined };
}

function least(...limits: readonly (number | undefined)[]): number | undefined {
  const given = limits.filter((limit) => limit !== undefined);
  return given.length ? Math.min(...given) : undefined;
}

/** Finds the row of each entry, after hooks that may have dropped, added or moved some. */
function matchRows(
  entries: readonly Entry[],
  ids: readonly string[],
  rows: readonly Row[],
  keepsHookOrder: boolean,
): Candidate[] {
  const indexes = new Map(rows.map((row, index) => [idOf(row), index]));
  const matched = entries.map((entry, at) => ({
    entry,
    index: indexes.get(ids[at] as string) ?? -1,
  }));
  if (keepsHookOrder) matched.sort((one, other) => one.index - other.index);
  for (const id of ids) indexes.delete(id);
  return [
    ...matched.map(({ entry, index }) => ({ ...keysOf(entry), row: rows[index] })),
    ...[...indexes.values()].map((index) => ({ row: rows[index] })),
  ];
}

function keysOf(entry: Entry | undefined): Omit<Found, 'row'> {
  return { parentKey: entry?.parentKey, position: entry?.position };
}

function idOf(row: Row): string {
  const id = valueAt(row, '_id');
  return isRow(id) ? JSON.stringify(id) : formatValue(comparable(id));
}

function repeatsDocuments(parents: Read['parents']): boolean {
  return parents !== undefined && (hasArrays(parents.join) || parents.join.through !== undefined);
}

function refuseHiddenPositions(
  { info, model }: Target,
  columns: readonly string[],
  { projection }: FindOptions,
): void {
  const hidden = columns.find((column) => hidesPath(projection, storedName(info, column)));
  if (hidden === undefined) return;
  throw new HookConflict(
    `A hook leaves out ${model.modelName}.${hidden}, which the page's cursors would show. Order the page by another path.`,
  );
}

/** What the statement holds besides the query's filter and options. */
function describeRead({ orderBy, perParent, parents }: Read, seek: Filter | undefined): string {
  const through = parents?.join.through && [
    parents.join.through[0].relation,
    parents.keys,
    parents.through,
  ];
  return JSON.stringify([orderBy, perParent, seek, through], (name, value: unknown) => {
    if (name === 'via') return (value as Via | undefined)?.kind;
    return typeof value === 'bigint' ? String(value) : value;
  });
}
