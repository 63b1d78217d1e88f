import type { Filter, Join, Parents } from './adapter.js';

/** `undefined`, for every row, if there are no filters. */
export function allOf(...all: readonly (Filter | undefined)[]): Filter | undefined {
  const filters = all.filter((filter) => filter !== undefined);
  return filters.length > 1 ? { op: 'and', filters } : filters[0];
}

/** The rows of these parents, where the join is on the target's own columns. */
export function childrenOf(parents: Parents<Join> | undefined): Filter | undefined {
  return parents?.join.to && { op: 'in', columns: parents.join.to, keys: parents.keys };
}

/** The same keys as comparisons, for an ORM that has no `(a, b) in (…)`. */
export function expandKeys({ columns, keys }: Extract<Filter, { op: 'in' }>): Filter {
  const filters = keys.map((key): Filter => ({
    op: 'and',
    filters: columns.map((column, index) => ({ op: '=', column, value: key[index] })),
  }));
  return { op: 'or', filters };
}

/** The path of the first `undefined` in a condition of objects and arrays. Symbol keys count. */
export function findUndefined(where: unknown, path = 'where'): string | undefined {
  if (where === undefined) return path;
  if (!isNested(where)) return undefined;
  for (const key of Reflect.ownKeys(where)) {
    const found = findUndefined(where[key], `${path}.${String(key)}`);
    if (found) return found;
  }
  return undefined;
}

/**
 * For an ORM that does not take `undefined` as no condition. An object that held nothing else goes
 * too, so `{ id: { $gt: undefined } }` becomes `{}`.
 */
export function withoutUndefined(where: unknown): unknown {
  if (Array.isArray(where)) return where.filter((one) => one !== undefined).map(withoutUndefined);
  if (!isNested(where)) return where;
  const entries = Reflect.ownKeys(where).flatMap((key) => {
    const value = withoutUndefined(where[key]);
    const wasEmptied = isEmpty(value) && !isEmpty(where[key]);
    return value === undefined || wasEmptied ? [] : [[key, value] as const];
  });
  return Object.fromEntries(entries);
}

function isEmpty(value: unknown): boolean {
  return isNested(value) && Reflect.ownKeys(value).length === 0;
}

/** A date, a buffer or an ORM's own operator is a value, and is not looked into. */
function isNested(value: unknown): value is Record<PropertyKey, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return Array.isArray(value) || prototype === Object.prototype || prototype === null;
}
