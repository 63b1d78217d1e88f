import type { Row } from '../base/adapter.js';

/**
 * Tells the rows that the loader has read from the user's own. Nothing is put on a row, so a copy
 * that the user makes is the user's.
 */
export class Origins {
  readonly #stored = new WeakMap<Row, Row>();
  readonly #transformed = new WeakSet<Row>();
  readonly #typeNames = new WeakMap<Row, string>();

  /** `shown` is what resolvers get of the row that the ORM returned. */
  add(shown: Row, stored: Row): Row {
    this.#stored.set(shown, stored);
    return shown;
  }

  addTransformed(shown: Row, stored: Row): Row {
    this.#transformed.add(shown);
    return this.add(shown, stored);
  }

  addTypeName(shown: Row, typeName: string): void {
    this.#typeNames.set(shown, typeName);
  }

  /** A copy of ours stands for whatever its original does. */
  addCopy(copy: Row, original: Row): Row {
    const stored = this.#stored.get(original);
    if (!stored) return copy;
    return this.isTransformed(original)
      ? this.addTransformed(copy, stored)
      : this.add(copy, stored);
  }

  /** The row as the ORM returned it. There is none for a row of the user's. */
  storedRowOf(shown: Row): Row | undefined {
    return this.#stored.get(shown);
  }

  isTransformed(shown: Row): boolean {
    return this.#transformed.has(shown);
  }

  typeNameOf(shown: Row): string | undefined {
    return this.#typeNames.get(shown);
  }
}
