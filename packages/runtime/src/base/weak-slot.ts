/** A constructor that returns an object has its subclass's private fields put on that object. */
const OnExistingObject = function (key: object) {
  return key;
} as unknown as new (key: object) => object;

/** An engine may refuse to add a private field to a frozen object. */
const frozenKeys = new WeakMap<object, unknown>();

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
