import { exactWriter } from './as-text.js';
import { STATE } from './state.js';
import type { EntryState, SelectionState } from './state.js';

/**
 * Test runners compare own enumerable properties, and `args`, `fields` and `$on` are inherited
 * getters, so `items(limit: 1)` would equal `items(limit: 2)`. Where those getters matter, the object
 * also has a `LazyText` under this symbol, which `Object.keys` leaves out.
 */
export const TEXT: unique symbol = Symbol.for('text');

interface Owner {
  readonly [STATE]: SelectionState | EntryState | undefined;
}

/**
 * The full text of a selection or an entry, written only when it is read. An own getter would do the
 * same, but defining one on each entry makes the benchmark's whole read twice as slow.
 */
export class LazyText {
  readonly #owner: Owner;

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  toString(): string {
    return textOf(this.#owner) ?? '';
  }

  toJSON(): string {
    return this.toString();
  }

  /** Jest, Vitest and `node:assert` treat objects with different tags as unequal. */
  get [Symbol.toStringTag](): string {
    return #owner in this ? this.toString() : 'LazyText';
  }
}

/** Returns `undefined` for a test runner's copy, which has no state. */
export function textOf({ [STATE]: state }: Owner): string | undefined {
  if (!state) return undefined;
  const writer = exactWriter(state.request);
  return 'plan' in state ? writer.selection(state.plan.level) : writer.entry(state.field);
}
