/** Deeper values are taken to differ, which ends a cycle and costs only a batch of their own. */
const MAX_DEPTH = 100;

/**
 * Compares arguments by value, since the executor builds them anew for each parent. Node's own
 * comparison is not on every runtime, and the small libraries skip the symbol keys that ORMs use
 * as operators.
 */
export function areEqual(one: unknown, other: unknown, depth = 0): boolean {
  if (Object.is(one, other)) return true;
  if (!isObject(one) || !isObject(other) || depth > MAX_DEPTH) return false;
  if (Object.getPrototypeOf(one) !== Object.getPrototypeOf(other)) return false;
  const keys = Reflect.ownKeys(one);
  return (
    keys.length === Reflect.ownKeys(other).length &&
    keys.every((key) => Object.hasOwn(other, key) && areEqual(one[key], other[key], depth + 1)) &&
    areEqual(innerValueOf(one), innerValueOf(other), depth + 1)
  );
}

function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === 'object' && value !== null;
}

/** What a custom scalar holds that is in none of its properties. A date or a URL gives it as JSON. */
function innerValueOf(value: object): unknown {
  if (value instanceof Map || value instanceof Set) return [...value];
  return 'toJSON' in value && typeof value.toJSON === 'function'
    ? JSON.stringify(value)
    : undefined;
}
