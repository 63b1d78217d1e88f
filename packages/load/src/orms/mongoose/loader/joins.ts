import type { Filter, Join, Key, Parents } from '../../../loader/base/adapter.js';
import { childrenOf } from '../../../loader/base/conditions.js';
import { formatValue } from '../../../loader/base/keys.js';
import { columnName } from '../../../loader/base/rows.js';
import type { Model, Relation } from '../../../model/model.js';
import type { Reader } from '../hooks.js';
import { hookError } from '../hooks.js';

export interface MongooseJoin extends Join {
  /** The relation, and the models at its two ends. A read by key has none. */
  readonly relation?: { readonly name: string; readonly source: string; readonly target: string };
  /** Whether a parent's key is an array of values. */
  readonly isFromArray?: boolean;
  /** Whether the target has an array of its parents' keys. */
  readonly isToArray?: boolean;
  /** The `match` and `sort` of a populated virtual. */
  readonly match?: unknown;
  readonly sort?: unknown;
  /** The joins into a join collection and out of it. */
  readonly through?: readonly [RelationJoin, RelationJoin];
}

export interface RelationJoin extends MongooseJoin {
  readonly relation: NonNullable<MongooseJoin['relation']>;
  readonly to: readonly string[];
}

export function describeJoin(
  readerOf: (model: Model) => Reader,
  source: Model,
  [first, second]: readonly [Relation] | readonly [Relation, Relation],
): MongooseJoin {
  const into = describeRelation(readerOf, source, first);
  if (!second) return into;
  const links = readerOf(first.target);
  if (links.hooks.mayDrop) {
    throw hookError(links, "a post('find') hook, which may hide documents", 'join through it');
  }
  const out = describeRelation(readerOf, first.target, second);
  return { from: into.from, isFromArray: Boolean(into.isFromArray), through: [into, out] };
}

function describeRelation(
  readerOf: (model: Model) => Reader,
  source: Model,
  { name, target, ...relation }: Relation,
): RelationJoin {
  const own = readerOf(source).info;
  const { match, sort, skip, limit, perDocumentLimit } = own.listOptions.get(name) ?? {};
  if (typeof match === 'function' || skip || limit || perDocumentLimit) {
    throw new Error(
      `the virtual "${name}" has a limit, a skip or a match function, which the loader cannot apply to many parents at once. Use a virtual without them, and give \`limit\`, \`offset\` or \`where\` in the mapping.`,
    );
  }
  const [from, to] = [relation.from.map(columnName), relation.to.map(columnName)];
  const isFromArray = from.some((column) => own.paths.get(column)?.isArray);
  const isToArray = to.some((column) => readerOf(target).info.paths.get(column)?.isArray);
  if (from.length > 1 && (isFromArray || isToArray)) {
    throw new Error(`the virtual "${name}" has several fields, so none of them can be an array.`);
  }
  const names = { name, source: source.name, target: target.name };
  return { relation: names, from, to, isFromArray, isToArray, match, sort };
}

export function hasArrays({ isFromArray, isToArray }: MongooseJoin): boolean {
  return Boolean(isFromArray || isToArray);
}

/** The documents of any of these parents. Through a join collection, it is no condition. */
export function ofParents(parents: Parents<MongooseJoin> | undefined): Filter | undefined {
  if (!parents?.join.isFromArray) return childrenOf(parents);
  return childrenOf({ ...parents, keys: distinctItems(parents.keys).map((item) => [item]) });
}

/** The values in one side of a join, which is an array or a single value. */
export function itemsOf(value: unknown): unknown[] {
  return (Array.isArray(value) ? (value as unknown[]) : [value]).filter((item) => item != null);
}

/** Each value that is in the keys of a join on arrays, once. */
export function distinctItems(keys: readonly Key[]): unknown[] {
  const items = keys.flatMap(([value]) => itemsOf(value));
  return [...new Map(items.map((item) => [formatValue(item), item])).values()];
}

/** Returns a function from a target's value to the keys that share an item with it, each once. */
export function parentFinder(keys: readonly Key[]): (value: unknown) => Set<Key> {
  const byItem = new Map<string, Key[]>();
  for (const key of keys) {
    for (const id of itemsOf(key[0]).map(formatValue)) {
      const parents = byItem.get(id);
      if (parents) parents.push(key);
      else byItem.set(id, [key]);
    }
  }
  return (value) => new Set(itemsOf(value).flatMap((item) => byItem.get(formatValue(item)) ?? []));
}
