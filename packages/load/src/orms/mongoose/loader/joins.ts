import type { Model, Relation } from '../../../model/model.js';
import type { Join, Key } from '../../../loader/base/adapter.js';
import { formatValue } from '../../../loader/base/keys.js';
import { columnName } from '../../../loader/base/rows.js';
import type { ModelInfo, ModelInfos } from '../describe.js';

export interface MongooseJoin extends Join {
  /** Whether a parent's key is an array of values. */
  readonly isFromArray?: boolean;
  /** Whether the target has an array of its parents' keys. */
  readonly isToArray?: boolean;
  /** Whether the parent lists the `_id`s of its documents, and so gives them an order. */
  readonly isRefArray?: boolean;
  /** The `match` and `sort` of a populated virtual. */
  readonly match?: unknown;
  readonly sort?: unknown;
}

export function describeJoin(
  infos: ModelInfos,
  source: Model,
  [relation, second]: readonly [Relation] | readonly [Relation, Relation],
): MongooseJoin {
  const { name, target } = relation;
  if (second) {
    throw new Error(
      `on Mongoose the loader cannot follow "${name}.${second.name}" in one query. Use an array of refs, or give ${target.name} a GraphQL type.`,
    );
  }
  const own = infos.get(source.name) as ModelInfo;
  const { match, sort, skip, limit, perDocumentLimit } = own.listOptions.get(name) ?? {};
  if (typeof match === 'function' || skip || limit || perDocumentLimit) {
    throw new Error(
      `the virtual "${name}" has a limit, a skip or a match function, which the loader cannot apply to many parents at once. Use a virtual without them, and give \`limit\`, \`offset\` or \`where\` in the mapping.`,
    );
  }
  const [from, to] = [relation.from.map(columnName), relation.to.map(columnName)];
  const isFromArray = from.some((column) => own.paths.get(column)?.isArray);
  const isToArray = to.some((column) => infos.get(target.name)?.paths.get(column)?.isArray);
  if (from.length > 1 && (isFromArray || isToArray)) {
    throw new Error(`the virtual "${name}" has several fields, so none of them can be an array.`);
  }
  const isRefArray = isFromArray && to[0] === '_id';
  return { from, to, isFromArray, isToArray, isRefArray, match, sort };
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
