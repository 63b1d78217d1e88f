/** A constructor that returns an object has its subclass's private fields put on that object. */
const OnExistingObject = function (key: object) {
  return key;
} as unknown as new (key: object) => object;

/** An engine may refuse to add a private field to a frozen object. */
const frozenKeys = new WeakMap<object, unknown>();

/**
 * A place for our data that lives as long as its key, like a WeakMap's entry, and is as invisible: it
 * is a private field on the key. Unlike a WeakMap, it lets V8 collect a short-lived key while it is
 * young. With a WeakMap, the benchmark's whole read is 3.7 times slower, and one question 7 times.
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
