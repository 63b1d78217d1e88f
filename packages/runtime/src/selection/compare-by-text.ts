/**
 * Has test runners and object-hash tell a class's instances apart by a text. They pass over getters
 * such as `args`, so they would take `items(limit: 1)` for `items(limit: 2)`, and a cache keyed by a
 * hash would answer one with the other. Besides an object's own keys:
 *
 * - Jest, Vitest and `node:assert` compare its tag, as in `[object Tag]`, so that holds the text.
 * - object-hash refuses a tag that it does not know, but reads only the first line, which is
 *   therefore `[object Object]`. It also hashes `prototype` and `__proto__`, so one holds the text.
 */
export function compareByText<Instance extends object>(
  prototype: Instance,
  hashedKey: 'prototype' | '__proto__',
  textOf: (instance: Instance) => string | undefined,
): void {
  Object.defineProperties(prototype, {
    [Symbol.toStringTag]: {
      get(this: Instance) {
        const text = textOf(this);
        return text ? `Object]\n[${text}` : 'Object';
      },
    },
    [hashedKey]: {
      get(this: Instance) {
        return textOf(this);
      },
    },
  });
}
