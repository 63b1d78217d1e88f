/**
 * A place for our data that lives as long as its key, like a WeakMap's entry. It is a private field
 * on the key: a base constructor that returns an object gets the subclass's fields put on that
 * object. That is as invisible, and unlike a WeakMap it lets a short-lived key die young, which is
 * most of what a request or a one-off document costs.
 */
export class WeakSlot extends (function (key: object) {
  return key;
} as unknown as new (key: object) => object) {
  #value: unknown;

  static get(key: object): unknown {
    return #value in key ? key.#value : undefined;
  }

  static set<Value>(key: object, value: Value): Value {
    try {
      (#value in key ? key : new WeakSlot(key)).#value = value;
    } catch {
      // An engine may refuse a private field on a frozen key, which then goes uncached.
    }
    return value;
  }
}
