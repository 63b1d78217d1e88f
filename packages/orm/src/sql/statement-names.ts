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

  /** By text, which the driver keeps too for a statement that it has prepared. */
  readonly #named = new Map<string, string>();
  /** Only the names, which are hashes. */
  readonly #candidates = new Set<string>();
  #totalLength = 0;

  /** All the graphs on one pool share its bounds. */
  static of(pool: object): StatementNames {
    const names = this.#byPool.get(pool) ?? new StatementNames();
    this.#byPool.set(pool, names);
    return names;
  }

  /** `undefined` if the statement is to run unprepared. */
  nameOf(text: string, values: readonly unknown[]): string | undefined {
    if (text.length > MAX_LENGTH) return undefined;
    // postgres.js prepares a text again for each combination of its values' types.
    const statement = values.map(typeName).join() + text;
    return this.#named.get(statement) ?? this.#admit(statement);
  }

  #admit(statement: string): string | undefined {
    const totalLength = this.#totalLength + statement.length;
    if (this.#named.size >= MAX_STATEMENTS || totalLength > MAX_TOTAL_LENGTH) return undefined;
    const name = `selected_${hash('sha256', statement, 'base64url')}`;
    if (!this.#candidates.delete(name)) {
      if (this.#candidates.size >= MAX_CANDIDATES) this.#candidates.clear();
      this.#candidates.add(name);
      return undefined;
    }
    this.#named.set(statement, name);
    this.#totalLength = totalLength;
    return name;
  }
}

function typeName(value: unknown): string | undefined {
  return Array.isArray(value) ? `${typeName(value[0])}[]` : value?.constructor?.name;
}
