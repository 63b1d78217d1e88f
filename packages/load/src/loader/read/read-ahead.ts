// The loader's one recursion. It reads rows, then each relation that is selected beneath them for
// all those rows at once, and so on down, so that the executor finds every value ready.
import type { UntypedArgs, UntypedEntry, UntypedSelection } from '@graphql-selected/runtime';
import type { Key, Row } from '../base/adapter.js';
import { allOf } from '../base/conditions.js';
import { formatKey } from '../base/keys.js';
import { loadsRows } from '../plan/plan.js';
import type { FieldPlan, RelatedField, RowType, Shape } from '../plan/plan.js';
import { countLists } from './find-lists.js';
import type { Lists } from './find-lists.js';
import { orderOf, rangeOf } from './list-options.js';
import type { RowsRequest } from './list-options.js';
import type { Loaded, Places } from './preloads.js';
import { keyReader } from './read-keys.js';
import { readLists } from './read-lists.js';
import type { Slice } from './read-lists.js';
import { readPages } from './read-pages.js';
import { countRelation } from './scope.js';
import type { Scope } from './scope.js';
import { entriesOf } from './selected-columns.js';
import { fieldCondition, visibleRows } from './visible-rows.js';

/** One alias of a field. */
export interface Alias {
  readonly args: UntypedArgs;
  readonly selection: UntypedSelection | undefined;
}

/** A relation that only a resolver reads. */
const UNSELECTED: Alias = { args: {}, selection: undefined };

const NO_ORDER = { orderBy: [], isDefaultOrder: true };

/** Reads all that one alias of a field needs of other rows, for these parents. */
export async function loadField(
  scope: Scope,
  field: FieldPlan,
  parents: Places,
  alias: Alias,
): Promise<Loaded> {
  const { related, reads, hasOwnResolver } = field;
  const [valueOf, relationsOf] = await Promise.all([
    related ? loadRelated(scope, related, parents, alias, hasOwnResolver) : () => undefined,
    loadRelations(scope, reads.relations, parents),
  ]);
  return { valueOf, relationsOf };
}

/** Returns a function from a list's id to the field's value. A parent with a null key has no id. */
export async function readValues(
  request: RowsRequest,
  { shape, isToMany, isReworked }: { shape: Shape; isToMany: boolean; isReworked: boolean },
): Promise<(id: string | undefined) => unknown> {
  if (shape === 'page') return readPages(request, isReworked, readRows);
  if (shape === 'count') {
    const counts = await countLists(request);
    return (id) => (id !== undefined && counts.get(id)) || 0;
  }
  const { limit, offset } = rangeOf(request);
  const slice = {
    ...(isToMany ? orderOf(request) : NO_ORDER),
    needsPositions: false,
    limit: shape === 'one' && isToMany ? Math.min(limit, 1) : limit,
    offset,
    shown: Infinity,
    selections: request.selection ? [request.selection] : [],
    extraFields: 0,
  };
  const lists = await readRows(request, slice, shape === 'list' || request.selection !== undefined);
  return (id) => {
    const list = (id !== undefined && lists.get(id)) || [];
    return shape === 'list' ? list.map(({ row }) => row) : (list[0]?.row ?? null);
  };
}

async function loadRelated(
  scope: Scope,
  related: RelatedField,
  parents: Places,
  { args, selection }: Alias,
  isReworked = false,
): Promise<(parent: Row) => unknown> {
  const { owner, source, join, through, target, rules, options, rowReads } = related;
  countRelation(scope);
  const holderOf = await followHops(scope, related, parents);
  const readKey = keyReader(scope.loader, source, join.from);
  const ids = new Map<Row, string>();
  const keys = new Map<string, Key>();
  const places = new Map<string, number>();
  for (const [parent, times] of parents) {
    const holder = holderOf(parent);
    const key = holder && readKey(holder);
    if (!key) continue;
    const id = formatKey(key);
    ids.set(parent, id);
    keys.set(id, key);
    places.set(id, (places.get(id) ?? 0) + times);
  }
  const conditions = rules.map((rule) => fieldCondition(scope, rule, target.model, args));
  const request: RowsRequest = {
    ...{ scope, owner, options, args, selection, rowReads, places },
    type: target,
    model: target.model,
    filter: allOf(visibleRows(scope, target), ...conditions),
    parents: { join, keys: [...keys.values()], through: through && visibleRows(scope, through) },
  };
  const valueOf = await readValues(request, { ...related, isReworked });
  return (parent) => valueOf(ids.get(parent));
}

