/**
 * A string that two input values share when they are equal. Lists, plain objects and dates compare
 * by content and all else by identity, through `ids`, so unequal values never look alike.
 */
export function fingerprint(value: unknown, ids: Map<unknown, number>): string {
  if (Array.isArray(value)) return `[${value.map((item) => fingerprint(item, ids)).join()}]`;
  if (value instanceof Date) return `@${+value}`;
  if (isPlainObject(value)) {
    const keys = Object.keys(value).sort();
    return `{${keys.map((key) => fingerprint([key, value[key]], ids)).join()}}`;
  }
  if (!ids.has(value)) ids.set(value, ids.size);
  return `#${ids.get(value)}`;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return !!value && (Object.getPrototypeOf(value) ?? Object.prototype) === Object.prototype;
}
