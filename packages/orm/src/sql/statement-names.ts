import { hash } from 'node:crypto';

/** Clients choose the shapes, and a connection keeps each named one, with its plan, until it closes. */
const MAX_STATEMENTS = 500;

/** What a statement takes in the server's memory grows with its text. */
const MAX_TOTAL_LENGTH = 500_000;
const MAX_LENGTH = MAX_TOTAL_LENGTH / 10;

/** How many statements that have run once are remembered. */
const MAX_CANDIDATES = 2000;

/**
 * Decides which statements a pool's connections prepare. A name is never taken back, because not
 * every driver can close a statement. So one is given only to a statement that runs a second time,
 * and those that come after the bounds are reached run unprepared.
 */
export class StatementNames {
  static readonly #byPool = new WeakMap<object, StatementNames>();

  readonly #named = new Set<string>();
  readonly #candidates = new Set<string>();
  #totalLength = 0;

  /** All the graphs on one pool share its bounds. */
  static of(pool: object): StatementNames {
    const names = this.#byPool.get(pool) ?? new StatementNames();
    this.#byPool.set(pool, names);
    return names;
  }

  /** `undefined` if the statement is to run unprepared. Only a hash of it is kept. */
  nameOf(text: string, values: readonly unknown[]): string | undefined {
    if (text.length > MAX_LENGTH) return undefined;
    // postgres.js prepares a text again for each combination of its values' types.
    const name = `selected_${hash('sha256', values.map(typeName).join() + text, 'base64url')}`;
    return this.#named.has(name) || this.#admit(name, text.length) ? name : undefined;
  }

  #admit(name: string, length: number): boolean {
    if (this.#named.size >= MAX_STATEMENTS || this.#totalLength + length > MAX_TOTAL_LENGTH) {
      return false;
    }
    if (!this.#candidates.delete(name)) {
      if (this.#candidates.size >= MAX_CANDIDATES) this.#candidates.clear();
      this.#candidates.add(name);
      return false;
    }
    this.#named.add(name);
    this.#totalLength += length;
    return true;
  }
}

function typeName(value: unknown): string | undefined {
  return Array.isArray(value) ? `${typeName(value[0])}[]` : value?.constructor?.name;
}