/** Returns a function from a parent to the row at the end of its to-one relations, if there is one. */
async function followHops(
  scope: Scope,
  { hops, join }: RelatedField,
  parents: Places,
): Promise<(parent: Row) => Row | null> {
  let holderOf = (parent: Row): Row | null => parent;
  for (const [index, hop] of hops.entries()) {
    const before = holderOf;
    const found = [...parents.keys()].map(before).filter((row) => row !== null);
    const holders: Places = new Map(found.map((row) => [row, 1]));
    const rowReads = { columns: (hops[index + 1]?.join ?? join).from, relations: [] };
    const next = await loadRelated(scope, { ...hop, rowReads }, holders, UNSELECTED);
    holderOf = (parent) => {
      const holder = before(parent);
      return holder && (next(holder) as Row | null);
    };
  }
  return holderOf;
}

/** Returns a function from a parent to its related rows, by the names of the relations. */
async function loadRelations(
  scope: Scope,
  relations: readonly RelatedField[],
  parents: Places,
): Promise<(parent: Row) => Row> {
  const loaded = await Promise.all(
    relations.map(async (related) => {
      const valueOf = await loadRelated(scope, related, parents, UNSELECTED);
      return { name: related.name, valueOf };
    }),
  );
  return (parent) => Object.fromEntries(loaded.map(({ name, valueOf }) => [name, valueOf(parent)]));
}

async function readRows(request: RowsRequest, slice: Slice, isCounted = true): Promise<Lists> {
  const { scope, type } = request;
  const lists = await withRelations(request, slice, await readLists(request, slice, isCounted));
  // Which type a row is of is for the executor to ask, so these rows' relations wait for it.
  if (type.possibleTypes) return lists;

  const entries = slice.selections
    .flatMap((selection) => entriesOf(selection.$on ? selection.$on[type.name] : selection))
    .filter(({ name, deferred }) => loadsRows(type.fields?.get(name)) && !deferred);
  const rows = entries.length ? placesOf(request, slice, lists) : new Map<Row, number>();
  if (rows.size) await Promise.all(entries.map((entry) => preload(scope, type, entry, rows)));
  return lists;
}

/** Puts on each row the related rows that a resolver reads of it. */
async function withRelations(request: RowsRequest, slice: Slice, lists: Lists): Promise<Lists> {
  const { scope, model, rowReads } = request;
  const rows = rowReads.relations.length ? placesOf(request, slice, lists) : undefined;
  if (!rows?.size) return lists;
  const relationsOf = await loadRelations(scope, rowReads.relations, rows);
  const complete = (row: Row): Row => scope.loader.rows.withValues(row, relationsOf(row), model);
  return new Map(
    [...lists].map(([id, list]) => [id, list.map((one) => ({ ...one, row: complete(one.row) }))]),
  );
}

/** A failure belongs to the field alone, unless it has ended the whole request. */
async function preload(
  scope: Scope,
  type: RowType,
  entry: UntypedEntry,
  rows: Places,
): Promise<void> {
  const { request, context } = scope;
  const field = type.fields?.get(entry.name) as FieldPlan;
  const args = argumentsOf(entry);
  if (!args) return;
  const loaded = await loadField(scope, field, rows, { args, selection: entry.fields }).catch(
    (error: unknown): Loaded => {
      request.budget.throwIfRefused();
      const fail = (): never => {
        throw error;
      };
      return { valueOf: fail, relationsOf: fail };
    },
  );
  request.preloads.add({ field, nodes: entry.nodes, args, context }, rows, loaded);
}

/** There are none if the executor will reject them, and so never call the field's resolver. */
function argumentsOf(entry: UntypedEntry): UntypedArgs | undefined {
  try {
    return entry.args;
  } catch {
    return undefined;
  }
}

function placesOf({ places }: RowsRequest, { shown }: Slice, lists: Lists): Places {
  const rows: Places = new Map();
  for (const [id, list] of lists) {
    const times = places.get(id) ?? 1;
    for (const { row } of list.slice(0, shown)) rows.set(row, (rows.get(row) ?? 0) + times);
  }
  return rows;
}
