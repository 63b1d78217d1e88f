/**
 * When a base constructor returns an object, the subclass adds its private fields to that object.
 */
const OnExistingObject = function (key: object) {
  return key;
} as unknown as new (key: object) => object;

/** An engine may refuse to add a private field to a frozen object. */
const frozenKeys = new WeakMap<object, unknown>();

/**
 * Stores a value that lives as long as its key, like a WeakMap entry, but in a private field on the
 * key. Unlike a WeakMap, this lets V8 collect a short-lived key in the young generation. With a
 * WeakMap, the benchmark's whole read is 3.7 times slower, and one question 7 times.
 */
export class WeakSlot extends OnExistingObject {
  #value: unknown;

  static get(key: object): unknown {
    return #value in key ? key.#value : frozenKeys.get(key);
  }

  static set(key: object, value: unknown): void {
    if (#value in key) key.#value = value;
    else if (Object.isExtensible(key)) new WeakSlot(key).#value = value;
    else frozenKeys.set(key, value);
  }
}
